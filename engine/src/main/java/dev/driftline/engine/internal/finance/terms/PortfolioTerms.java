package dev.driftline.engine.internal.finance.terms;

import java.util.List;

/** A portfolio's terms above its locations. Each list is one OED file, and is empty where there is no such file. */
public record PortfolioTerms(List<Account> accounts, List<Treaty> treaties, List<Scope> scopes) {
    public static final PortfolioTerms NONE = new PortfolioTerms(List.of(), List.of(), List.of());

    public boolean isEmpty() {
        return accounts.isEmpty() && treaties.isEmpty() && scopes.isEmpty();
    }
}
