package dev.driftline.engine.internal.portfolio.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.driftline.contracts.analysis.LossDistribution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExceedanceCurveTest {

    /** The example of docs/methods/portfolio-risk.md. */
    @Test
    void readsAHundredYearsAsTheManualDoes() {
        int[] years = {3, 3, 11, 26, 40, 40, 52, 58, 71, 77, 85, 94};
        double[] losses = {30, 20, 100, 5, 8, 7, 40, 2, 12, 3, 1, 22};
        LossDistribution curves = new EventYears(years, 100).distribution(losses);
        ExceedanceCurve largest = new ExceedanceCurve(new double[] {30, 100, 5, 8, 40, 2, 12, 3, 1, 22}, 100);

        assertThat(curves.mean()).isEqualTo(2.5);
        assertThat(curves.returnPeriods()).singleElement().satisfies(ten -> {
            assertThat(ten.occurrence()).isEqualTo(1);
            assertThat(ten.occurrenceTvar()).isCloseTo(22.3, within(1e-9));
            assertThat(ten.aggregateTvar()).isCloseTo(25, within(1e-9));
        });
        assertThat(largest.loss(50)).isEqualTo(40);
        assertThat(largest.tvar(50)).isEqualTo(70);
        assertThat(largest.loss(40)).isCloseTo(34, within(1e-9));
        assertThat(largest.loss(5)).isZero();
        assertThat(new EventYears(years, 100).worst(losses, 50)).containsExactly(3, 11);
    }

    @Test
    void theBoundsHoldTheTrueLossNineTimesInTen() {
        SplittableRandom random = new SplittableRandom(3);
        long held = IntStream.range(0, 400)
                .mapToObj(run -> new ExceedanceCurve(random.doubles(1_000).toArray(), 1_000))
                .filter(curve -> curve.low(25) <= 0.96 && 0.96 <= curve.high(25))
                .count();

        assertThat(held).isBetween(352L, 384L);
    }

    @Test
    void givesTheTableThatOasisPublishes() throws IOException {
        Path folder = Path.of("../../shared/data/ord");
        assumeTrue(Files.isDirectory(folder), "The published table is not here");
        double[][] byYear = new double[2][1_001];
        for (double[] row : rows(folder.resolve("period_losses.csv"))) {
            byYear[0][(int) row[0]] = Math.max(byYear[0][(int) row[0]], row[2]);
            byYear[1][(int) row[0]] += row[2];
        }
        assertThat(rows(folder.resolve("expected_ept.csv"))).hasSize(56).allSatisfy(row -> {
            int type = (int) row[2] - 1;
            ExceedanceCurve curve = new ExceedanceCurve(byYear[type / 2], 1_000);
            assertThat(type % 2 == 0 ? curve.loss(row[3]) : curve.tvar(row[3]))
                    .isCloseTo(row[4], within(1e-6 * row[4]));
        });
    }

    private static List<double[]> rows(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> Stream.of(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }
}
