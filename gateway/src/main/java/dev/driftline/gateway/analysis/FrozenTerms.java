package dev.driftline.gateway.analysis;

import dev.driftline.contracts.analysis.AnalysisRequest;
import dev.driftline.contracts.result.Consequences;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.earthquake.BuildingColumns;
import dev.driftline.engine.internal.earthquake.BuildingFigures;
import dev.driftline.engine.internal.finance.CompiledTerms;
import dev.driftline.engine.internal.finance.InsuredBuilding;
import dev.driftline.engine.internal.finance.TermsCompiler;
import dev.driftline.engine.internal.portfolio.AnalysisPlanner;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.gateway.portfolio.terms.StoredLocations;
import dev.driftline.gateway.portfolio.terms.TermsStore;
import dev.driftline.messaging.analysis.FrozenPortfolioWriter;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Compiles a portfolio's accounts and treaties while an analysis freezes its buildings, from the same snapshot. For a portfolio
 * that has none, it only gathers the warnings about its locations' own terms. It belongs to the freezing thread.
 */
final class FrozenTerms {
    private final TermsCompiler compiler;
    private final boolean hasTerms;
    private final boolean needsTags;
    private final List<Warning> ofFiles = new ArrayList<>();

    FrozenTerms(Sql snapshot, String portfolio, AnalysisRequest request) throws SQLException {
        compiler = new TermsCompiler(request.currency(), request.exchangeRates());
        hasTerms = TermsStore.exist(snapshot, portfolio);
        needsTags = hasTerms || StoredLocations.anyLacksTerms(snapshot, portfolio);
        if (hasTerms) {
            compiler.terms(portfolio, TermsStore.read(snapshot, portfolio));
            TermsStore.files(snapshot, portfolio).forEach(file -> ofFiles.addAll(file.warnings()));
        }
    }

    /** Whether {@link #add} reads the buildings' tags. */
    boolean needsTags() {
        return needsTags;
    }

    /** Takes each batch that the planner takes, in the same order. */
    void add(BuildingColumns buildings, IntFunction<Map<String, String>> tags) {
        if (needsTags) {
            addTo(compiler, buildings, tags);
        }
    }

    static void addTo(TermsCompiler compiler, BuildingColumns buildings, IntFunction<Map<String, String>> tags) {
        for (int i = 0; i < buildings.size(); i++) {
            if (buildings.currencies().get(i) == null) {
                compiler.addWithoutExposure();
            } else {
                compiler.add(InsuredBuilding.of(
                        buildings.portfolios().get(i),
                        buildings.buildingIds().get(i),
                        BuildingFigures.amounts(buildings, i, null, Consequences.Rates.NONE),
                        tags.apply(i)));
            }
        }
    }

    /** Call it after the last batch, and before the plan is made. */
    void publish(AnalysisPlanner planner, FrozenPortfolioWriter writer) {
        if (hasTerms) {
            publish(compiler.compile(), planner, writer);
        }
    }

    static void publish(CompiledTerms terms, AnalysisPlanner planner, FrozenPortfolioWriter writer) {
        planner.withTerms(terms.layers());
        writer.addTerms(terms.toBytes());
    }

    List<TermsCompiler.LayerName> layers() {
        return compiler.layers();
    }

    List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>(ofFiles);
        warnings.addAll(compiler.warnings());
        return warnings;
    }
}
