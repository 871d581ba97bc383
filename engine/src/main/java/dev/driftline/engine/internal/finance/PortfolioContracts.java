package dev.driftline.engine.internal.finance;

import dev.driftline.engine.internal.finance.Findings.Kind;
import dev.driftline.engine.internal.finance.terms.Account;
import dev.driftline.engine.internal.finance.terms.Scope;
import dev.driftline.engine.internal.finance.terms.ScopeField;
import dev.driftline.engine.internal.finance.terms.Treaty;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One portfolio's accounts and treaties, ready to be looked up by its buildings. */
final class PortfolioContracts {
    private final Map<List<String>, AccountLocations> accounts = new LinkedHashMap<>();
    private final Map<String, List<TreatyCompiler.Risks>> treaties = new LinkedHashMap<>();
    private final List<Scope> scopeRows;
    private final TreatyScopes scopes;
    private final Set<String> treatiesInUse = new HashSet<>();

    PortfolioContracts(List<AccountLocations> accounts, List<TreatyCompiler.Risks> treaties, List<Scope> scopeRows) {
        accounts.forEach(own -> this.accounts.put(List.of(own.account.portNumber(), own.account.accNumber()), own));
        treaties.forEach(own -> this.treaties
                .computeIfAbsent(own.treaty.reinsNumber(), key -> new ArrayList<>())
                .add(own));
        this.scopeRows = scopeRows;
        this.scopes = new TreatyScopes(scopeRows);
    }

    boolean hasAccounts() {
        return !accounts.isEmpty();
    }

    @Nullable
    AccountLocations account(String portNumber, String accNumber) {
        return accounts.get(List.of(portNumber, accNumber));
    }

    /** The treaties that have a cover in scope, each with the first row that puts it there. */
    List<TreatyCompiler.Match> treatiesOf(Function<ScopeField, String> cover) {
        List<TreatyCompiler.Match> matches = new ArrayList<>();
        if (scopeRows.isEmpty()) {
            return matches;
        }
        Map<String, Scope> first = new HashMap<>();
        for (Scope scope : scopes.matching(cover)) {
            if (first.putIfAbsent(scope.reinsNumber(), scope) == null) {
                treatiesInUse.add(scope.reinsNumber());
                treaties.getOrDefault(scope.reinsNumber(), List.of())
                        .forEach(treaty -> matches.add(new TreatyCompiler.Match(treaty, scope)));
            }
        }
        return matches;
    }

    /** Notes the contracts that no building has met. */
    void noteUnused(Findings findings) {
        for (AccountLocations own : accounts.values()) {
            Account account = own.account;
            if (own.locations() == 0) {
                findings.of(Kind.NO_LOCATION).add(account.name(), account.row());
            }
            if (account.layers().stream().anyMatch(layer -> !layer.coversPeril())) {
                findings.of(Kind.OTHER_PERIL, "The PolPerilsCovered of some accounts' layers")
                        .add(account.name(), account.row());
            }
        }
        treaties.values().stream().flatMap(List::stream).forEach(own -> {
            Treaty treaty = own.treaty;
            if (!treatiesInUse.contains(treaty.reinsNumber())) {
                findings.of(Kind.EMPTY_TREATY).add(treaty.reinsNumber(), treaty.row());
            }
            if (!treaty.coversPeril()) {
                findings.of(Kind.OTHER_PERIL, "The ReinsPeril of some treaties")
                        .add(treaty.reinsNumber(), treaty.row());
            }
        });
        for (Scope scope : scopeRows) {
            if (!treaties.containsKey(scope.reinsNumber())) {
                findings.of(Kind.NO_TREATY).add(scope.reinsNumber(), scope.row());
            } else if (!scopes.hasMatched(scope)) {
                findings.of(Kind.EMPTY_SCOPE).add(scope.reinsNumber(), scope.row());
            } else if (treaties.get(scope.reinsNumber()).stream().anyMatch(own -> namesNoRisk(scope, own.treaty))) {
                findings.of(Kind.WIDE_SCOPE).add(scope.reinsNumber(), scope.row());
            }
        }
    }

    private static boolean namesNoRisk(Scope scope, Treaty treaty) {
        ScopeField field = treaty.riskLevel().field();
        return (treaty.type() == Treaty.Type.FAC || treaty.type() == Treaty.Type.SS)
                && field != null
                && !scope.fields().containsKey(field);
    }

    /** Names the terms that are not applied in contracts that no building has met, which touch no value. */
    void noteNotApplied(Findings findings) {
        for (AccountLocations own : accounts.values()) {
            if (own.locations() == 0) {
                own.account
                        .notApplied()
                        .forEach(term -> findings.of(Kind.NOT_APPLIED, term).contract(own.account.name()));
            }
        }
        treaties.values().stream()
                .flatMap(List::stream)
                .filter(own -> !treatiesInUse.contains(own.treaty.reinsNumber()))
                .forEach(own -> own.treaty.notApplied().forEach(term -> findings.of(Kind.NOT_APPLIED, term)));
    }
}
