package dev.driftline.gateway.earthquake.runs;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.earthquake.Earthquake;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.contracts.reassessment.SharedModel;
import dev.driftline.contracts.result.Consequences;
import dev.driftline.contracts.submission.Location;
import dev.driftline.contracts.submission.OccupantsByPeriod;
import dev.driftline.contracts.submission.Policy;
import dev.driftline.contracts.submission.ValueParts;
import dev.driftline.engine.internal.earthquake.Breakdown;
import dev.driftline.engine.internal.earthquake.BuildingFigures;
import dev.driftline.engine.internal.earthquake.EarthquakeBatch;
import dev.driftline.engine.internal.earthquake.Site;
import dev.driftline.engine.internal.earthquake.SparseRows;
import dev.driftline.gateway.earthquake.maps.TestMaps;
import dev.driftline.messaging.Publisher;
import java.time.Instant;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchBuilderTest {
    private static final Earthquake SOURCE =
            new Earthquake("e", Instant.EPOCH, 7, 41, 11, null, null, null, null, null, null, null);
    private static final Consequences.Rates RATES = Consequences.Rates.NONE;
    private static final Consequences PLAIN = new Consequences("USD", 1, null, null, null, null, RATES);
    private static final Policy.Terms TERMS = new Policy.Terms(1.0, 2.0);
    private static final Consequences FULL = new Consequences(
            "USD",
            3,
            1.0,
            null,
            1.0,
            new Policy(1.0, 2.0, new Policy.Coverages(TERMS, TERMS, TERMS, TERMS), TERMS),
            RATES,
            new ValueParts(1.0, 1.0),
            1.0,
            new OccupantsByPeriod(1.0, 1.0, 1.0));

    private final SplittableRandom random = new SplittableRandom(1);

    private boolean add(BatchBuilder builder, String buildingId, Consequences amounts, SharedModel model) {
        Location location = new Location(random.nextDouble(40, 42), random.nextDouble(10, 12), null);
        return builder.add(
                Site.of("p", buildingId, "USD", BuildingFigures.of(location, amounts), model.id(), null),
                BatchBuilder.SizedModel.of(model));
    }

    private static SparseRows rows(int size, int slots) {
        return SparseRows.of(Stream.generate(() -> SparseRows.pack(new double[slots]))
                .limit(size)
                .toArray(double[][]::new));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1, 5, 300, false, 2500",
        "200, 1, 5, 300, false, 400",
        "1, 1000, 5, 3000, false, 100",
        "1, 1, 200, 300, false, 300",
        "1, 1, 5, 300, true, 1000",
        "1, 80, 2, 25000, true, 14"
    })
    void noEventOfABatchPassesKafkasLimit(
            int idLength, int models, int states, int modelLength, boolean everyKind, int fewest) {
        BatchBuilder builder = new BatchBuilder(SOURCE, TestMaps.numbered(300, 300));
        List<Measure> others = everyKind ? List.of(Measure.PGV, Measure.MMI, new Measure("SA(1.0)")) : null;
        int size = 0;
        while (add(
                builder,
                "震".repeat(idLength),
                everyKind ? FULL : PLAIN,
                new SharedModel("m" + size % models, Measure.PGA, states, "\"".repeat(modelLength), others))) {
            size++;
        }
        EarthquakeBatch sent = builder.build(1, 0);
        Packed column = Packed.of(new double[size]);
        EarthquakeBatch damaged = sent.shaken(
                        sent.exclusions(),
                        new EarthquakeBatch.ShakingColumns(
                                column, column, column, List.of(), everyKind ? Packed.of(new double[6 * size]) : null))
                .damaged(
                        sent.exclusions(),
                        new EarthquakeBatch.DamageColumns(column, states, Packed.of(new double[size * states])));
        Breakdown breakdown =
                new Breakdown(List.of(), Packed.of(), rows(size, everyKind ? 3 : 0), rows(size, everyKind ? 7 : 1));
        EarthquakeBatch priced = damaged.priced(
                sent.exclusions(), new EarthquakeBatch.LossColumns(column, column, column, column, breakdown, null));

        assertThat(size).isBetween(fewest, BatchBuilder.MOST_BUILDINGS);
        assertThat(List.of(sent, damaged, priced))
                .allMatch(event -> Json.write(event).length < Publisher.LARGEST_EVENT);
    }

    @Test
    void aModelThatFitsNoBatchLeavesItsBuildingNotAssessed() {
        BatchBuilder builder = new BatchBuilder(SOURCE, null);

        assertThat(add(builder, "b", PLAIN, new SharedModel("m", Measure.PGA, 5, "\"".repeat(500_000))))
                .isTrue();
        assertThat(requireNonNull(builder.build(1, 0).exclusions().reason(0)).code())
                .isEqualTo("too-large");
    }
}
