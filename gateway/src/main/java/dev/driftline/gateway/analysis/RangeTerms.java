package dev.driftline.gateway.analysis;

import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.earthquake.BuildingColumns;
import dev.driftline.engine.internal.finance.TermsCompiler;
import dev.driftline.engine.internal.finance.terms.PortfolioTerms;
import dev.driftline.engine.internal.portfolio.AnalysisPlanner;
import dev.driftline.gateway.earthquake.runs.RangeStore;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.gateway.portfolio.terms.StoredLocations;
import dev.driftline.gateway.portfolio.terms.TermsCheck;
import dev.driftline.gateway.portfolio.terms.TermsStore;
import dev.driftline.messaging.analysis.FrozenPortfolioWriter;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Compiles the accounts and treaties of all the portfolios that an earthquake reached, for its range. It belongs to the freezing
 * thread.
 *
 * <p>Each portfolio is checked by itself first. One whose terms cannot be applied keeps only its buildings' own, with a warning,
 * so that it costs no other portfolio its range.
 */
final class RangeTerms {
    private static final Warning LEFT_OUT = new Warning(
            "range-without-terms",
            "The range of the insured loss uses each building's own terms only, since the accounts and treaties cannot"
                    + " be applied as they are.");

    private final Sql snapshot;
    private final TermsCompiler compiler = new TermsCompiler(null, null);
    private final Map<String, RangeStore.TermsNotes> notes = new HashMap<>();

    /** For each portfolio whose terms are applied, the buildings that the batches have held. */
    private final Map<String, Set<String>> sampled = new TreeMap<>();

    RangeTerms(Sql snapshot, long run) throws SQLException {
        this.snapshot = snapshot;
        for (String portfolio : RangeStore.reached(snapshot, run)) {
            boolean hasTerms = TermsStore.exist(snapshot, portfolio);
            if (hasTerms || StoredLocations.anyLacksTerms(snapshot, portfolio)) {
                check(portfolio, hasTerms);
            }
        }
    }

    private void check(String portfolio, boolean hasTerms) throws SQLException {
        TermsCheck check = new TermsCheck(snapshot, portfolio, List.of());
        List<Warning> warnings = new ArrayList<>();
        TermsStore.files(snapshot, portfolio).forEach(file -> warnings.addAll(file.warnings()));
        warnings.addAll(check.finish(snapshot));
        boolean applied = hasTerms && TermsCheck.applyWithoutRates(warnings);
        PortfolioTerms terms = check.terms();
        if (applied) {
            compiler.terms(portfolio, terms);
            sampled.put(portfolio, new HashSet<>());
        } else if (hasTerms) {
            warnings.add(0, LEFT_OUT);
        }
        notes.put(
                portfolio,
                new RangeStore.TermsNotes(applied && !terms.treaties().isEmpty(), warnings));
    }

    /** Takes each batch that the planner takes, in the same order. */
    void add(BuildingColumns buildings) {
        if (sampled.isEmpty()) {
            return;
        }
        Map<String, List<String>> ids = new HashMap<>();
        for (int i = 0; i < buildings.size(); i++) {
            if (sampled.containsKey(buildings.portfolios().get(i))) {
                ids.computeIfAbsent(buildings.portfolios().get(i), key -> new ArrayList<>())
                        .add(buildings.buildingIds().get(i));
            }
        }
        Map<String, Map<String, Map<String, String>>> tags = new HashMap<>();
        ids.forEach((portfolio, own) -> {
            sampled.computeIfAbsent(portfolio, key -> new HashSet<>()).addAll(own);
            try {
                tags.put(portfolio, StoredLocations.tags(snapshot, portfolio, own));
            } catch (SQLException e) {
                throw Database.translate(e);
            }
        });
        FrozenTerms.addTo(
                compiler,
                buildings,
                i -> tags.getOrDefault(buildings.portfolios().get(i), Map.of())
                        .getOrDefault(buildings.buildingIds().get(i), Map.of()));
    }

    /** Call it after the last batch, and before the plan is made. */
    void publish(AnalysisPlanner planner, FrozenPortfolioWriter writer) throws SQLException {
        for (Map.Entry<String, Set<String>> portfolio : sampled.entrySet()) {
            StoredLocations.forEach(snapshot, portfolio.getKey(), building -> {
                if (!portfolio.getValue().contains(building.id())) {
                    compiler.addUnsampled(building);
                }
            });
        }
        if (!sampled.isEmpty()) {
            FrozenTerms.publish(compiler.compile(), planner, writer);
        }
    }

    /** By portfolio, for those of which there is something to say. */
    Map<String, RangeStore.TermsNotes> notes() {
        return notes;
    }
}
