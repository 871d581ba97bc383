package dev.driftline.contracts.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.driftline.contracts.json.Json;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DamageSamplesTest {
    @Test
    void thinningBoundsTheSizeAndKeepsTheMean() {
        Random random = new Random(1);
        List<double[]> repairable = Stream.generate(
                        () -> random.doubles(6).map(u -> u * u).toArray())
                .limit(200_000)
                .toList();
        DamageSamples packed = DamageSamples.of(200_000, 0, repairable, 6000);

        assertThat(Json.write(packed).length).isLessThan(100_000);
        assertThat(packed.unpack()).hasSize(200_000);
        assertThat(total(packed.unpack()) / total(repairable)).isCloseTo(1, within(1e-4));
    }

    @Test
    void theLeastDamageStaysDamage() {
        double[] damage = DamageSamples.of(1, 0, List.of(new double[] {1e-9, 0, 0.5, 0, 0, 0}), 1)
                .unpack()
                .get(0);
        assertThat(damage).containsExactly(new double[] {1e-9, 0, 0.5, 0, 0, 0}, within(2e-5));
        assertThat(damage[0]).isPositive();
    }

    private static double total(List<double[]> samples) {
        return samples.stream().flatMapToDouble(Arrays::stream).sum();
    }
}
