package dev.driftline.contracts.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.check.InvalidInput;
import dev.driftline.contracts.check.Problem;
import dev.driftline.contracts.event.Money;
import dev.driftline.contracts.submission.Submission;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StrictJsonTest {
    private static final String VALID = """
            {"portfolio": "p", "buildingId": "b", "location": {"lat": 1, "lon": 2},
             "structure": {"im": "SA(1)", "medians": [0.2, 0.4], "betas": [0.5, 0.5], "type": "lognormal"}}""";

    private static Submission read(String json) {
        return StrictJson.read(json.getBytes(UTF_8), Submission.class);
    }

    private static List<Problem> problems(String json) {
        return catchThrowableOfType(InvalidInput.class, () -> read(json)).problems();
    }

    @Test
    void readsWhatItWrites() {
        Submission submission = read("\uFEFF" + VALID);
        assertThat(submission.structure().measure()).hasToString("SA(1.0)");
        assertThat(StrictJson.read(Json.write(submission), Submission.class)).isEqualTo(submission);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "lat": 1     | "lat": 91            | /location/lat         | at most 90
            "lat": 1     | "lat": "1"           | /location/lat         | but is the text '1'
            "lat": 1     | "lat": null          | /location/lat         | is required
            "lat": 1     | "lat": NaN           | /location/lat         | Not valid JSON at line 1
            "lat": 1     | "lat": 1, "lat": 2   | /location/lat         | Duplicate field
            "lat": 1     | "Latt": 1            | /location/Latt        | Did you mean 'lat'?
            "lat": 1     | "lat": 1, "a/b": 1   | /location/a~1b        | not a known field
            0.4]         | 1e999]               | /structure/medians/1  | a finite number
            0.4]         | null]                | /structure/medians/1  | but is null
            0.4]         | 0.4, 0.6]            | /structure/betas      | one item for each
            lognormal    | lognormol            | /structure/type       | Did you mean 'lognormal'?
            SA(1)        | pga                  | /structure/im         | PGA, PGV
            "b"          | 7                    | /buildingId           | must be text
            "b"          | "b", "revision": 1.5 | /revision             | a whole number
            "b"          | "b", "name": "\\u0000" | /name               | NUL
            "b"          | "b", "name": "\\ud800" | /name               | surrogate
            "p"          | "a/b"                | /portfolio            | letters, digits
            """)
    void pointsAtTheFault(String from, String to, String pointer, String detail) {
        Problem first = problems(VALID.replace(from, to)).get(0);
        assertThat(first.pointer()).isEqualTo(pointer);
        assertThat(first.detail()).contains(detail);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", "null", "[]", "7", "{", "{} {}"})
    void refusesWhatIsNotOneObject(String json) {
        assertThat(problems(json)).extracting(Problem::pointer).containsExactly("");
    }

    @Test
    void reportsEveryFaultAtOnce() {
        assertThat(problems("{}")).extracting(Problem::pointer).contains("/portfolio", "/buildingId", "/structure");
    }

    @Test
    void namesTheLimitOnNesting() {
        assertThat(problems("[".repeat(33) + "]".repeat(33)).get(0).detail()).contains("nesting depth", "32");
    }

    @Test
    void letsNoNaNOut() {
        assertThatThrownBy(() -> Json.write(new Money("EUR", Double.NaN)))
                .isInstanceOf(Refusal.class)
                .hasMessageStartingWith("/amount");
        assertThatThrownBy(() -> Json.write(Map.of("rates", Doubles.of(1, Double.POSITIVE_INFINITY))))
                .isInstanceOf(Refusal.class);
    }
}
