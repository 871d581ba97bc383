package dev.driftline.formats.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.event.Origin;
import dev.driftline.contracts.event.TicketSalvage;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.json.StrictJson;
import dev.driftline.contracts.submission.Submission;
import dev.driftline.formats.LimitExceeded;
import dev.driftline.formats.Spool;
import dev.driftline.formats.earthquake.EarthquakeReader;
import dev.driftline.formats.export.SourceFeatures;
import dev.driftline.formats.exposure.InventoryFuzzing;
import dev.driftline.formats.ida.IdaTable;
import dev.driftline.formats.observation.ObservationReader;
import dev.driftline.formats.reference.ReferenceFuzzing;
import dev.driftline.formats.source.SourceSamples;
import dev.driftline.formats.table.Row;
import dev.driftline.formats.table.Table;
import dev.driftline.formats.table.TableOptions;
import dev.driftline.formats.terms.TermsReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Locale;
import java.util.function.Consumer;

/** What is fuzzed. Each has a folder of inputs under {@code fuzz/}. Some share a reader, which tells formats by content. */
enum Parser {
    SUBMISSIONS,
    TABLES,
    IDA,
    IMPORTS,
    TERMS,
    ZIP,
    EXPOSURE_JOB,
    SHAPEFILE,
    GEOPACKAGE,
    PARQUET,
    RECORDS,
    NRML,
    HAZARD_MAPS,
    SOURCE_MODELS,
    SOURCE_JOB,
    SHAKEMAP,
    QUAKEML,
    RUPTURES,
    OBSERVATIONS,
    GEOJSON;

    private static final int MOST_BYTES = 1_000_000;
    private static final EarthquakeReader REPORTS = new EarthquakeReader(10_000, MOST_BYTES);

    String folder() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns whether the input was accepted. Anything but that, or a refusal with a reason, is thrown. */
    boolean accepts(byte[] input) throws IOException {
        try {
            read(input);
            return true;
        } catch (Refusal | LimitExceeded refusal) {
            assertThat(refusal.getMessage()).isNotBlank();
        }
        return false;
    }

    private void read(byte[] input) throws IOException {
        switch (this) {
            case SUBMISSIONS -> submission(input);
            case RECORDS, NRML, HAZARD_MAPS -> ReferenceFuzzing.read(input);
            case SOURCE_MODELS -> sourceModel(input, SourceSamples.GMM);
            case SOURCE_JOB -> sourceModel(InventoryFuzzing.zipped(input, SourceSamples.JOB));
            case TABLES -> spooled(input, Parser::table);
            case IMPORTS, ZIP, GEOPACKAGE, PARQUET -> imported(input);
            case EXPOSURE_JOB -> imported(InventoryFuzzing.zipped(input, InventoryFuzzing.JOB));
            case SHAPEFILE -> imported(InventoryFuzzing.zipped(input, InventoryFuzzing.SHAPEFILE));
            case TERMS ->
                spooled(
                        input,
                        file -> new TermsReader(TableOptions.DETECT, rows -> {})
                                .read(file.path(), new ArrayList<>())
                                .forEach(Json::write));
            case OBSERVATIONS ->
                spooled(
                        input,
                        file -> Json.write(ObservationReader.read(file.path(), "e", "p", TableOptions.DETECT, null)));
            case IDA -> spooled(input, file -> IdaTable.read(file.path(), TableOptions.DETECT));
            case SHAKEMAP, QUAKEML, GEOJSON ->
                spooled(input, file -> REPORTS.read(file, null, null, report -> Json.write(report.source())));
            case RUPTURES ->
                spooled(input, file -> REPORTS.read(file, null, "e", report -> Json.write(report.source())));
        }
    }

    /** What is accepted must also be fit to draw. */
    private static void sourceModel(byte[] input, String... options) throws IOException {
        SourceFeatures.write(SourceSamples.read(input, options).model(), OutputStream.nullOutputStream());
    }

    private static void imported(byte[] input) throws IOException {
        spooled(input, file -> InventoryFuzzing.read(file.path()));
    }

    private static void spooled(byte[] input, Consumer<Spool> reader) throws IOException {
        try (Spool file = Spool.of(new ByteArrayInputStream(input), MOST_BYTES)) {
            reader.accept(file);
        }
    }

    private static void submission(byte[] input) {
        JsonNode document = StrictJson.parse(input);
        TicketSalvage.from(document, new Origin(Instant.EPOCH, 0, 0));
        Json.write(StrictJson.bind(document, Submission.class));
    }

    private static void table(Spool file) {
        try (Table table = Table.open(file.path(), TableOptions.DETECT);
                Table.Rows rows = table.rows()) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                for (int column = 0; column < table.header().size(); column++) {
                    if (row.isNumber(column)) {
                        assertThat(row.number(column)).isFinite();
                    }
                }
            }
        }
    }
}
