package dev.driftline.formats.earthquake;

import static dev.driftline.formats.earthquake.Reports.GRID;
import static dev.driftline.formats.earthquake.Reports.UNCERTAINTY;
import static dev.driftline.formats.earthquake.Reports.layer;
import static dev.driftline.formats.earthquake.Reports.read;
import static dev.driftline.formats.earthquake.SourceReadersTest.FEATURE;
import static dev.driftline.formats.earthquake.SourceReadersTest.QUAKEML;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class ZippedReportsTest {
    static byte[] zip(String... namesAndTexts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i < namesAndTexts.length; i += 2) {
                zip.putNextEntry(new ZipEntry(namesAndTexts[i]));
                zip.write(namesAndTexts[i + 1].getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static void assertWhole(EarthquakeReport report) {
        assertThat(layer(report, "PGA").medians()).startsWith(0.015f);
        assertThat(layer(report, "PGA").sigmas()).startsWith(1.5f);
    }

    @Test
    void findsTheGridAndItsUncertaintyAmongAProductsFiles() throws IOException {
        assertWhole(read(
                zip(
                        "download/rock_grid.xml",
                        GRID.replace("1.5", "9"),
                        "download/grid.xml",
                        GRID,
                        "download/uncertainty.xml",
                        UNCERTAINTY,
                        "download/info.json",
                        "{\"magnitude\": 6}",
                        "quakeml.xml",
                        QUAKEML),
                null,
                null));
    }

    @Test
    void tellsFilesOfOtherNamesByTheirContent() throws IOException {
        assertWhole(read(zip("a.xml", UNCERTAINTY, "b.xml", GRID), null, null));
    }

    @Test
    void readsEachOfTheTwoFromItsOwnZip() throws IOException {
        assertWhole(read(zip("grid.xml", GRID), zip("uncertainty.xml", UNCERTAINTY), null));
    }

    @Test
    void readsAZippedSource() throws IOException {
        assertThat(read(zip("e.xml", QUAKEML, "readme.txt", "From the archive"), null, null))
                .isEqualTo(read(QUAKEML));
        assertThat(read(zip("e.geojson", FEATURE), null, null)).isEqualTo(read(FEATURE));
    }

    @Test
    void refusesAZipThatLeavesADoubt() {
        assertThatThrownBy(() -> read(zip("a/grid.xml", GRID, "b/grid.xml", GRID), null, null))
                .hasMessageContainingAll("several ShakeMap grids", "b/grid.xml");
        assertThatThrownBy(() -> read(zip("a.txt", "a", "uncertainty.xml", UNCERTAINTY), null, null))
                .hasMessageContainingAll("no ShakeMap grid", "a.txt");
        assertThatThrownBy(() -> read(zip("grid.xml", GRID, "uncertainty.xml", "Not Found"), null, null))
                .hasMessageContaining("not a ShakeMap's uncertainty.xml");
    }
}
