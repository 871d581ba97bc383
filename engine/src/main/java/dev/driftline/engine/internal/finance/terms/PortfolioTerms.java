package dev.driftline.engine.internal.finance.terms;

import java.util.List;

/** A portfolio's terms above its locations. Each list is one OED file, and is empty where there is no such file. */
public record PortfolioTerms(List<Account> accounts, List<Treaty> treaties, List<Scope> scopes) {
    public static final PortfolioTerms NONE = new PortfolioTerms(List.of(), List.of(), List.of());

    /** These terms, with each file that {@code later} has in place of their own. */
    public PortfolioTerms with(PortfolioTerms later) {
        return new PortfolioTerms(
                later.accounts.isEmpty() ? accounts : later.accounts,
                later.treaties.isEmpty() ? treaties : later.treaties,
                later.scopes.isEmpty() ? scopes : later.scopes);
    }
}
