package dev.driftline.formats.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.submission.Location;
import dev.driftline.engine.HazardModel;
import dev.driftline.formats.archive.Archive;
import dev.driftline.formats.upload.ReadContext;
import dev.driftline.formats.upload.ReadOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The hazard of published source models, against other programs' results. The files are not part of the project. */
class PublishedHazardTest {
    private static final Path MODELS = Path.of("../../shared/data/source-models");

    private static Path published(String name) {
        assumeTrue(Files.isDirectory(MODELS), "the published source models are not at " + MODELS);
        return MODELS.resolve(name);
    }

    private static ReadContext context(Map<String, String> options) {
        return new ReadContext(ReadOptions.from(options), 5_000_000);
    }

    private static Doubles rates(HazardModel model, Location site, Doubles levels) {
        return model.curves(List.of(site), Map.of(Measure.PGA, levels), Doubles.of())
                .get(0)
                .curves()
                .get(0)
                .annualRates();
    }

    private static Doubles numbers(String line, int skipped) {
        return Doubles.of(Stream.of(line.split(","))
                .skip(skipped)
                .mapToDouble(Double::parseDouble)
                .toArray());
    }

    /**
     * PEER's set 1, against the USGS's nshmp-haz. Cases 8b and 8c cut only the upper tail, at t deviations. Their chances
     * therefore lie between ours and ours times (2Φ(t) − 1) / Φ(t), which is the last column.
     */
    @ParameterizedTest
    @CsvSource({
        "1, 0, 0.2, 1",
        "2, 0, 0.05, 1",
        "4, 0, 0.05, 1",
        "5, 0, 0.2, 1",
        "6, 0, 0.1, 1",
        "7, 0, 0.2, 1",
        "8a, none, 0.2, 1",
        "8b, 2, 0.2, 0.97672",
        "8c, 3, 0.2, 0.99865",
        "10, none, 1, 1",
        "11, none, 1, 1"
    })
    void aPeerCaseIsWithinTwoPercentOfItsPeak(String name, String truncation, String spacing, double leastShare)
            throws IOException {
        Map<String, String> options = Map.of(
                "gmm",
                "SadighEtAl1997",
                "truncation",
                truncation,
                "meshSpacing",
                spacing,
                "areaSpacing",
                "2",
                "binWidth",
                "0.05");
        HazardModel model =
                HazardModel.of(SourceModelFiles.read(published("peer/case" + name + ".xml"), context(options))
                        .model());
        List<String> lines = Files.readAllLines(published("peer/case" + name + "-expected.csv"));
        Doubles levels = numbers(lines.get(0), 3);
        double peak = 0;
        double worst = 0;
        for (String line : lines.subList(1, lines.size())) {
            Doubles row = numbers(line, 1);
            Doubles chances = rates(model, new Location(row.get(1), row.get(0), 800.0), levels)
                    .map(rate -> -Math.expm1(-rate));
            for (int i = 0; i < levels.size(); i++) {
                double expected = row.get(2 + i);
                peak = Math.max(peak, expected);
                worst = Math.max(worst, Math.max(expected - chances.get(i), leastShare * chances.get(i) - expected));
            }
        }
        System.out.printf(Locale.ROOT, "PEER case %s: %.2f%% of the peak%n", name, 100 * worst / peak);

        assertThat(worst).isLessThan(0.02 * peak);
    }

    /** The rates are those of OpenQuake 3.26.2 for the same job, at Port Moresby and Lae. */
    @Test
    void thePapuaNewGuineaJobAgreesWithOpenQuake(@TempDir Path folder) throws IOException {
        Path zip = zip(
                folder,
                published("png2016"),
                "job.ini",
                "source_logic_tree.xml",
                "gsim_logic_tree.xml",
                "source_model_as_cs.xml");
        HazardModel model;
        try (Archive archive = Archive.open(zip)) {
            model = HazardModel.of(
                    SourceModelFiles.read(archive, context(Map.of())).model());
        }
        Doubles levels = Doubles.of(0.103, 0.284, 0.778);
        Doubles moresby = rates(model, new Location(-9.4438, 147.1803, 760.0), levels);
        Doubles lae = rates(model, new Location(-6.73, 146.99, 760.0), levels);

        assertThat(model.summary().sources()).isEqualTo(24);
        for (int i = 0; i < levels.size(); i++) {
            assertThat(moresby.get(i))
                    .isCloseTo(Doubles.of(0.01951773, 0.002839274, 0.0002957739).get(i), withinPercentage(3));
            assertThat(lae.get(i))
                    .isCloseTo(Doubles.of(0.2414588, 0.03695331, 0.004891683).get(i), withinPercentage(3));
        }
    }

    @ParameterizedTest
    @CsvSource({"NFSM_2018_collapsed.xml, 379, 2", "NSHA13_collapsed.xml, 96, 5"})
    void anAustralianModelRunsWithOneGroundMotionModel(String file, int sources, String spacing) {
        Map<String, String> options = Map.of("gmm", "AtkinsonBoore2006Modified2011", "meshSpacing", spacing);
        HazardModel model = HazardModel.of(
                SourceModelFiles.read(published("australia2018/" + file), context(options))
                        .model(),
                100_000_000);
        Doubles adelaide = rates(model, new Location(-34.93, 138.6, 760.0), Doubles.of(0.01, 0.1));

        assertThat(model.summary().sources()).isEqualTo(sources);
        assertThat(adelaide.get(1)).isBetween(1e-5, 1e-2).isLessThan(adelaide.get(0));
    }

    @Test
    void theAustralianLogicTreeIsRefusedWithEveryMissingModel(@TempDir Path folder) throws IOException {
        Path zip = zip(folder, published("australia2018"), "NSHA13_collapsed.xml", "published_gmpe_logic_tree.xml");
        try (Archive files = Archive.open(zip)) {
            assertThatThrownBy(() -> HazardModel.of(
                            SourceModelFiles.read(files, context(Map.of())).model()))
                    .hasMessageContainingAll(
                            "Allen2012", "SomervilleEtAl2009NonCratonic", "ChiouYoungs2014", "could stand in");
        }
    }

    private static Path zip(Path folder, Path from, String... names) throws IOException {
        Path zip = folder.resolve("job.zip");
        try (OutputStream file = Files.newOutputStream(zip);
                ZipOutputStream out = new ZipOutputStream(file)) {
            for (String name : names) {
                out.putNextEntry(new ZipEntry(name));
                Files.copy(from.resolve(name), out);
            }
        }
        return zip;
    }
}
