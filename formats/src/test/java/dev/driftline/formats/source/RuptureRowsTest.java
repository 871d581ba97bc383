package dev.driftline.formats.source;

import static dev.driftline.formats.source.SourceSamples.GMM;
import static dev.driftline.formats.source.SourceSamples.read;
import static dev.driftline.formats.source.SourceSamples.seed;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.reference.SeismicSource;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuptureRowsTest {
    private static final String SEED = "source-models/seed-ruptures.csv";

    @Test
    void readsATableAsASpreadsheetSavesIt() {
        String saved = """
                Scenario ruptures
                Rake;ID;Mw;Latitude;Longitude;Depth (m);Annual rate (1/yr);Remark
                -90;near;5,6;44°15'N;11,125;8500;0,04;guessed
                90;far;6,4;44,75;191,5;12 km;7,5E-03;

                ;Total;;;;;0,0475;
                """;
        SourceSamples.Read read = read(saved.getBytes(UTF_16), GMM);

        assertThat(read.sources())
                .containsExactly(new SeismicSource.RuptureTable(
                        "ruptures",
                        "",
                        "All",
                        List.of("near", "far"),
                        Doubles.of(5.6, 6.4),
                        Doubles.of(11.125, -168.5),
                        Doubles.of(44.25, 44.75),
                        Doubles.of(8.5, 12),
                        Doubles.of(-90, 90),
                        Doubles.of(0.04, 0.0075)));
        assertThat(read.warnings()).contains("totals-passed-over", "not read: 'Remark'");
    }

    @Test
    void aTotalIsKnownByItsRateAndNotByItsNameAlone() {
        SourceSamples.Read read = read(seed(SEED, "far", "Max", "0.0012", "0.0012\nTotal,9,88,30,35,0,0.0487"), GMM);

        assertThat(((SeismicSource.RuptureTable) read.sources().get(0)).ids()).containsExactly("near", "Max", "Città");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            rake | rak | lacks rake. The column 'rak'
            annualRate | annualRate (%) | events a year
            magnitude | magnitude (ML) | moment magnitudes
            far | near | Line 3, column 'id': repeats the id 'near' of line 2
            0.04 | -0.04 | Line 2, column 'annualRate': must be from 0
            8.5 | 8500 | Line 2, column 'depth': must be from 0 to 1000
            -90 | 270 | Line 2, column 'rake'
            6.4 | n/a | Line 3, column 'magnitude': must be a number
            ,12,90 | ,12 | Line 3: has 6 of the header's 7 cells
            """)
    void oneFaultRefusesTheTable(String text, String replacement, String reason) {
        assertThatThrownBy(() -> read(seed(SEED, text, replacement), GMM))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(reason);
    }
}
