package dev.driftline.formats.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.driftline.contracts.impact.Observation;
import dev.driftline.contracts.impact.SafetyTag;
import dev.driftline.contracts.result.Warning;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.exposure.ImportReport;
import dev.driftline.formats.table.TableOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ObservationReaderTest {
    @TempDir
    Path folder;

    private ObservationFile read(String text, ZoneId zone) throws IOException {
        return ObservationReader.read(
                Files.writeString(folder.resolve("file"), text), "e", "p", TableOptions.DETECT, zone);
    }

    private static Stream<Observation> observations(ObservationFile file) {
        return file.rows().stream().map(ObservationFile.Entry::observation);
    }

    @Test
    void aTableIsReadAsPeopleSaveIt() throws IOException {
        ObservationFile file = read("""
                \uFEFFInspections of the old town
                Building ID;Damage state;Placard;Date;Notes;Random
                007;none;N/A;2026-07-01 9:30;"Cracked; leaning";Yes
                8;3,0;RED;2026/07/01;none;0
                9;-;Green;2026-07-01T09:30:00-05:00;;
                """, ZoneId.of("Europe/Rome"));

        assertThat(observations(file))
                .containsExactly(
                        new Observation(
                                "e",
                                null,
                                "p",
                                "007",
                                "none",
                                null,
                                Instant.parse("2026-07-01T07:30:00Z"),
                                null,
                                "Cracked; leaning",
                                true),
                        new Observation(
                                "e",
                                null,
                                "p",
                                "8",
                                "3",
                                SafetyTag.RED,
                                Instant.parse("2026-06-30T22:00:00Z"),
                                null,
                                "none",
                                false),
                        new Observation(
                                "e",
                                null,
                                "p",
                                "9",
                                null,
                                SafetyTag.GREEN,
                                Instant.parse("2026-07-01T14:30:00Z"),
                                null,
                                null,
                                null));
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void aBadRowIsRejectedWithItsLineAndTheRestAreRead() throws IOException {
        ObservationFile file = read("""
                id,state,Placard,time,portfolio,randon
                a,,,,,
                b,,blue,,,
                c,1,,01/02/2026,,
                d,1,,2026-02-30,,
                e,1,,,another,
                f,1,,2026-02-03 10:00,p,
                """, null);

        assertThat(file.errors())
                .extracting(ImportReport.RowError::row, ImportReport.RowError::column)
                .containsExactly(
                        tuple(2L, null),
                        tuple(3L, "Placard"),
                        tuple(4L, "time"),
                        tuple(5L, "time"),
                        tuple(6L, "portfolio"));
        assertThat(file.errors().get(1).detail()).contains("green", "yellow", "red");
        assertThat(observations(file)).extracting(Observation::id).containsExactly("f");
        assertThat(file.warnings()).extracting(Warning::code).containsExactly("near-miss-column", "assumed-utc");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[{'id': 'a', 'state': 2}, {'id': 'b', 'state': 2, 'time': '+99999-01-01T00:00:00Z'}]",
                "{'id': 'a', 'state': '2'}\n{'id': 'b', 'stat': 1}"
            })
    void jsonIsAListOrOneOnEachLine(String json) throws IOException {
        ObservationFile file = read(json.replace('\'', '"'), null);

        assertThat(observations(file))
                .extracting(Observation::id, Observation::state)
                .containsExactly(tuple("a", "2"));
        assertThat(file.errors()).extracting(ImportReport.RowError::row).containsExactly(2L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"[{\"id\": \"a\", \"state\": 2}", "id,grade\na,2", ""})
    void aFileThatIsCutShortOrLacksAColumnIsRefused(String text) {
        assertThatThrownBy(() -> read(text, null)).isInstanceOf(UnreadableFile.class);
    }
}
