package dev.driftline.engine.internal.portfolio.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.driftline.contracts.Measure;
import dev.driftline.engine.internal.geo.UnitVector;
import dev.driftline.engine.internal.hazard.groundmotion.Correlations;
import dev.driftline.engine.internal.portfolio.kernel.Block;
import dev.driftline.engine.internal.portfolio.kernel.Kernels;
import dev.driftline.engine.internal.portfolio.kernel.Rows;
import dev.driftline.engine.internal.portfolio.kernel.ScalarKernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The field is linear in its noise. So kernels that put a 1 for one draw in each lane, and 0 for the rest, give its exact
 * factor, whose covariance is compared with that of a dense Cholesky factor without any sampling error.
 */
class LatticeFieldTest {
    private static final List<Measure> PGA = List.of(Measure.PGA);

    @ParameterizedTest(name = "{3} km across at {0}, {1}; range {2}")
    @CsvSource({
        "-25, 80, , 40",
        "-25, 80, 10, 40",
        "0.01, 179.99, , 25",
        "61, -150, , 8",
        "38, -122, , 1.5",
        "38, -122, , 0.2",
        "35.7, 139.7, , 150",
        "78, 15, 25, 30",
        "42, 13, 2, 3",
        "10, 10, 1000, 900"
    })
    void aPortfolioHasTheDeviationOfTheDenseFactor(double lat, double lon, Double range, double across) {
        SplittableRandom random = new SplittableRandom(17);
        double degrees = across / 111.2;
        double[] lats = random.doubles(40, lat - degrees / 2, lat + degrees / 2).toArray();
        double[] lons = random.doubles(40, -degrees / 2, degrees / 2)
                .map(east -> (lon + east / Math.cos(Math.toRadians(lat)) + 540) % 360 - 180)
                .toArray();
        double[] values = random.doubles(40, 1, 10).toArray();

        double[][] own = covariance(factor(new LatticeField(1, range, PGA, lats, lons), 40, 1));
        double[][] dense = covariance(cholesky(lats, lons, range == null ? 40.7 : range));

        assertThat(deviation(own, values)).isCloseTo(deviation(dense, values), withinPercentage(2));
        for (int i = 0; i < lats.length; i++) {
            assertThat(own[i][i]).isCloseTo(1, within(1e-5));
            assertThat(own[i]).containsExactly(dense[i], within(0.045));
        }
    }

    @Test
    void measuresAreCorrelatedAsBakerAndJayaramFound() {
        List<Measure> measures = Stream.of("PGA", "SA(0.3)", "SA(0.6)", "SA(1)", "PGV", "MMI", "SA(3)", "SA(0.85)")
                .map(Measure::new)
                .toList();
        for (Double range : Arrays.asList(null, 20.0)) {
            double[][] own = covariance(factor(
                    new LatticeField(1, range, measures, new double[] {40}, new double[] {20}), 1, measures.size()));
            for (int i = 0; i < measures.size(); i++) {
                for (int j = 0; j < measures.size(); j++) {
                    assertThat(own[i][j])
                            .as("%s and %s", measures.get(i), measures.get(j))
                            .isCloseTo(Correlations.between(measures.get(i), measures.get(j)), within(0.015));
                }
            }
        }
    }

    @Test
    void aPlaceHasTheSameResidualInEveryPortfolio() {
        Block block = new Block();
        IntStream.range(0, 16).forEach(event -> block.add(event, event));
        float[] alone = read(
                new ScalarKernels(),
                block,
                new LatticeField(5, null, PGA, new double[] {37.8}, new double[] {-122.2}),
                1,
                1)[0];
        List<Measure> more = List.of(new Measure("SA(1)"), Measure.PGA);
        LatticeField among = new LatticeField(5, null, more, new double[] {38.4, 37.8}, new double[] {-121, -122.2});

        assertThat(read(new ScalarKernels(), block, among, 2, 2)[3]).containsExactly(alone, within(1e-6f));
    }

    /** A row for each place and measure, and a column for each draw. */
    private static double[][] factor(LatticeField field, int places, int measures) {
        Block block = new Block();
        IntStream.range(0, Kernels.LANES).forEach(lane -> block.add(lane, lane));
        Map<Long, Integer> columns = new HashMap<>();
        List<float[][]> parts = new ArrayList<>();
        do {
            parts.add(read(unitDraws(columns, parts.size() * Kernels.LANES), block, field, places, measures));
        } while (parts.size() * Kernels.LANES < columns.size());
        return IntStream.range(0, places * measures)
                .mapToObj(row -> IntStream.range(0, columns.size())
                        .mapToDouble(column -> parts.get(column / Kernels.LANES)[row][column % Kernels.LANES])
                        .toArray())
                .toArray(double[][]::new);
    }

    private static Kernels unitDraws(Map<Long, Integer> columns, int firstColumn) {
        return new ScalarKernels() {
            @Override
            public void normals(long key, int[] events, float keep, float weight, float[] out, int n) {
                int lane = columns.computeIfAbsent(key, first -> columns.size()) - firstColumn;
                if (keep == 0) {
                    Arrays.fill(out, 0);
                }
                if (lane >= 0 && lane < n) {
                    out[lane] += weight;
                }
            }
        };
    }

    private static float[][] read(Kernels kernels, Block block, LatticeField field, int places, int measures) {
        float[][] rows = new Rows().atLeast(field.rows());
        float[][] out = new Rows().atLeast(places * measures);
        field.draw(kernels, block, rows);
        for (int row = 0; row < out.length; row++) {
            field.at(kernels, block, rows, row / measures, row % measures, out[row]);
        }
        return out;
    }

    private static double[][] cholesky(double[] lats, double[] lons, double range) {
        double[][] factor = new double[lats.length][lats.length];
        for (int i = 0; i < lats.length; i++) {
            for (int j = 0; j <= i; j++) {
                double km = UnitVector.of(lats[i], lons[i]).kilometresTo(UnitVector.of(lats[j], lons[j]));
                double rest = Math.exp(-3 * km / range) - dot(factor[i], factor[j]);
                factor[i][j] = i == j ? Math.sqrt(rest) : rest / factor[j][j];
            }
        }
        return factor;
    }

    private static double[][] covariance(double[][] factor) {
        return Stream.of(factor)
                .map(row ->
                        Stream.of(factor).mapToDouble(other -> dot(row, other)).toArray())
                .toArray(double[][]::new);
    }

    private static double deviation(double[][] covariance, double[] values) {
        return Math.sqrt(dot(
                values,
                Stream.of(covariance).mapToDouble(row -> dot(row, values)).toArray()));
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }
}
