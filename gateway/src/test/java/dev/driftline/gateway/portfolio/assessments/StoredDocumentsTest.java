package dev.driftline.gateway.portfolio.assessments;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.driftline.contracts.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StoredDocumentsTest {
    private static final String JSON = """
            {"status":"done","name":"Città 12.3456789012345","damage":{"exceedance":[0.047714783361434414,\
            6.754053244553725E-4],"collapse":6.754053244553725E-4},"loss":{"value":801814.0,"annual":49.895330851122736}}""";

    private final SplittableRandom random = new SplittableRandom(1);

    private static void assertComeBack(List<String> texts) {
        List<byte[]> stored = StoredDocuments.of(
                texts.stream().map(text -> text.getBytes(UTF_8)).toList());
        assertThat(stored.stream().map(each -> new String(StoredDocuments.json(each), UTF_8)))
                .containsExactlyElementsOf(texts);
    }

    @Test
    void aDocumentThatWasStoredInFormatOneIsStillRead() {
        byte[] stored = Base64.getMimeDecoder().decode("""
                AQAAAEAotS/9I/VmuWhznQEAsENpdHTDoCABIgJ9Ijp7ODAxODE0fX0J/CXlWEaQTlaGUfQjYSN3N/HO
                ALgikY/JIqIyADgkQwbvvI1UwivcZYGXEgv/Y0g3xP6j71ihxP+qdxgP
                """);

        assertThat(StoredDocuments.json(stored)).asString(UTF_8).isEqualTo(JSON);
    }

    @Test
    void theDictionaryHasNotChanged() throws IOException {
        try (InputStream in = StoredDocuments.class.getResourceAsStream("/documents/format-1.dict")) {
            assertThat(HexFormat.of().formatHex(Sha256.of(in.readAllBytes())))
                    .isEqualTo("b3f0383a79712e82b9936d28b03ead95a08c8f0940aaf8174d0aed72c518f451");
        }
    }

    @Test
    void plainJsonIsReadAsItIs() {
        assertThat(StoredDocuments.json(JSON.getBytes(UTF_8))).asString(UTF_8).isEqualTo(JSON);
    }

    @Test
    void oddNumbersAndMarkersComeBack() {
        assertComeBack(List.of(
                JSON,
                "",
                "0.0000000000000000",
                "000.12345678901234",
                "9.9999999999999999E-96",
                "9.9999999999999999E-97",
                "1.2345678901234E-07",
                "1.2345678901234E-",
                "12.345678901234E-7",
                "0.00000000000000000000000000000001",
                "99999999999999999.99999999999999999999",
                "{\1" + "1.2345678901234\2}"));
    }

    @Test
    void anyMixOfNumberLikeCharactersComesBack() {
        List<String> pieces = List.of("0", "0", "1", "9", "00000", "7205759", "12345678901", ".", ".", "E-", "E", ",");

        assertComeBack(Stream.generate(() ->
                        random.ints(40, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining()))
                .limit(5_000)
                .toList());
    }

    @Test
    void aComputedNumberTakesEightBytesAndItsRepeatOne() {
        String numbers = random.doubles(1_000, -40, 15)
                .mapToObj(power -> Math.exp(power) + "," + Math.exp(power))
                .collect(Collectors.joining(",", "[", "]"));

        assertComeBack(List.of(numbers));
        assertThat(StoredDocuments.of(List.of(numbers.getBytes(UTF_8))).get(0).length)
                .isLessThan(9_500);
    }
}
