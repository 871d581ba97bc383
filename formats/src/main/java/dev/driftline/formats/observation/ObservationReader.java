package dev.driftline.formats.observation;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.contracts.check.InvalidInput;
import dev.driftline.contracts.check.Problem;
import dev.driftline.contracts.json.Json;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.exposure.ImportReport;
import dev.driftline.formats.table.BadCell;
import dev.driftline.formats.table.Row;
import dev.driftline.formats.table.Table;
import dev.driftline.formats.table.TableOptions;
import dev.driftline.formats.text.TextFile;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one file of observations, of one earthquake and portfolio, on the caller's thread. The file is a table as people
 * save it, or JSON: one observation, a list of them, or one on each line.
 *
 * <p>A fault of the whole file throws a {@link Refusal}. A fault of one row rejects that row, and the rest are read.
 */
public final class ObservationReader {
    /** All of a file's rows are held in memory. */
    public static final int MOST_ROWS = 100_000;

    private static final long MOST_CHARACTERS = 20_000_000;

    private static final JsonFactory PARSERS = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxDocumentLength(MOST_CHARACTERS)
                    .maxTokenCount(1_000_000)
                    .maxNestingDepth(10)
                    .build())
            .build();

    private final ObjectNode subject = Json.mapper().createObjectNode();
    private final List<ObservationFile.Entry> rows = new ArrayList<>();
    private final List<ImportReport.RowError> errors = new ArrayList<>();
    private long characters;

    private ObservationReader(String earthquake, String portfolio) {
        subject.put("earthquake", earthquake).put("portfolio", portfolio);
    }

    /**
     * Reads a file.
     *
     * @param zone that of a table's times that give none; null for UTC, with a warning
     */
    public static ObservationFile read(
            Path file, String earthquake, String portfolio, TableOptions options, @Nullable ZoneId zone) {
        ObservationReader reader = new ObservationReader(earthquake, portfolio);
        TextFile text = Table.isWorkbook(file) ? null : TextFile.of(file, options.encoding());
        if (text != null && text.start(4096).strip().matches("(?s)[\\[{].*")) {
            return reader.readJson(text);
        }
        try (Table table = Table.open(file, options, ObservationColumns::isKnown)) {
            return reader.readTable(table, zone);
        }
    }

    private ObservationFile readTable(Table table, @Nullable ZoneId zone) {
        ObservationColumns columns = new ObservationColumns(table, zone);
        try (Table.Rows cursor = table.dataRows()) {
            for (Row next = cursor.next(); next != null; next = cursor.next()) {
                Row row = next;
                offer(row.line(), () -> columns.fields(row.requireWhole()), columns::nameOf);
            }
        }
        return new ObservationFile(
                "table",
                columns.described(),
                rows,
                errors,
                Stream.concat(table.warnings().stream(), columns.warnings().stream())
                        .toList());
    }

    private ObservationFile readJson(TextFile text) {
        long number = 0;
        try (Reader in = text.open();
                JsonParser parser = PARSERS.createParser(in)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token != JsonToken.END_ARRAY
                        && (token != JsonToken.START_ARRAY
                                || parser.getParsingContext().getNestingDepth() > 1)) {
                    JsonNode document = Json.mapper().readTree(parser);
                    offer(++number, () -> document, field -> field);
                }
            }
        } catch (JsonProcessingException e) {
            throw new UnreadableFile(
                    "The JSON cannot be read after " + number + " observations: " + e.getOriginalMessage());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new ObservationFile("JSON", List.of(), rows, errors, text.warnings());
    }

    private void offer(long row, Supplier<JsonNode> fields, UnaryOperator<String> columnOf) {
        if (rows.size() + errors.size() == MOST_ROWS || characters > MOST_CHARACTERS) {
            throw new UnreadableFile("A file may hold " + MOST_ROWS + " observations and " + MOST_CHARACTERS
                    + " characters. Send it in parts.");
        }
        try {
            JsonNode document = fields.get();
            document.forEach(value -> characters += value.asText().length());
            rows.add(new ObservationFile.Entry(row, ObservationJson.read(withSubject(document))));
        } catch (BadCell fault) {
            errors.add(new ImportReport.RowError(row, fault.column().isEmpty() ? null : fault.column(), fault.fault()));
        } catch (InvalidInput invalid) {
            Problem first = invalid.problems().get(0);
            errors.add(new ImportReport.RowError(
                    row,
                    first.pointer().isEmpty()
                            ? null
                            : columnOf.apply(first.pointer().substring(1)),
                    first.detail()));
        }
    }

    /** A row may name the earthquake and the portfolio itself, as a message of the topic does, but no others. */
    private JsonNode withSubject(JsonNode document) {
        if (document instanceof ObjectNode fields) {
            subject.properties().forEach(field -> {
                if (fields.hasNonNull(field.getKey())
                        && !fields.get(field.getKey()).equals(field.getValue())) {
                    throw InvalidInput.at("/" + field.getKey(), "must be " + field.getValue() + ", as in the request");
                }
            });
            fields.setAll(subject);
        }
        return document;
    }
}
