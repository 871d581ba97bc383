package dev.driftline.formats.export;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.reference.FaultSurface;
import dev.driftline.contracts.reference.SeismicSource;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.formats.export.GeoJsonOutput.Geometry;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes a source model as GeoJSON, a feature for each source. A simple fault is its trace, and any other fault its
 * outline as seen from above. A shape that crosses the antimeridian stays whole, with longitudes past 180.
 */
public final class SourceFeatures {
    private SourceFeatures() {}

    public static void write(SourceModel model, OutputStream out) throws IOException {
        GeoJsonOutput features = new GeoJsonOutput(out);
        for (int place = 0; place < model.files().size(); place++) {
            SourceModel.SourceFile file = model.files().get(place);
            double weight = weight(model, place);
            for (SeismicSource source : file.sources()) {
                Map<String, Object> properties = new LinkedHashMap<>();
                properties.put("name", source.name());
                properties.put("region", source.region());
                properties.put("file", file.name());
                properties.put("weight", weight);
                if (source instanceof SeismicSource.RuptureTable table) {
                    writeRows(table, properties, features);
                } else {
                    features.feature(source.id(), describe(source, properties), properties);
                }
            }
        }
        features.finish();
    }

    /** The weight of the branches that have the file. */
    private static double weight(SourceModel model, int file) {
        return model.branches().stream()
                .filter(branch -> branch.files().contains(file))
                .mapToDouble(SourceModel.Branch::weight)
                .sum();
    }

    private static void writeRows(
            SeismicSource.RuptureTable table, Map<String, Object> properties, GeoJsonOutput features)
            throws IOException {
        properties.put("kind", "rupture");
        for (int row = 0; row < table.ids().size(); row++) {
            properties.put("magnitude", table.magnitudes().get(row));
            properties.put("depth", table.depths().get(row));
            properties.put("rake", table.rakes().get(row));
            properties.put("annualRate", table.annualRates().get(row));
            features.feature(
                    table.ids().get(row), table.lats().get(row), table.lons().get(row), properties);
        }
    }

    /** Adds what only the source's kind has to the properties, and returns its shape. */
    private static Geometry describe(SeismicSource source, Map<String, Object> properties) {
        if (source instanceof SeismicSource.Points points) {
            properties.put("kind", "points");
            putDepths(points.rectangles().upperDepth(), points.rectangles().lowerDepth(), properties);
            return new Geometry("MultiPoint", positions(points.lons(), points.lats()));
        } else if (source instanceof SeismicSource.Area area) {
            properties.put("kind", "area");
            putDepths(area.rectangles().upperDepth(), area.rectangles().lowerDepth(), properties);
            return new Geometry("Polygon", polygon(positions(area.lons(), area.lats())));
        } else if (source instanceof SeismicSource.Fault fault) {
            properties.put("kind", "fault");
            properties.put("rake", fault.rake());
            return describe(fault.surface(), properties);
        }
        SeismicSource.Characteristic fault = (SeismicSource.Characteristic) source;
        properties.put("kind", "characteristic");
        properties.put("rake", fault.rake());
        return describe(fault.surface(), properties);
    }

    private static Geometry describe(FaultSurface surface, Map<String, Object> properties) {
        if (surface instanceof FaultSurface.Simple simple) {
            properties.put("dip", simple.dip());
            putDepths(simple.upperDepth(), simple.lowerDepth(), properties);
            return new Geometry("LineString", unbroken(positions(simple.lons(), simple.lats())));
        }
        List<FaultSurface.Line> lines = surface instanceof FaultSurface.Complex complex
                ? complex.edges()
                : ((FaultSurface.Planes) surface).planes();
        var depths =
                lines.stream().flatMapToDouble(line -> line.depths().stream()).summaryStatistics();
        putDepths(depths.getMin(), depths.getMax(), properties);
        if (surface instanceof FaultSurface.Planes) {
            return new Geometry(
                    "MultiPolygon",
                    lines.stream().map(plane -> polygon(positions(plane))).toList());
        }
        List<double[]> bottom = new ArrayList<>(positions(lines.get(lines.size() - 1)));
        Collections.reverse(bottom);
        return new Geometry(
                "Polygon",
                polygon(Stream.concat(positions(lines.get(0)).stream(), bottom.stream())
                        .toList()));
    }

    private static void putDepths(double upper, double lower, Map<String, Object> properties) {
        properties.put("upperDepth", upper);
        properties.put("lowerDepth", lower);
    }

    private static List<double[]> positions(FaultSurface.Line line) {
        return positions(line.lons(), line.lats());
    }

    private static List<double[]> positions(Doubles lons, Doubles lats) {
        return IntStream.range(0, lons.size())
                .mapToObj(i -> new double[] {lons.get(i), lats.get(i)})
                .toList();
    }

    /** Moves each position by whole turns, to within half a turn of the one before. */
    private static List<double[]> unbroken(List<double[]> line) {
        for (int i = 1; i < line.size(); i++) {
            line.get(i)[0] += 360 * Math.rint((line.get(i - 1)[0] - line.get(i)[0]) / 360);
        }
        return line;
    }

    /** The one ring of a polygon: closed and anticlockwise, as RFC 7946 has it. */
    private static List<List<double[]>> polygon(List<double[]> corners) {
        List<double[]> ring = new ArrayList<>(unbroken(corners));
        if (!Arrays.equals(ring.get(0), ring.get(ring.size() - 1))) {
            ring.add(ring.get(0));
        }
        double twiceTheArea = IntStream.range(1, ring.size())
                .mapToDouble(i -> ring.get(i - 1)[0] * ring.get(i)[1] - ring.get(i)[0] * ring.get(i - 1)[1])
                .sum();
        if (twiceTheArea < 0) {
            Collections.reverse(ring);
        }
        return List.of(ring);
    }
}
