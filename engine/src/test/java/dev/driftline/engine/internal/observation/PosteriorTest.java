package dev.driftline.engine.internal.observation;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.impact.CountInterval;
import dev.driftline.contracts.impact.SafetyTag;
import dev.driftline.engine.internal.fragility.damage.DamageStates;
import dev.driftline.engine.internal.fragility.model.NormalTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PosteriorTest {
    private static final List<String> HAZUS = List.of("none", "slight", "moderate", "extensive", "complete");
    private static final List<String> TWO = List.of("standing", "collapsed");

    /** Buildings of three classes and two scales, scattered over 20 km. */
    private static List<SurveyedBuilding> town(int count, Random random) {
        return IntStream.range(0, count)
                .mapToObj(i -> building(
                        random.nextDouble(0.2),
                        random.nextDouble(0.2),
                        "class " + i % 3,
                        i % 7 == 0 ? TWO : HAZUS,
                        random.nextGaussian()))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** The first limit state is reached with the chance Φ(z), and each further one 0.7 lower. */
    private static SurveyedBuilding building(double lat, double lon, String className, List<String> scale, double z) {
        Doubles reached = Doubles.generate(scale.size() - 1, limit -> NormalTable.cdf(z - 0.7 * limit));
        return new SurveyedBuilding(lat, lon, className, scale, DamageStates.probabilities(reached), 1, null);
    }

    private static List<SurveyedBuilding> inspected(int count, Random random) {
        List<SurveyedBuilding> town = town(count, random);
        for (int i = 0; i < count / 3; i++) {
            int states = town.get(i).scale().size();
            town.set(
                    i,
                    town.get(i)
                            .seenAs(
                                    i % 2 == 0
                                            ? StateRange.of(random.nextInt(states))
                                            : StateRange.of(
                                                    List.of(SafetyTag.values()).get(random.nextInt(3)), states)));
        }
        return town;
    }

    private static Posterior fit(List<SurveyedBuilding> buildings) {
        return new Posterior(buildings, 1, Assumptions.USUAL);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void noObservationsGiveBackTheListedProbabilities(int seed) {
        List<SurveyedBuilding> town = town(40, new Random(seed));
        Posterior posterior = fit(town.subList(0, 30));

        town.add(building(5, 5, "a class that the fit never met", List.of("a", "b", "c"), 0.3));
        town.forEach(building -> assertThat(posterior.probabilities(building))
                .containsExactly(building.listed().toArray(), within(1e-6)));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void theOrderOfObservationsDoesNotMatter(int seed) {
        List<SurveyedBuilding> town = inspected(60, new Random(seed));
        Posterior first = fit(town);
        Collections.shuffle(town, new Random(seed));
        Posterior second = fit(town);

        town.forEach(building -> assertThat(second.probabilities(building)).isEqualTo(first.probabilities(building)));
        assertThat(second.spreads()).isEqualTo(first.spreads());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void probabilitiesAddUpToOneAndStayWithinWhatWasSeen(int seed) {
        List<SurveyedBuilding> town = inspected(60, new Random(seed));
        Posterior posterior = fit(town);

        for (SurveyedBuilding building : town) {
            double[] probabilities = posterior.probabilities(building);
            StateRange allowed = requireNonNullElse(building.seen(), new StateRange(0, probabilities.length - 1));
            assertThat(Arrays.stream(probabilities)).allMatch(probability -> probability >= 0);
            assertThat(Arrays.stream(probabilities, allowed.first(), allowed.last() + 1)
                            .sum())
                    .isCloseTo(1, within(1e-12));
        }
    }

    /**
     * Twins with even odds share a normal error of variance v. Given that one collapsed, the other does with the chance
     * ½ + arcsin(v / (1 + v)) / π (Sheppard's formula). Laplace's approximation comes close to it.
     */
    @Test
    void oneObservationMovesItsTwinAsTheClosedFormSays() {
        SurveyedBuilding twin = building(0, 0, "class", TWO, 0);
        double shared = 0.5 * 0.5 + 0.35 * 0.35 + 0.3 * 0.3 + 0.3 * 0.3;

        assertThat(fit(List.of(twin, twin.seenAs(StateRange.of(1)))).probabilities(twin)[1])
                .isCloseTo(0.5 + Math.asin(shared / (1 + shared)) / Math.PI, within(0.01));
    }

    @Test
    void neighboursAndTheSameClassMoveMost() {
        SurveyedBuilding near = building(0, 0, "brick", HAZUS, 0);
        SurveyedBuilding far = building(1, 0, "brick", HAZUS, 0);
        SurveyedBuilding farAndOther = building(1, 0, "steel", HAZUS, 0);
        Posterior posterior = fit(List.of(near.seenAs(StateRange.of(3)), far, farAndOther));

        assertThat(Stream.of(near, far, farAndOther).map(building -> posterior.probabilities(building)[0]))
                .isSorted()
                .doesNotHaveDuplicates()
                .allMatch(undamaged -> undamaged < 0.5);
    }

    @Test
    void oneAbsurdReportDoesNotSwingATownButManyThatAgreeDo() {
        SurveyedBuilding safe = building(0, 0, "class", HAZUS, -2.5);
        SurveyedBuilding ruined = safe.seenAs(StateRange.of(4));

        assertThat(fit(List.of(safe, ruined)).probabilities(safe)[0]).isGreaterThan(0.99);
        assertThat(new Posterior(List.of(safe, ruined), 1, new Assumptions(0)).probabilities(safe)[0])
                .isLessThan(0.85);
        assertThat(fit(Collections.nCopies(20, ruined)).probabilities(safe)[4]).isGreaterThan(0.5);
    }

    @Test
    void anIntervalNarrowsWithObservationsAndClosesWhenAllAreSeen() {
        double[] widths = IntStream.of(10, 100, 300)
                .mapToDouble(count -> {
                    List<SurveyedBuilding> town = IntStream.range(0, 300)
                            .mapToObj(i -> {
                                SurveyedBuilding building = building(0, 0, "class", TWO, 0);
                                return i < count ? building.seenAs(StateRange.of(i % 2)) : building;
                            })
                            .toList();
                    CountInterval collapsed = fit(town)
                            .spreads()
                            .get(0)
                            .intervals(Doubles.of(150, 150))
                            .get(0);
                    return collapsed.high() - collapsed.low();
                })
                .toArray();

        // With 100 seen, the 200 others vary by √(200² × 0.25 / 100 + 200 × 0.25 + 5²) = 13.2, and 3.29 of those are
        // 43.
        assertThat(widths[1]).isCloseTo(43, within(6.0));
        assertThat(widths[0]).isGreaterThan(2 * widths[1]);
        assertThat(widths[2]).isZero();
    }

    @Test
    void aTownAcrossTheDateLineIsOneTown() {
        SurveyedBuilding east = building(0, 179.999, "class", HAZUS, 0);
        SurveyedBuilding west = building(0, -179.999, "class", HAZUS, 0);
        Posterior posterior = fit(List.of(east.seenAs(StateRange.of(3)), west));

        assertThat(posterior.probabilities(west)).containsExactly(posterior.probabilities(east), within(0.003));
    }

    @Test
    void tagsCountFromTheTopOfAnyScale() {
        assertThat(Stream.of(SafetyTag.values()).map(tag -> StateRange.of(tag, 5)))
                .containsExactly(new StateRange(0, 2), StateRange.of(3), StateRange.of(4));
        assertThat(Stream.of(SafetyTag.values()).map(tag -> StateRange.of(tag, 2)))
                .containsExactly(StateRange.of(0), StateRange.of(0), StateRange.of(1));
    }
}
