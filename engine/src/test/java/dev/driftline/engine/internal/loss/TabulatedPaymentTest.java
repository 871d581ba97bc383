package dev.driftline.engine.internal.loss;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.LossKind;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.reassessment.ImpactModel;
import dev.driftline.contracts.reference.FragilitySet;
import dev.driftline.contracts.result.Consequences;
import dev.driftline.contracts.submission.Policy;
import dev.driftline.contracts.submission.ValueParts;
import dev.driftline.engine.internal.fragility.model.Normal;
import dev.driftline.engine.internal.loss.event.EventModel;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Holds the tables of an earthquake's payments against a fine sum over the shaking, of payments under known shaking, which
 * use none of them. {@link InsuredSpreadTest} holds those against the distributions themselves.
 */
class TabulatedPaymentTest {
    private static final double STEP = 0.01;
    private static final List<LossKind> KINDS = List.of(LossKind.STRUCTURAL, LossKind.NONSTRUCTURAL, LossKind.CONTENTS);

    /** {@code spread} is the deviation, as a share of the widest that a ratio can have. Weak shaking gives a token loss, as in GEM's. */
    private static FragilitySet.Curves function(Measure im, double median, double spread, boolean beta) {
        Doubles levels = Doubles.generate(14, i -> 0.05 * Math.pow(1.4, i));
        Doubles means = levels.map(level -> level < 0.08 ? 1e-8 : 1 / (1 + Math.pow(median / level, 3)));
        Doubles covs = means.map(mean -> mean == 1e-8 ? 1e-8 : Math.min(6, spread * Math.sqrt((1 - mean) / mean)));
        return new FragilitySet.Vulnerability(im, levels.map(level -> levelIn(im, level)), means, covs, beta);
    }

    private static double levelIn(Measure im, double pga) {
        return im.equals(Measure.MMI) ? 9 + 1.3 * Math.log(pga) : pga;
    }

    private static EventModel model(Measure im, int kinds, double spread, boolean beta) {
        Map<LossKind, FragilitySet.Curves> functions = new EnumMap<>(LossKind.class);
        for (int i = 0; i < kinds; i++) {
            functions.put(KINDS.get(i), function(im, 0.6 + 0.3 * i, spread, beta));
        }
        return EventModel.of(ImpactModel.of(Sets.assess(Sets.of(List.of(), functions), null, "'value':1")));
    }

    private static double paid(EventModel model, double median, double sigma, double contents, Policy policy) {
        Consequences amounts = new Consequences(
                "EUR", 1, contents, null, null, policy, model.rates(), new ValueParts(0.4, null), null, null);
        return model.loss(new double[] {median}, new double[] {sigma}, new double[0], amounts)
                .insured();
    }

    @ParameterizedTest
    @CsvSource({
        "PGA, 2, 0.6, true",
        "PGA, 1, 0.85, true",
        "PGA, 1, 0.05, true",
        "PGA, 3, 0.3, false",
        "MMI, 1, 0.6, true"
    })
    void aPaymentIsRightToAPartInAThousandAlsoFarInTheTail(String measure, int kinds, double spread, boolean beta) {
        Measure im = new Measure(measure);
        EventModel model = model(im, kinds, spread, beta);
        SplittableRandom random = new SplittableRandom(kinds);
        for (int i = 0; i < 20; i++) {
            double median = levelIn(im, Math.exp(random.nextDouble(-5, 2)));
            double sigma = random.nextDouble(0.19, 1);
            double contents = random.nextDouble(2);
            double deductible = i % 10 == 0 ? 0 : Math.exp(random.nextDouble(-6, -1));
            Double limit = i % 7 == 0 ? null : random.nextDouble(0.02, 1.2);
            Policy policy = new Policy(deductible, limit, null, null);
            double sum = 0;
            for (double z = -5; z < 9; z += STEP) {
                double level = im.equals(Measure.MMI) ? median + sigma * z : median * Math.exp(sigma * z);
                sum += STEP * Normal.density(z) * paid(model, Math.max(0, level), 0, contents, policy);
            }

            assertThat(paid(model, median, sigma, contents, policy))
                    .as("median %s, sigma %s, deductible %s, limit %s", median, sigma, deductible, limit)
                    .isCloseTo(sum, within(1e-3 * sum + 1e-13));
        }
    }

    @Test
    void termsThatTheTablesDoNotKnowAreStillApplied() {
        EventModel model = model(Measure.PGA, 1, 0.6, true);
        double layer = paid(model, 0.5, 0.5, 0, new Policy(0.05, 0.2, null, null));

        for (String terms : List.of("site", "propertyDamage")) {
            Policy policy = Json.read(
                    ("{\"" + terms + "\":{\"deductible\":0.05,\"limit\":0.2}}").getBytes(UTF_8), Policy.class);
            assertThat(paid(model, 0.5, 0.5, 0, policy)).isCloseTo(layer, within(1e-3 * layer));
        }
    }

    @Test
    void aPaymentDoesNotDependOnTheBuildingsBefore() {
        Policy policy = new Policy(0.05, 0.4, null, null);
        EventModel used = model(Measure.PGA, 1, 0.6, true);
        for (double median = 0.02; median < 3; median *= 1.3) {
            paid(used, median, 0.4, 1, new Policy(0.01, 0.9, null, null));
        }

        assertThat(paid(used, 0.3, 0.5, 1, policy))
                .isEqualTo(paid(model(Measure.PGA, 1, 0.6, true), 0.3, 0.5, 1, policy));
    }
}
