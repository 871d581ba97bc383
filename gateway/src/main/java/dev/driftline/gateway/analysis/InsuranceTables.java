package dev.driftline.gateway.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.analysis.AnalysisResult;
import dev.driftline.contracts.analysis.PolicyLoss;
import dev.driftline.engine.internal.finance.TermsCompiler.LayerName;
import dev.driftline.engine.internal.portfolio.AnalysisMerger;
import dev.driftline.engine.internal.portfolio.messages.SampleTotals;
import dev.driftline.formats.export.OrdTables;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.database.Sql;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an analysis keeps for insurers: each layer's loss, and the losses by event from which ORD's tables are written. */
final class InsuranceTables {
    static final AnalysisTable<PolicyLoss> POLICIES = new AnalysisTable<>("policies", PolicyLoss[].class);

    /** From the freeze until the analysis is finished. */
    private static final AnalysisTable<LayerName> LAYERS = new AnalysisTable<>("layers", LayerName[].class);

    private InsuranceTables() {}

    /** They replace those of an earlier attempt. */
    static void saveLayers(Sql sql, long analysis, List<LayerName> layers) throws SQLException {
        LAYERS.clear(sql, analysis);
        LAYERS.save(sql, analysis, layers.stream());
    }

    static void finish(Sql sql, long analysis, AnalysisMerger merger, @Nullable List<AnalysisResult.Group> groups)
            throws SQLException {
        List<LayerName> layers = new ArrayList<>();
        LAYERS.forEach(sql, analysis, 0, Integer.MAX_VALUE, layers::add);
        LAYERS.clear(sql, analysis);
        POLICIES.save(sql, analysis, IntStream.range(0, layers.size()).mapToObj(i -> {
            AnalysisMerger.Layer paid = merger.layer(i);
            return new PolicyLoss(layers.get(i).policy(), layers.get(i).currency(), paid.insured(), paid.net());
        }));
        byEvent(0).save(sql, analysis, Stream.of(merger.samples(null)));
        int part = 0;
        for (AnalysisResult.Group group : requireNonNullElse(groups, List.<AnalysisResult.Group>of())) {
            byEvent(++part).save(sql, analysis, Stream.of(merger.samples(group.name())));
        }
    }

    /** The tables read from {@code sql} while they are written. */
    static OrdTables ord(Sql sql, StoredAnalysis analysis) throws SQLException {
        long key = analysis.key();
        Long events = analysis.result().events();
        int[] years = events == null ? null : new int[Math.toIntExact(events)];
        if (years != null) {
            AnalysisTable.EVENTS.forEach(
                    sql, key, 0, Integer.MAX_VALUE, row -> years[(int) row.event() - 1] = requireNonNull(row.year()));
        }
        return new OrdTables(analysis.result(), years, part -> {
            List<SampleTotals> found = new ArrayList<>();
            try {
                byEvent(part).forEach(sql, key, 0, 1, found::add);
            } catch (SQLException e) {
                throw Database.translate(e);
            }
            return found.get(0);
        });
    }

    /** A table of one row: for 0 that of the whole portfolio, and from 1 on those of its groups. */
    private static AnalysisTable<SampleTotals> byEvent(int part) {
        return new AnalysisTable<>("by-event-" + part, SampleTotals[].class);
    }
}
