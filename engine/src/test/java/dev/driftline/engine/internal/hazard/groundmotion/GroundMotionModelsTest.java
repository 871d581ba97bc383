package dev.driftline.engine.internal.hazard.groundmotion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.driftline.contracts.DataTable;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.earthquake.Mechanism;
import dev.driftline.engine.internal.hazard.groundmotion.BcHydro2016.Arc;
import dev.driftline.engine.internal.hazard.groundmotion.BcHydro2016.Branch;
import dev.driftline.engine.internal.hazard.groundmotion.GroundMotionModel.Input;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class GroundMotionModelsTest {
    private static final GroundMotionModel BOORE = GroundMotionModels.named("BooreEtAl2014");

    private static Measure measure(String text) {
        return new Measure(text.startsWith("PG") ? text : "SA(" + text + ")");
    }

    /** An input that the table leaves empty is NaN, which would spoil the answer of a model that read it. */
    private static double cell(DataTable.Row row, String column) {
        return row.text(column).isEmpty() ? Double.NaN : row.number(column);
    }

    private static GroundMotionModel modelOf(DataTable.Row row) {
        String name = row.text("model");
        if (!row.text("backarc").equals("1")) {
            return GroundMotionModels.named(name);
        }
        Branch branch = name.endsWith("Low") ? Branch.LOW : name.endsWith("High") ? Branch.HIGH : Branch.CENTRAL;
        return name.contains("Slab") ? BcHydro2016.inSlab(branch, Arc.BACK) : BcHydro2016.onInterface(branch, Arc.BACK);
    }

    private static void check(DataTable.Row row) {
        GroundMotionModel model = modelOf(row);
        Attenuation attenuation = model.attenuation(measure(row.text("im"))).orElseThrow();
        double m = row.number("mag");
        double km = row.number(model.distance().name().toLowerCase(Locale.ROOT));
        double vs30 = row.number("vs30");

        assertThat(attenuation.lnMedian(m, cell(row, "rake"), cell(row, "hypo_depth"), km, vs30))
                .as("%s", row)
                .isCloseTo(Math.log(row.number("median")), within(1e-6));
        assertThat(new double[] {
                    attenuation.sigma(m, km, vs30), attenuation.tau(m, km, vs30), attenuation.phi(m, km, vs30)
                })
                .as("%s", row)
                .containsExactly(new double[] {cell(row, "sigma"), cell(row, "tau"), cell(row, "phi")}, within(1e-6));
        assertThat(List.of(model.reads(Input.RAKE), model.reads(Input.DEPTH), model.splitsSigma()))
                .as("%s", row)
                .isEqualTo(Stream.of("rake", "hypo_depth", "tau")
                        .map(column -> !row.text(column).isEmpty())
                        .toList());
    }

    @Test
    void everyModelMatchesOpenQuake() {
        List<DataTable.Row> rows = DataTable.read(getClass(), "openquake-ground-motion.csv");

        rows.forEach(GroundMotionModelsTest::check);
        assertThat(rows.stream().map(row -> modelOf(row).name()))
                .containsAll(GroundMotionModels.all().stream()
                        .map(GroundMotionModel::name)
                        .toList());
    }

    @Test
    void everyRowOfTheWholeTablesMatches() throws IOException {
        Path folder = Path.of("../../shared/reference/ground-motion/verification");
        assumeTrue(Files.isDirectory(folder), "The whole verification tables are not here");
        int checked = 0;
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                List<String> lines = Files.readAllLines(file);
                String[] header = lines.get(0).split(",", -1);
                for (String line : lines.subList(1, lines.size())) {
                    String[] cells = line.split(",", -1);
                    Map<String, String> row = new HashMap<>();
                    for (int i = 0; i < header.length; i++) {
                        row.put(header[i], cells[i]);
                    }
                    check(new DataTable.Row(row));
                    checked++;
                }
            }
        }
        assertThat(checked).isGreaterThanOrEqualTo(1500);
    }

    @ParameterizedTest
    @CsvFileSource(
            resources = {"bssa14-fortran.csv", "bssa14-usgs.csv"},
            numLinesToSkip = 2)
    void booreMatchesItsAuthorsAndTheUsgs(
            String measure, double magnitude, double km, double vs30, String mechanism, double median, double sigma) {
        Attenuation attenuation = BOORE.attenuation(new Measure(measure)).orElseThrow();
        double rake = SourceShaking.rakeOf(Mechanism.valueOf(mechanism.toUpperCase(Locale.ROOT)));

        assertThat(Math.exp(attenuation.lnMedian(magnitude, rake, 10, km, vs30)))
                .isCloseTo(median, withinPercentage(0.007));
        assertThat(attenuation.sigma(magnitude, km, vs30)).isCloseTo(sigma, within(0.00006));
    }

    @Test
    void everyModelGivesItsWholeSpanOfPeriodsAndNothingBeyond() {
        for (GroundMotionModel model : GroundMotionModels.all()) {
            for (double period : new double[] {model.shortestPeriod(), 0.333, model.longestPeriod()}) {
                Attenuation attenuation =
                        model.attenuation(measure("" + period)).orElseThrow();
                assertThat(attenuation.lnMedian(7, Attenuation.UNKNOWN_RAKE, 20, 0, 400))
                        .as(model.name())
                        .isFinite();
            }
            assertThat(Stream.of("SA(0.005)", "SA(10.5)", "MMI").map(Measure::new))
                    .noneMatch(model::gives);
        }
    }

    @Property(seed = "14", tries = 100)
    void shakingIsWeakerAtTwiceTheDistance(
            @ForAll @DoubleRange(min = 5, max = 8) double magnitude,
            @ForAll @DoubleRange(min = 5, max = 150) double km) {
        for (GroundMotionModel model : GroundMotionModels.all()) {
            Attenuation pga = model.attenuation(Measure.PGA).orElseThrow();
            if (!model.name().startsWith("AtkinsonBoore")
                    || km < 35
                    || km > 100) { // Waves off the Moho arrive from 70 km.
                assertThat(pga.lnMedian(magnitude, 90, 20, 2 * km, 760))
                        .as(model.name())
                        .isLessThan(pga.lnMedian(magnitude, 90, 20, km, 760));
            }
        }
    }

    @Test
    void anUnknownModelIsRefusedWithThoseThatCouldStandIn() {
        assertThatThrownBy(() -> GroundMotionModels.named("BooreAtkinson2008"))
                .hasMessageContainingAll("'BooreAtkinson2008'", "for active-crust, BooreEtAl2014", "ZhaoEtAl2006SSlab");
    }

    @ParameterizedTest
    @CsvFileSource(resources = "openquake-correlations.csv", numLinesToSkip = 2)
    void correlationsMatchOpenQuake(String model, String period1, String period2, double km, double rho) {
        Measure first = period1.equals("0") ? Measure.PGA : measure(period1);

        assertThat(
                        model.startsWith("JB2009")
                                ? Math.exp(-3 * km / Correlations.rangeKm(first, model.endsWith("clustered")))
                                : Correlations.between(first, measure(period2)))
                .isCloseTo(rho, within(1e-6));
    }

    @Test
    void intensityFollowsWordensLines() {
        Worden2012 pgv = Worden2012.after(BOORE);
        Worden2012 pga = Worden2012.after(GroundMotionModels.named("ZhaoEtAl2006Asc"));

        assertThat(Stream.of(1e-4, 0.05, 1.0, 10.0, 1000.0)
                        .mapToDouble(cms -> pgv.intensity(Math.log(cms)))
                        .toArray())
                .containsExactly(new double[] {1, 4.62 + 2.17 * Math.log10(0.05), 3.78, 2.89 + 3.16, 10}, within(1e-9));
        assertThat(Stream.of(1.0, 10.0, 100.0)
                        .mapToDouble(gal -> pga.intensity(Math.log(gal / 980.665)))
                        .toArray())
                .containsExactly(new double[] {1.71, 1.78 + 1.55, -1.60 + 2 * 3.70}, within(1e-9));
        assertThat(pgv.sigma(Math.log(10), 0.6)).isCloseTo(Math.hypot(3.16 * 0.6 / Math.log(10), 0.63), within(1e-9));
        assertThat(pga.sigma(Math.log(0.01), 0.7)).isCloseTo(Math.hypot(1.55 * 0.7 / Math.log(10), 0.66), within(1e-9));
    }
}
