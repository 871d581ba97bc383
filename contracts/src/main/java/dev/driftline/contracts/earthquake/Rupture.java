package dev.driftline.contracts.earthquake;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.check.Checked;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.check.Size;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A rupture's outline, as a GeoJSON geometry (RFC 7946). A position is longitude, latitude and, optionally, a depth.
 * An edge takes the short way round, so an outline may cross the 180th meridian.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@Doc("A rupture's outline or trace, as a GeoJSON geometry.")
public sealed interface Rupture extends Checked {
    /** A rupture travels with every batch of buildings, so it must stay small. */
    int MOST_POSITIONS = 2000;

    /** The points and traces, each as a run of positions. */
    default List<List<Doubles>> lines() {
        return List.of();
    }

    /** The areas, each as its outer ring and then its holes. */
    default List<List<List<Doubles>>> polygons() {
        return List.of();
    }

    /** Every run of positions: the lines, and the rings of the polygons. */
    default List<List<Doubles>> paths() {
        return Stream.concat(lines().stream(), polygons().stream().flatMap(List::stream))
                .toList();
    }

    /** Checks each position, ring and line; {@code problems} stands at the coordinates. */
    void checkCoordinates(Problems problems);

    @Override
    default void check(Problems problems) {
        int positions = paths().stream().mapToInt(List::size).sum();
        Problems at = problems.at("coordinates");
        if (at.require(
                positions <= MOST_POSITIONS,
                "must have at most " + MOST_POSITIONS + " positions, but has " + positions)) {
            checkCoordinates(at);
        }
    }

    /** A single point. */
    @JsonTypeName("Point")
    record Point(
            Doubles coordinates, @Size(max = 6) @Nullable Doubles bbox) implements Rupture {
        @Override
        public List<List<Doubles>> lines() {
            return List.of(List.of(coordinates));
        }

        @Override
        public void checkCoordinates(Problems problems) {
            position(coordinates, problems);
        }
    }

    /** A fault's trace. */
    @JsonTypeName("LineString")
    record LineString(
            List<Doubles> coordinates,
            @Size(max = 6) @Nullable Doubles bbox) implements Rupture {
        @Override
        public List<List<Doubles>> lines() {
            return List.of(coordinates);
        }

        @Override
        public void checkCoordinates(Problems problems) {
            line(coordinates, problems);
        }
    }

    /** The traces of several segments. */
    @JsonTypeName("MultiLineString")
    record MultiLineString(
            List<List<Doubles>> coordinates,
            @Size(max = 6) @Nullable Doubles bbox) implements Rupture {
        @Override
        public List<List<Doubles>> lines() {
            return coordinates;
        }

        @Override
        public void checkCoordinates(Problems problems) {
            each(coordinates, 1, problems, Rupture::line);
        }
    }

    /** A plane, seen from above. */
    @JsonTypeName("Polygon")
    record Polygon(
            List<List<Doubles>> coordinates,
            @Size(max = 6) @Nullable Doubles bbox) implements Rupture {
        @Override
        public List<List<List<Doubles>>> polygons() {
            return List.of(coordinates);
        }

        @Override
        public void checkCoordinates(Problems problems) {
            polygon(coordinates, problems);
        }
    }

    /** Several planes, seen from above. */
    @JsonTypeName("MultiPolygon")
    record MultiPolygon(
            List<List<List<Doubles>>> coordinates,
            @Size(max = 6) @Nullable Doubles bbox) implements Rupture {
        @Override
        public List<List<List<Doubles>>> polygons() {
            return coordinates;
        }

        @Override
        public void checkCoordinates(Problems problems) {
            each(coordinates, 1, problems, Rupture::polygon);
        }
    }

    private static void polygon(List<List<Doubles>> rings, Problems problems) {
        each(rings, 1, problems, Rupture::ring);
    }

    private static void ring(List<Doubles> ring, Problems problems) {
        each(ring, 4, problems, Rupture::position);
        if (problems.none()) {
            Doubles first = ring.get(0);
            Doubles last = ring.get(ring.size() - 1);
            problems.require(first.get(0) == last.get(0) && first.get(1) == last.get(1), "must end where it starts");
        }
    }

    private static void line(List<Doubles> line, Problems problems) {
        each(line, 2, problems, Rupture::position);
    }

    private static void position(Doubles position, Problems problems) {
        if (problems.require(
                position.size() == 2 || position.size() == 3,
                "must be [longitude, latitude], with or without a depth")) {
            problems.at(0).require(Math.abs(position.get(0)) <= 360, "must be a longitude, from -360 to 360");
            problems.at(1)
                    .require(
                            Math.abs(position.get(1)) <= 90,
                            "must be a latitude, from -90 to 90: longitude comes first");
        }
    }

    private static <T> void each(List<T> items, int fewest, Problems problems, BiConsumer<T, Problems> check) {
        problems.require(items.size() >= fewest, "must have at least " + fewest + " items, but has " + items.size());
        for (int i = 0; i < items.size(); i++) {
            check.accept(items.get(i), problems.at(i));
        }
    }
}
