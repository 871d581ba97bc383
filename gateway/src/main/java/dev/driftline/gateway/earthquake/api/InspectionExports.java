package dev.driftline.gateway.earthquake.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.event.Ticket;
import dev.driftline.contracts.impact.Inspection;
import dev.driftline.contracts.json.Json;
import dev.driftline.formats.export.CsvOutput;
import dev.driftline.formats.export.GeoJsonOutput;
import dev.driftline.gateway.earthquake.results.Inspections;
import dev.driftline.gateway.platform.export.Exports;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.StreamingOutput;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes inspection lists as CSV and GeoJSON, a line at a time. Both have the same columns, which a GIS can style by. */
@Singleton
class InspectionExports {
    private static final List<String> COLUMNS = List.of(
            "portfolio",
            "buildingId",
            "name",
            "lat",
            "lon",
            "status",
            "priority",
            "score",
            "im",
            "median",
            "sigma",
            "currency",
            "loss",
            "insured",
            "deaths",
            "injuries",
            "states",
            "probabilities",
            "reasonCode",
            "reason",
            "warnings",
            "structure",
            "scoreState",
            "unpriced",
            "tags",
            "observedState",
            "observedTag",
            "observedTime",
            "inspector",
            "note");

    private final Exports exports;

    InspectionExports(Exports exports) {
        this.exports = exports;
    }

    StreamingOutput csv(Inspections.RunList list) {
        return exports.body((sql, out) -> {
            CsvOutput csv = new CsvOutput(out);
            csv.row(COLUMNS);
            Inspections.stream(sql, list, line -> csv.row(cells(line)));
            csv.flush();
        });
    }

    StreamingOutput geoJson(Inspections.RunList list) {
        return exports.body((sql, out) -> {
            GeoJsonOutput features = new GeoJsonOutput(out);
            Inspections.stream(
                    sql,
                    list,
                    line -> features.feature(
                            Ticket.key(line.portfolio(), line.buildingId()), line.lat(), line.lon(), properties(line)));
            features.finish();
        });
    }

    private static Map<String, Object> properties(Inspection line) {
        List<@Nullable Object> cells = cells(line);
        Map<String, Object> properties = new LinkedHashMap<>();
        for (int i = 0; i < cells.size(); i++) {
            Object cell = cells.get(i);
            if (cell != null) {
                properties.put(COLUMNS.get(i), cell);
            }
        }
        if (line.tags() != null) {
            properties.put("tags", line.tags());
        }
        return properties;
    }

    private static List<@Nullable Object> cells(Inspection line) {
        Inspection.SiteMotion shaking = line.shaking();
        Doubles probabilities = line.probabilities();
        Inspection.Observed observed = line.observed();
        return Arrays.<@Nullable Object>asList(
                line.portfolio(),
                line.buildingId(),
                line.name(),
                line.lat(),
                line.lon(),
                line.status().label(),
                line.priority() == null ? null : line.priority().label(),
                line.score(),
                shaking == null ? null : shaking.im().name(),
                shaking == null ? null : shaking.median(),
                shaking == null ? null : shaking.sigma(),
                line.currency(),
                line.loss(),
                line.insured(),
                line.deaths(),
                line.injuries(),
                line.states() == null ? null : String.join(";", line.states()),
                probabilities == null
                        ? null
                        : probabilities.stream().mapToObj(Double::toString).collect(Collectors.joining(";")),
                line.reasonCode(),
                line.reason(),
                line.warnings().isEmpty() ? null : String.join(";", line.warnings()),
                line.structure(),
                line.scoreState(),
                line.unpriced() == null
                        ? null
                        : line.unpriced().stream()
                                .map(part -> part.kind().label() + "=" + part.amount())
                                .collect(Collectors.joining(";")),
                line.tags() == null || line.tags().isEmpty() ? null : new String(Json.write(line.tags()), UTF_8),
                observed == null ? null : observed.state(),
                observed == null || observed.tag() == null
                        ? null
                        : observed.tag().label(),
                observed == null ? null : observed.time().toString(),
                observed == null ? null : observed.inspector(),
                observed == null ? null : observed.note());
    }
}
