package dev.driftline.engine.internal.portfolio;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.analysis.BuildingLoss;
import dev.driftline.contracts.analysis.EventLoss;
import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.engine.internal.portfolio.messages.AnalysisPlan;
import dev.driftline.engine.internal.portfolio.messages.ChunkReport;
import dev.driftline.engine.internal.portfolio.messages.EventRows;
import dev.driftline.engine.internal.portfolio.messages.Perspective;
import dev.driftline.engine.internal.portfolio.messages.SampleTotals;
import dev.driftline.engine.internal.portfolio.messages.Series;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The event loss table and the table of buildings of a finished analysis. Rows are made as they are read. */
final class LossTables {

    private final AnalysisPlan plan;
    private final MergedSums sums;
    private final CellTotals cells;

    LossTables(AnalysisPlan plan, MergedSums sums, CellTotals cells) {
        this.plan = plan;
        this.sums = sums;
        this.cells = cells;
    }

    /** A row for each event and currency, in the order of the events. */
    Stream<EventLoss> events(SampleTotals totals) {
        if (plan.request().sourceModel() == null) {
            return IntStream.range(0, sums.events()).boxed().flatMap(event -> rowsOf(event, null, totals));
        }
        return sums.eventRows().stream()
                .flatMap(listed -> IntStream.range(0, listed.sources().size())
                        .boxed()
                        .flatMap(i -> rowsOf(listed.first() + i, listed, totals)));
    }

    /**
     * A row for each building, in the frozen order.
     *
     * @param count the years or the samples that the sums are over
     * @param tails the currencies whose tails were sampled, in the order of their numbers
     */
    Stream<BuildingLoss> buildings(int count, List<String> tails) {
        double[] tailTotals = new double[tails.size()];
        for (ChunkReport report : sums.reports()) {
            new Chunk(report, count, tails).addTailsTo(tailTotals);
        }
        return sums.reports().stream().flatMap(report -> new Chunk(report, count, tails).rows(tailTotals));
    }

    private static Stream<EventLoss> rowsOf(int event, @Nullable EventRows listed, SampleTotals totals) {
        int i = listed == null ? 0 : event - listed.first();
        return IntStream.range(0, totals.currencies().size()).mapToObj(place -> {
            SampleTotals.Money money = totals.currencies().get(place);
            return new EventLoss(
                    event + 1L,
                    listed == null ? null : Integer.valueOf((int) listed.years().get(i)),
                    listed == null ? null : listed.sources().get(i),
                    listed == null ? null : listed.magnitudes().optional(i),
                    listed == null ? null : listed.lats().optional(i),
                    listed == null ? null : listed.lons().optional(i),
                    money.currency(),
                    money.groundUp().get(event),
                    at(money.insured(), event),
                    at(money.net(), event),
                    place == 0 ? at(totals.deathsBySample(), event) : null);
        });
    }

    private static @Nullable Double at(@Nullable Packed losses, int event) {
        return losses == null ? null : losses.optional(event);
    }

    /** One chunk's rows. */
    private final class Chunk {
        private final ChunkReport.Rows rows;
        private final int count;
        private final List<String> tails;
        private final List<double[]> totals;
        private final List<double[]> tailLosses;

        Chunk(ChunkReport report, int count, List<String> tails) {
            this.rows = requireNonNull(report.rows(), "The plan left out the table of buildings");
            this.count = count;
            this.tails = tails;
            totals = Perspective.ALL.stream()
                    .map(perspective -> sums.row(Series.Table.BUILDINGS, report.chunk(), perspective))
                    .toList();
            tailLosses = IntStream.range(0, tails.size())
                    .mapToObj(tail -> sums.tail(report.chunk(), tail))
                    .toList();
        }

        void addTailsTo(double[] tailTotals) {
            for (int i = 0; i < rows.ids().size(); i++) {
                int tail = tailOf(i);
                if (tail >= 0) {
                    tailTotals[tail] += cells.rate(cell(i)) * tailLosses.get(tail)[i];
                }
            }
        }

        Stream<BuildingLoss> rows(double[] tailTotals) {
            return IntStream.range(0, rows.ids().size()).mapToObj(i -> row(i, tailTotals));
        }

        private BuildingLoss row(int i, double[] tailTotals) {
            double rate = cells.rate(cell(i));
            int tail = tailOf(i);
            Double exposed = rows.exposed().optional(i);
            return new BuildingLoss(
                    rows.ids().get(i),
                    plan.cells().get(cell(i)).group(),
                    cells.currency(cell(i)),
                    exposed == null ? null : Double.valueOf(rate * exposed),
                    mean(i, Perspective.GROUND_UP, rate),
                    mean(i, Perspective.INSURED, rate),
                    mean(i, Perspective.NET, rate),
                    mean(i, Perspective.DEATHS, 1),
                    tail < 0 || tailTotals[tail] == 0
                            ? null
                            : Double.valueOf(rate * tailLosses.get(tail)[i] / tailTotals[tail]),
                    rows.exclusions().reason(i));
        }

        private @Nullable Double mean(int i, Perspective perspective, double rate) {
            return ((int) rows.perspectives().get(i) & (1 << perspective.index())) == 0
                    ? null
                    : Double.valueOf(rate * totals.get(perspective.index())[i] / count);
        }

        private int tailOf(int i) {
            String currency = cells.currency(cell(i));
            return currency == null || rows.exclusions().reason(i) != null ? -1 : tails.indexOf(currency);
        }

        private int cell(int i) {
            return (int) rows.cells().get(i);
        }
    }
}
