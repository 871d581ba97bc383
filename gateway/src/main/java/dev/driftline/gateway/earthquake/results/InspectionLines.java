package dev.driftline.gateway.earthquake.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.impact.Inspection;
import dev.driftline.contracts.json.Json;
import dev.driftline.engine.internal.earthquake.Breakdown;
import dev.driftline.engine.internal.earthquake.ListedBuilding;
import dev.driftline.gateway.platform.database.Columns;
import dev.driftline.gateway.platform.database.Sql;
import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Gives the lines of a run's inspection list: what the run stored, with each building's observation, and its current name and tags. It works
 * within the caller's snapshot.
 */
final class InspectionLines {
    private static final TypeReference<Map<String, String>> TAGS = new TypeReference<>() {};

    /** A list is read in parts, so that an export's memory does not grow with it. */
    private static final int LINES_PER_PART = 20_000;

    private static final String DESCRIPTIONS = """
            select line.number, b.name, b.structure, b.tags
            from unnest(?::text[], ?::text[]) with ordinality as line (portfolio, building_id, number)
            left join lateral (select name, structure, tags from buildings
                where portfolio = line.portfolio and building_id = line.building_id offset 0) b on true
            order by line.number
            """;

    record Line(Place place, Inspection inspection) {}

    /** Takes the lines of a list. */
    @FunctionalInterface
    interface Sink {
        void accept(Line line) throws IOException;
    }

    private record Model(UUID id, Measure im, List<String> states) {}

    private InspectionLines() {}

    /** Gives the lines after a place, in order: all of them, if there is no limit. */
    static void forEach(Sql sql, long run, InspectionQuery query, Place after, @Nullable Integer limit, Sink sink)
            throws SQLException {
        ObservedLines observed = new ObservedLines(sql, run, query.scope());
        Predicate<StoredLine> passes = observed.filter(query.observed());
        int left = limit == null ? Integer.MAX_VALUE : limit;
        if (query.sample() != null) {
            RandomLines sample = new RandomLines(query.sample());
            StoredLines.forEach(sql, run, query.scope(), line -> {
                double rank = line.place().rank();
                if (rank >= query.firstRank() && rank <= query.lastRank() && passes.test(line)) {
                    sample.accept(line);
                }
            });
            describe(sql, sample.after(after).stream().limit(left).toList(), observed, sink);
            return;
        }
        Place from = after;
        // Only a filter leaves a page short, and then the parts grow.
        for (int wanted = Math.min(left, LINES_PER_PART); ; wanted = Math.min(4 * wanted, LINES_PER_PART)) {
            List<StoredLine> part = query.outside()
                    ? OutsideBuildings.next(sql, run, query.scope(), from, wanted)
                    : StoredLines.next(sql, run, query, from, wanted);
            List<StoredLine> passed = part.stream().filter(passes).limit(left).toList();
            describe(sql, passed, observed, sink);
            left -= passed.size();
            if (left == 0 || part.size() < wanted) {
                return;
            }
            from = part.get(wanted - 1).place();
        }
    }

    private static void describe(Sql sql, List<StoredLine> lines, ObservedLines observed, Sink sink)
            throws SQLException {
        Map<Place, Inspection.Observed> observations = observed.of(lines);
        Map<UUID, Model> models = models(sql, lines);
        Columns<StoredLine> columns = new Columns<>(lines);
        sql.stream(
                DESCRIPTIONS,
                row -> {
                    StoredLine line = lines.get(row.getInt(1) - 1);
                    sink.accept(new Line(
                            line.place(),
                            inspection(line, building(line, row), models)
                                    .withObserved(observations.get(line.place()))));
                },
                columns.texts(line -> line.place().portfolio()),
                columns.texts(line -> line.place().buildingId()));
    }

    private static Map<UUID, Model> models(Sql sql, List<StoredLine> lines) throws SQLException {
        Object ids = lines.stream()
                .map(StoredLine::figures)
                .filter(Objects::nonNull)
                .map(StoredLine.Figures::model)
                .distinct()
                .map(UUID::toString)
                .toArray(String[]::new);
        return sql
                .list(
                        "select id, im, states from earthquake_models where id = any(?::text[]::uuid[])",
                        row -> new Model(
                                row.getObject(1, UUID.class),
                                new Measure(row.getString(2)),
                                List.of(Json.read(row.getString(3).getBytes(UTF_8), String[].class))),
                        ids)
                .stream()
                .collect(Collectors.toMap(Model::id, model -> model));
    }

    private static ListedBuilding building(StoredLine line, ResultSet row) throws SQLException, IOException {
        String tags = row.getString("tags");
        return new ListedBuilding(
                line.place().portfolio(),
                line.place().buildingId(),
                row.getString("name"),
                row.getString("structure"),
                tags == null ? null : Json.mapper().readValue(tags, TAGS),
                optional(line.lat()),
                optional(line.lon()));
    }

    private static Inspection inspection(StoredLine line, ListedBuilding building, Map<UUID, Model> models) {
        StoredLine.Figures figures = line.figures();
        if (figures == null) {
            return building.excluded(
                    line.place().rank() == Place.OUTSIDE ? Inspection.Outcome.OUTSIDE : Inspection.Outcome.NOT_ASSESSED,
                    requireNonNull(line.reason()));
        }
        Model model = requireNonNull(models.get(figures.model()));
        return building.assessed(
                new ListedBuilding.Shaken(
                        new Inspection.SiteMotion(
                                model.im(), shortestDecimal(figures.median()), shortestDecimal(figures.sigma())),
                        figures.caveats(),
                        line.score(),
                        model.states(),
                        Doubles.of(figures.probabilities())),
                new ListedBuilding.Priced(
                        figures.currency(),
                        optional(figures.loss()),
                        optional(figures.insured()),
                        optional(figures.deaths()),
                        optional(figures.injuries()),
                        Breakdown.unpricedIn(figures.unpriced())));
    }

    private static @Nullable Double optional(double figure) {
        return Double.isNaN(figure) ? null : figure;
    }

    /** A ShakeMap's values are floats: 0.3 should read as 0.3, and not as 0.30000001192. */
    private static double shortestDecimal(float value) {
        return Double.parseDouble(Float.toString(value));
    }
}
