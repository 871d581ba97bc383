package dev.driftline.engine.internal.earthquake.totals;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.impact.InspectionPriority;
import dev.driftline.contracts.reassessment.Exclusions;
import dev.driftline.contracts.reassessment.Figure;
import dev.driftline.contracts.result.Loss;
import dev.driftline.contracts.result.Unpriced;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.earthquake.Breakdown;
import dev.driftline.engine.internal.earthquake.BuildingColumns;
import dev.driftline.engine.internal.earthquake.BuildingFigures;
import dev.driftline.engine.internal.earthquake.EarthquakeBatch;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds up one priced batch: its figures by portfolio and currency, and its damage by portfolio and scale. */
public final class BatchSums {
    /** The currency is empty for buildings without an exposure. */
    public record Account(String portfolio, String currency) {}

    /** A portfolio's buildings that share these damage states. */
    public record Scale(String portfolio, List<String> states) {}

    private final EarthquakeBatch batch;
    private final Map<Account, Sums> accounts = new LinkedHashMap<>();
    private final Map<Scale, List<ExactSum>> damage = new LinkedHashMap<>();

    /** Neighbouring buildings mostly share their scale, and hashing its names for each would be slow. */
    private @Nullable Scale lastScale;

    private List<ExactSum> lastCounts = List.of();

    public BatchSums(EarthquakeBatch batch) {
        this.batch = batch;
        BuildingColumns buildings = batch.buildings();
        Account last = null;
        Sums sums = null;
        for (int i = 0; i < buildings.size(); i++) {
            Account account = new Account(
                    buildings.portfolios().get(i),
                    requireNonNullElse(buildings.currencies().get(i), ""));
            if (sums == null || !account.equals(last)) {
                sums = accounts.computeIfAbsent(account, first -> new Sums());
                last = account;
            }
            add(sums, i);
        }
    }

    public Map<Account, Sums> accounts() {
        return accounts;
    }

    /** The expected number of buildings in each state. */
    public Map<Scale, List<BigDecimal>> damage() {
        Map<Scale, List<BigDecimal>> counts = new LinkedHashMap<>();
        damage.forEach((scale, sums) ->
                counts.put(scale, sums.stream().map(ExactSum::value).toList()));
        return counts;
    }

    private void add(Sums sums, int i) {
        Warning reason = batch.exclusions().reason(i);
        if (Exclusions.OUTSIDE.equals(reason)) {
            sums.countOne(Sum.OUTSIDE);
            return;
        }
        if (!Double.isNaN(batch.buildings().figure(i, Figure.LAT))) {
            sums.countOne(Sum.LOCATED);
        }
        if (reason != null) {
            sums.countOne(Sum.NOT_ASSESSED);
            return;
        }
        EarthquakeBatch.LossColumns losses = requireNonNull(batch.losses());
        sums.countOne(Sum.of(
                InspectionPriority.of(requireNonNull(batch.damage()).scores().get(i))));
        sums.includeCaveats((int) requireNonNull(batch.shaking()).caveats().get(i));
        Double loss = losses.loss().optional(i);
        if (loss != null) {
            sums.countOne(Sum.PRICED);
            sums.add(Sum.VALUE, batch.buildings().figure(i, Figure.VALUE));
        }
        sums.add(Sum.LOSS, loss);
        sums.add(Sum.INSURED, losses.insured().optional(i));
        sums.add(Sum.DEATHS, losses.deaths().optional(i));
        sums.add(Sum.INJURIES, losses.injuries().optional(i));
        if (losses.uncorrected() != null) {
            sums.addChange(
                    Sum.LOSS_CORRECTION,
                    losses.uncorrected().loss().get(i),
                    losses.loss().get(i));
            sums.addChange(
                    Sum.INSURED_CORRECTION,
                    losses.uncorrected().insured().get(i),
                    losses.insured().get(i));
        }
        if (losses.breakdown() != null) {
            addKinds(sums, i, losses.breakdown(), loss);
            addDamage(i, losses.breakdown().statesOf(batch.buildings().modelPlace(i)));
        }
    }

    private void addKinds(Sums sums, int i, Breakdown breakdown, @Nullable Double loss) {
        sums.countOne(Sum.ITEMISED);
        if (batch.period() != null && BuildingFigures.hasOccupantsByPeriod(batch.buildings(), i)) {
            sums.countOne(Sum.BY_PERIOD);
        }
        sums.add(Sum.EXPOSED, BuildingFigures.exposed(batch.buildings(), i));
        Loss.ByKind parts = breakdown.lossOf(i, loss);
        sums.add(Sum.BUILDING_LOSS, parts.building());
        sums.add(Sum.CONTENTS_LOSS, parts.contents());
        sums.add(Sum.DOWNTIME_LOSS, parts.downtime());
        for (Unpriced part : Breakdown.unpricedIn(breakdown.unpriced().row(i))) {
            sums.add(Sum.unpriced(part.kind()), part.amount());
        }
    }

    private void addDamage(int i, List<String> states) {
        if (states.isEmpty()) {
            return;
        }
        Scale scale = new Scale(batch.buildings().portfolios().get(i), states);
        if (!scale.equals(lastScale)) {
            lastScale = scale;
            lastCounts = damage.computeIfAbsent(
                    scale,
                    first -> Stream.generate(ExactSum::new).limit(states.size()).toList());
        }
        double[] probabilities = requireNonNull(batch.damage()).probabilitiesOf(i, states.size());
        for (int state = 0; state < probabilities.length; state++) {
            lastCounts.get(state).add(probabilities[state]);
        }
    }
}
