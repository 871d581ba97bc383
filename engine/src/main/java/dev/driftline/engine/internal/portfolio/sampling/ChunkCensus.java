package dev.driftline.engine.internal.portfolio.sampling;

import dev.driftline.contracts.reassessment.Exclusions;
import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.earthquake.BuildingColumns;
import dev.driftline.engine.internal.earthquake.BuildingFigures;
import dev.driftline.engine.internal.finance.CompiledTerms;
import dev.driftline.engine.internal.portfolio.messages.ChunkReport;
import dev.driftline.engine.internal.portfolio.messages.Perspective;
import dev.driftline.engine.internal.portfolio.messages.PortfolioChunk;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts a chunk's buildings as included or excluded, for its {@link ChunkReport}. It belongs to one thread. */
final class ChunkCensus {

    static final Warning NO_EXPOSURE = new Warning("no-exposure", "The building has no value, so it has no loss.");

    /** Each failure has words of its own, so they are counted under one reason. */
    private static final Warning FAILED =
            new Warning("assessment-failed", "The building's assessment failed. The table of buildings says why.");

    private record Key(int cell, @Nullable Warning reason) {}

    private final PortfolioChunk chunk;
    private final @Nullable CompiledTerms terms;
    private final Exclusions.Editor excluded;
    private final double[] exposed;
    private final double[] perspectives;
    private final Map<Key, ChunkReport.Tally> tallies = new LinkedHashMap<>();

    ChunkCensus(PortfolioChunk chunk, @Nullable CompiledTerms terms) {
        this.chunk = chunk;
        this.terms = terms;
        BuildingColumns buildings = chunk.batch().buildings();
        excluded = Exclusions.none(buildings.size()).edit();
        exposed = new double[buildings.size()];
        Arrays.setAll(exposed, i -> BuildingFigures.exposed(buildings, i));
        perspectives = new double[buildings.size()];
    }

    /** Each building's value; NaN without an exposure. */
    double[] exposed() {
        return exposed;
    }

    void exclude(int building, Warning reason) {
        excluded.exclude(building, reason);
        count(building, reason.code().equals(FAILED.code()) ? FAILED : reason, false, false, 0);
    }

    void include(int building, boolean money, boolean ownPolicy, boolean deaths, double unpriced) {
        boolean insured = money && (terms == null ? ownPolicy : terms.insures(chunk.first() + building));
        perspectives[building] = bit(money, Perspective.GROUND_UP)
                | bit(insured, Perspective.INSURED)
                | bit(insured && treaties(), Perspective.NET)
                | bit(deaths, Perspective.DEATHS);
        count(building, null, insured, deaths, unpriced);
    }

    ChunkReport report(List<Warning> warnings, boolean tables) {
        ChunkReport.Rows rows = tables
                ? new ChunkReport.Rows(
                        chunk.batch().buildings().buildingIds(),
                        chunk.cells(),
                        Packed.of(exposed),
                        Packed.of(perspectives),
                        excluded.finish())
                : null;
        return new ChunkReport(chunk.number(), List.copyOf(tallies.values()), warnings, treaties(), rows);
    }

    private boolean treaties() {
        return terms != null && terms.hasTreaties();
    }

    private void count(int building, @Nullable Warning reason, boolean insured, boolean deaths, double unpriced) {
        int cell = (int) chunk.cells().get(building);
        double value = Double.isNaN(exposed[building]) ? 0 : exposed[building];
        tallies.merge(
                new Key(cell, reason),
                new ChunkReport.Tally(cell, reason, 1, value, insured, deaths, unpriced),
                (sum, one) -> new ChunkReport.Tally(
                        cell,
                        reason,
                        sum.buildings() + 1,
                        sum.exposed() + value,
                        sum.insured() || insured,
                        sum.deaths() || deaths,
                        sum.unpriced() + unpriced));
    }

    private static int bit(boolean has, Perspective perspective) {
        return has ? 1 << perspective.index() : 0;
    }
}
