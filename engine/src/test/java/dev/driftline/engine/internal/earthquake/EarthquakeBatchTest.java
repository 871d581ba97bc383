package dev.driftline.engine.internal.earthquake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.Topic;
import dev.driftline.contracts.impact.DayPeriod;
import dev.driftline.contracts.impact.EarthquakeSummary;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.json.SchemaBook;
import dev.driftline.contracts.json.StrictJson;
import dev.driftline.contracts.reassessment.Figure;
import dev.driftline.contracts.reassessment.ImpactModel;
import dev.driftline.contracts.reassessment.Lattice;
import dev.driftline.contracts.reassessment.MapPiece;
import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.contracts.reassessment.SharedModel;
import dev.driftline.contracts.result.Consequences;
import dev.driftline.contracts.result.Fragility;
import dev.driftline.contracts.submission.Location;
import dev.driftline.contracts.submission.OccupantsByPeriod;
import dev.driftline.contracts.submission.Policy;
import dev.driftline.contracts.submission.ValueParts;
import dev.driftline.engine.internal.earthquake.steps.EventDamageStep;
import dev.driftline.engine.internal.earthquake.steps.EventLossStep;
import dev.driftline.engine.internal.earthquake.steps.ShakingStep;
import dev.driftline.engine.internal.earthquake.totals.BatchSums;
import dev.driftline.engine.internal.earthquake.totals.SummaryFigures;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EarthquakeBatchTest {
    private static final Consequences.Rates RATES = new Consequences.Rates(Doubles.of(0, 1), null, null, null, null);
    private static final SharedModel MODEL = ModelTexts.shared(new ImpactModel(
            Fragility.lognormal(
                    new Measure("SA(0.3)"), List.of("none", "severe"), Doubles.of(0.5), Doubles.of(0.4), null),
            RATES));
    private static final Consequences PLAIN = new Consequences("USD", 1000, null, null, null, null, RATES);

    private static JsonNode schemas(Class<?> type) {
        SchemaBook book = new SchemaBook("");
        book.addOutput(type);
        return StrictJson.parse(new String(Json.write(book.definitions()), UTF_8)
                .replace("EarthquakeBatch", "Reassessment")
                .replace("BuildingColumns", "Roster")
                .getBytes(UTF_8));
    }

    private static EarthquakeBatch batch(EarthquakeBatch.Cause cause, Consequences... buildings) {
        return EarthquakeBatch.of(
                1,
                0,
                Stream.of(buildings)
                        .map(amounts -> Site.of(
                                "p",
                                "b",
                                "USD",
                                BuildingFigures.of(new Location(0.5, 0.5, null), amounts),
                                MODEL.id(),
                                null))
                        .toList(),
                List.of(MODEL),
                cause);
    }

    private static EarthquakeBatch.Cause map(Map<String, Packed> medians, boolean interpolating) {
        List<MapPiece.PieceLayer> layers = medians.entrySet().stream()
                .map(layer -> new MapPiece.PieceLayer(
                        new Measure(layer.getKey()), Packed.of(0, 1, 2, 3), layer.getValue(), null))
                .toList();
        return new EarthquakeBatch.Cause(
                null,
                new MapPiece(new Lattice(0, 0, 1, 1, 2, 2), layers),
                interpolating ? layers.stream().map(MapPiece.PieceLayer::im).toList() : null,
                null);
    }

    private static EarthquakeBatch run(EarthquakeBatch batch) {
        return new EventLossStep().price(new EventDamageStep().damage(new ShakingStep().shake(batch)));
    }

    /** The AsyncAPI document describes the earthquake topics by the released record, to which a batch may only add. */
    @ParameterizedTest
    @CsvSource({"REASSESSMENTS", "SITE_SHAKING", "EVENT_DAMAGE", "EVENT_LOSSES"})
    void aBatchFollowsTheSchemaThatIsPublishedForItsTopic(Topic topic) {
        JsonNode own = schemas(EarthquakeBatch.class);

        schemas(topic.message()).forEachEntry((name, published) -> {
            assertThat(own.path(name).path("required")).as(name).isEqualTo(published.path("required"));
            assertThat(own.path(name).path("properties").properties())
                    .as(name)
                    .containsAll(published.path("properties").properties());
        });
    }

    @Test
    void everyAmountAndTermComesBackAndAPlainBuildingTakesNoMoreRoom() {
        Policy policy = new Policy(
                1.0,
                2.0,
                new Policy.Coverages(
                        new Policy.Terms(3.0, 4.0),
                        new Policy.Terms(5.0, null),
                        new Policy.Terms(null, null, 0.1, null, null, null),
                        new Policy.Terms(null, 6.0)),
                new Policy.Terms(7.0, 8.0),
                new Policy.Terms(9.0, 10.0, 0.2, 0.3, 11.0, 12.0));
        ValueParts parts = new ValueParts(300.0, 100.0);
        Consequences full = new Consequences(
                "USD", 1000, 500.0, null, 70.0, policy, RATES, parts, 200.0, new OccupantsByPeriod(200.0, 2.0, null));

        BuildingColumns columns = batch(map(Map.of(), true), PLAIN, full, PLAIN).buildings();

        assertThat(BuildingFigures.amounts(columns, 1, DayPeriod.NIGHT, RATES))
                .isEqualTo(new Consequences("USD", 1000, 500.0, null, 2.0, policy, RATES, parts, 200.0, null));
        assertThat(BuildingFigures.amounts(columns, 1, DayPeriod.TRANSIT, RATES).occupants())
                .isEqualTo(70);
        assertThat(BuildingFigures.amounts(columns, 2, DayPeriod.NIGHT, RATES)).isEqualTo(PLAIN);
        assertThat(BuildingFigures.of(null, PLAIN).size()).isEqualTo(Figure.COUNT);
        assertThat(batch(map(Map.of(), true), PLAIN)
                        .buildings()
                        .extraFigures()
                        .starts()
                        .size())
                .isZero();
    }

    @Test
    void aVoidCellGivesItsBuildingsAReason() {
        EarthquakeBatch done = run(batch(map(Map.of("SA(0.3)", Packed.of(0.5, Double.NaN, 0.5, 0.5)), true), PLAIN));

        assertThat(done.exclusions().reason(0).code()).isEqualTo("shaking-void");
    }

    @Test
    void aReleasedBatchInterpolatesNoPeriodSinceItsPieceMayLackTheNearest() {
        Map<String, Packed> layers = Map.of("PGA", Packed.of(1, 1, 1, 1), "SA(3.0)", Packed.of(1, 1, 1, 1));

        assertThat(run(batch(map(layers, false), PLAIN)).exclusions().reason(0).code())
                .isEqualTo("measure-missing");
        assertThat(run(batch(map(layers, true), PLAIN)).exclusions().reason(0)).isNull();
    }

    @Test
    void aRunWithABatchThatTheReleasePricedHasNoFiguresThatWouldCoverOnlyPartOfIt() {
        EarthquakeBatch done = run(batch(map(Map.of("SA(0.3)", Packed.of(0.5, 0.5, 0.5, 0.5)), true), PLAIN));
        ObjectNode released = (ObjectNode) StrictJson.parse(Json.write(done));
        released.withObjectProperty("losses").remove("breakdown");
        released.withObjectProperty("buildings").remove("extraFigures");
        SummaryFigures figures = SummaryFigures.of(new BatchSums(done));
        assertThat(figures.damage()).hasSize(1);

        new BatchSums(Json.read(Json.write(released), EarthquakeBatch.class))
                .accounts()
                .forEach((account, sums) -> figures.include(account.currency(), sums));

        assertThat(figures.totals())
                .containsExactly(new EarthquakeSummary.EventTotal(
                        "USD", 2, 2000, 2 * done.losses().loss().get(0), null));
        assertThat(figures.damage()).isNull();
    }
}
