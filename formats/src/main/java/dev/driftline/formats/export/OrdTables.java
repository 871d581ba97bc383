package dev.driftline.formats.export;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.analysis.AnalysisResult;
import dev.driftline.contracts.analysis.LossDistribution;
import dev.driftline.contracts.analysis.LossDistribution.ReturnPeriodLoss;
import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.portfolio.messages.SampleTotals;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a finished analysis as a zip of Open Results Data (ORD) tables, under the names that Oasis gives them. Summary set 1 is
 * the whole portfolio, and set 2 its groups. Within a set, each group has a {@code SummaryId} for each of its currencies.
 *
 * <p>A source model gives SELT, MPLT, EPT and ALT, with one sample of each event. An earthquake or a loss ratio has no years, and
 * gives only SELT, as the samples of one event. A column that Driftline has no figure for is left empty.
 */
public final class OrdTables {
    private static final int SAMPLED = 2;
    private static final int FULL_UNCERTAINTY = 2;

    /** In the order of ORD's EPType, from 1. */
    private static final List<ToDoubleFunction<ReturnPeriodLoss>> EP_TYPES = List.of(
            ReturnPeriodLoss::occurrence,
            ReturnPeriodLoss::occurrenceTvar,
            ReturnPeriodLoss::aggregate,
            ReturnPeriodLoss::aggregateTvar);

    private static final List<Perspective> PERSPECTIVES = List.of(
            new Perspective("gul", AnalysisResult.Total::groundUp, SampleTotals.Money::groundUp),
            new Perspective("il", AnalysisResult.Total::insured, SampleTotals.Money::insured),
            new Perspective("ri", AnalysisResult.Total::net, SampleTotals.Money::net));

    private final AnalysisResult result;
    private final int @Nullable [] years;
    private final IntFunction<SampleTotals> losses;

    private record Perspective(
            String prefix,
            Function<AnalysisResult.Total, @Nullable LossDistribution> distribution,
            Function<SampleTotals.Money, @Nullable Packed> byEvent) {}

    /** {@code part} is 0 for the whole portfolio, and else the number of the group. */
    private record Summary(int id, int part, String group, AnalysisResult.Total total) {}

    /**
     * Prepares one analysis's tables.
     *
     * @param years the year of each event; null unless the analysis is of a source model
     * @param losses gives the losses by event of the whole portfolio for 0, and from 1 on those of the result's groups
     */
    public OrdTables(AnalysisResult result, int @Nullable [] years, IntFunction<SampleTotals> losses) {
        this.result = result;
        this.years = years;
        this.losses = losses;
    }

    /** It leaves the stream open. */
    public void write(OutputStream out) throws IOException {
        ZipOutputStream zip = new ZipOutputStream(out);
        zip.setLevel(Deflater.BEST_SPEED);
        List<Summary> whole = new ArrayList<>();
        addSummaries(whole, 0, "", requireNonNullElse(result.totals(), List.of()));
        writeSet(zip, "S1", whole);
        if (result.groups() != null) {
            List<Summary> groups = new ArrayList<>();
            int part = 0;
            for (AnalysisResult.Group group : result.groups()) {
                addSummaries(groups, ++part, group.name(), group.totals());
            }
            writeSet(zip, "S2", groups);
        }
        CsvOutput csv = start(zip, "warnings.csv", "Code,Detail");
        for (Warning warning : result.warnings()) {
            csv.row(List.of(warning.code(), warning.detail()));
        }
        csv.flush();
        zip.finish();
    }

    private static void addSummaries(List<Summary> set, int part, String group, List<AnalysisResult.Total> totals) {
        totals.forEach(total -> set.add(new Summary(set.size() + 1, part, group, total)));
    }

    private void writeSet(ZipOutputStream zip, String set, List<Summary> summaries) throws IOException {
        CsvOutput csv = start(zip, set + "_summary-info.csv", "SummaryId,Portfolio,Group,Currency,TIV,ExcludedTIV");
        for (Summary summary : summaries) {
            AnalysisResult.Total total = summary.total();
            csv.row(List.of(
                    summary.id(),
                    result.portfolio(),
                    summary.group(),
                    total.currency(),
                    money(total.exposed()),
                    money(total.excludedValue())));
        }
        csv.flush();
        for (Perspective view : PERSPECTIVES) {
            List<Summary> priced = summaries.stream()
                    .filter(summary -> view.distribution().apply(summary.total()) != null)
                    .toList();
            String name = view.prefix() + "_" + set + "_";
            if (!priced.isEmpty()) {
                writeSelt(
                        start(zip, name + "selt.csv", "EventId,SummaryId,SampleId,Loss,ImpactedExposure"),
                        view,
                        priced);
            }
            if (!priced.isEmpty() && years != null) {
                writeMplt(zip, name + "mplt.csv", view, priced, years);
                writeEpt(start(zip, name + "ept.csv", "SummaryId,EPCalc,EPType,ReturnPeriod,Loss"), view, priced);
                writeAlt(start(zip, name + "alt.csv", "SummaryId,SampleType,MeanLoss,SDLoss"), view, priced);
            }
        }
    }

    private void writeSelt(CsvOutput csv, Perspective view, List<Summary> summaries) throws IOException {
        for (Summary summary : summaries) {
            double[] byEvent = byEvent(view, summary);
            for (int i = 0; i < byEvent.length; i++) {
                if (byEvent[i] > 0) {
                    csv.row(Arrays.asList(
                            years == null ? 1 : i + 1,
                            summary.id(),
                            years == null ? i + 1 : 1,
                            money(byEvent[i]),
                            null));
                }
            }
        }
        csv.flush();
    }

    private void writeMplt(ZipOutputStream zip, String name, Perspective view, List<Summary> summaries, int[] yearOf)
            throws IOException {
        CsvOutput csv = start(
                zip,
                name,
                "Period,PeriodWeight,EventId,Year,Month,Day,Hour,Minute,SummaryId,SampleType,ChanceOfLoss,MeanLoss,SDLoss,"
                        + "MaxLoss,FootprintExposure,MeanImpactedExposure,MaxImpactedExposure");
        double weight = 1.0 / result.request().yearsOrDefault();
        List<Integer> inOrder = IntStream.range(0, yearOf.length)
                .boxed()
                .sorted(Comparator.comparingInt(event -> yearOf[event]))
                .toList();
        for (Summary summary : summaries) {
            double[] byEvent = byEvent(view, summary);
            for (int event : inOrder) {
                if (byEvent[event] > 0) {
                    int year = yearOf[event];
                    List<@Nullable Object> cells = new ArrayList<>(List.of(year, weight, event + 1, year));
                    cells.addAll(Arrays.asList(null, null, null, null));
                    cells.addAll(List.of(summary.id(), SAMPLED, 1, money(byEvent[event]), 0));
                    cells.addAll(Arrays.asList(null, null, null, null));
                    csv.row(cells);
                }
            }
        }
        csv.flush();
    }

    private static void writeEpt(CsvOutput csv, Perspective view, List<Summary> summaries) throws IOException {
        for (Summary summary : summaries) {
            List<ReturnPeriodLoss> curve = new ArrayList<>(
                    requireNonNullElse(distribution(view, summary).returnPeriods(), List.of()));
            curve.sort(Comparator.comparingInt(point -> -point.returnPeriod()));
            for (int type = 0; type < EP_TYPES.size(); type++) {
                for (ReturnPeriodLoss point : curve) {
                    BigDecimal loss = money(EP_TYPES.get(type).applyAsDouble(point));
                    csv.row(List.of(summary.id(), FULL_UNCERTAINTY, type + 1, point.returnPeriod(), loss));
                }
            }
        }
        csv.flush();
    }

    private static void writeAlt(CsvOutput csv, Perspective view, List<Summary> summaries) throws IOException {
        for (Summary summary : summaries) {
            LossDistribution annual = distribution(view, summary);
            Double deviation = annual.deviation();
            csv.row(Arrays.asList(
                    summary.id(), SAMPLED, money(annual.mean()), deviation == null ? null : money(deviation)));
        }
        csv.flush();
    }

    private static LossDistribution distribution(Perspective view, Summary summary) {
        return requireNonNull(view.distribution().apply(summary.total()));
    }

    private double[] byEvent(Perspective view, Summary summary) {
        for (SampleTotals.Money money : losses.apply(summary.part()).currencies()) {
            Packed byEvent = view.byEvent().apply(money);
            if (money.currency().equals(summary.total().currency()) && byEvent != null) {
                return byEvent.toArray();
            }
        }
        throw new IllegalStateException("Summary " + summary.id() + " has a total, and no losses by event");
    }

    private static CsvOutput start(ZipOutputStream zip, String name, String header) throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        CsvOutput csv = new CsvOutput(zip);
        csv.row(List.of(header.split(",", -1)));
        return csv;
    }

    /** To the cent, and with no exponent. */
    private static BigDecimal money(double amount) {
        return BigDecimal.valueOf(amount).setScale(2, RoundingMode.HALF_EVEN);
    }
}
