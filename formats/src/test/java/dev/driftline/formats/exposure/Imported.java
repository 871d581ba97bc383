package dev.driftline.formats.exposure;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.json.StrictJson;
import dev.driftline.contracts.reference.FixedReferences;
import dev.driftline.contracts.reference.FragilitySet;
import dev.driftline.contracts.reference.References;
import dev.driftline.contracts.submission.Submission;
import dev.driftline.formats.terms.TermsFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What an {@link InventoryReader} made of a file. Options are written as {@code name=value}. */
record Imported(
        ImportReport reading,
        List<JsonNode> submissions,
        List<ImportReport.Rejection> rejections,
        List<TermsFile> terms) {
    private static final FragilitySet.Curves CURVES =
            new FragilitySet.Continuous(Measure.PGA, 0, Doubles.of(0.1, 0.2, 0.3, 0.4), Doubles.of(0.5, 0.5, 0.5, 0.5));
    private static final References REFERENCES = new FixedReferences(Map.of(
            "own",
            new FragilitySet(
                    List.of("a", "b", "c", "d"),
                    Map.of("RM", CURVES, "RC", CURVES, "M5_L", CURVES),
                    Map.of(),
                    Map.of("M5_L_A4", List.of(new FragilitySet.Share("M5_L", 1))))));

    static Imported of(Path file, String... options) {
        return of(file, REFERENCES, options);
    }

    private static Imported of(Path file, References references, String... options) {
        Map<String, List<String>> query = new HashMap<>();
        for (String option : options) {
            query.put(option.substring(0, option.indexOf('=')), List.of(option.substring(option.indexOf('=') + 1)));
        }
        List<JsonNode> submissions = new ArrayList<>();
        List<ImportReport.Rejection> rejections = new ArrayList<>();
        List<TermsFile> terms = new ArrayList<>();
        ImportReport reading = new InventoryReader(
                        "p", "import", new ImportOptions(query), references, Submission.LARGEST)
                .read(file, new InventoryReader.Sink() {
                    @Override
                    public void accept(long line, Submission submission, byte[] json) {
                        submissions.add(StrictJson.parse(json));
                    }

                    @Override
                    public void reject(ImportReport.Rejection rejection) {
                        rejections.add(rejection);
                    }

                    @Override
                    public void terms(List<TermsFile> files) {
                        terms.addAll(files);
                    }
                });
        assertThat(reading.accepted()).isEqualTo(submissions.size());
        assertThat(reading.rejected()).isEqualTo(rejections.size());
        assertThat(reading.rows()).isEqualTo(reading.accepted() + reading.rejected());
        return new Imported(reading, submissions, rejections, terms);
    }

    static Imported ofText(String text, String... options) {
        return ofText(text, REFERENCES, options);
    }

    static Imported ofText(String text, References references, String... options) {
        return ofBytes(text.getBytes(StandardCharsets.UTF_8), references, options);
    }

    static Imported ofBytes(byte[] content, String... options) {
        return ofBytes(content, REFERENCES, options);
    }

    private static Imported ofBytes(byte[] content, References references, String... options) {
        try {
            Path file = Files.write(Files.createTempFile("buildings", null), content);
            try {
                return of(file, references, options);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<String> texts(String pointer) {
        return submissions.stream()
                .map(submission -> submission.at(pointer).asText())
                .toList();
    }

    double sum(String pointer) {
        return submissions.stream()
                .mapToDouble(submission -> submission.at(pointer).asDouble())
                .sum();
    }

    /** Each as "line column: detail". */
    List<String> errors() {
        return rejections.stream()
                .map(ImportReport.Rejection::error)
                .map(error -> error.row() + " " + error.column() + ": " + error.detail())
                .toList();
    }

    String warnings() {
        return reading.warnings().toString();
    }
}
