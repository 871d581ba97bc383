package dev.driftline.engine.internal.hazard.source;

import dev.driftline.contracts.reference.FaultSurface;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.engine.internal.geo.UnitVector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Cuts the faults of one model into meshes, and refuses to go on once they would fill the memory. For one thread. */
final class Mesher {
    /** About 64 MB. */
    private static final int MOST_NODES = 2_000_000;

    private final SourceModel.Settings settings;
    private double nodes;

    Mesher(SourceModel.Settings settings) {
        this.settings = settings;
    }

    double simpleSpacing() {
        return settings.meshSpacing();
    }

    FaultMesh mesh(FaultSurface surface) {
        if (surface instanceof FaultSurface.Simple simple) {
            return simple(simple, settings.meshSpacing());
        } else if (surface instanceof FaultSurface.Complex complex) {
            return complex(complex, settings.complexMeshSpacing());
        }
        throw Require.refusal("only a characteristic source can be made of planes.");
    }

    /** Counts nodes, or other things of their size, against the model's limit. */
    void reserve(double more) {
        nodes += more;
        Require.that(
                nodes <= MOST_NODES,
                "with this source, the model's meshes pass the limit of 2,000,000 nodes. Give a larger meshSpacing or"
                        + " areaSpacing.");
    }

    private FaultMesh simple(FaultSurface.Simple fault, double spacing) {
        Require.dip(fault.dip());
        Require.layer(fault.upperDepth(), fault.lowerDepth());
        List<UnitVector> trace = Require.places("a fault's trace", fault.lons(), fault.lats(), 2);
        double length = length(trace.stream().map(place -> new Node(place, 0)).toList());
        double sinDip = Math.sin(Math.toRadians(fault.dip()));
        double cosDip = Math.cos(Math.toRadians(fault.dip()));
        int rows = cells("width", (fault.lowerDepth() - fault.upperDepth()) / sinDip, spacing);
        reserve((rows + 1.0) * (cells("length", length, spacing) + 1.0));
        LocalPlane atStart = LocalPlane.at(trace.get(0));
        UnitVector end = trace.get(trace.size() - 1);
        Require.that(
                trace.get(0).kilometresTo(end) > 1e-6, "the fault's trace ends where it starts, so it has no strike.");
        double strike = Math.atan2(atStart.x(end), atStart.y(end));
        List<UnitVector> top = chords(trace, spacing);
        Require.meshFits(
                top.size() > 1, "the fault is shorter than half a cell of its mesh. Give a smaller meshSpacing.");
        return new FaultMesh(rows, top.size() - 1, column -> {
            LocalPlane map = LocalPlane.at(top.get(column));
            return IntStream.rangeClosed(0, rows)
                    .mapToObj(row -> {
                        double depth = fault.upperDepth() + row * spacing * sinDip;
                        double out = depth * cosDip / sinDip;
                        return new Node(map.place(out * Math.cos(strike), -out * Math.sin(strike)), depth);
                    })
                    .toList();
        });
    }

    /** Walks a trace in chords of one length. What is left at the end makes a whole step if it is over half of one. */
    private static List<UnitVector> chords(List<UnitVector> trace, double chord) {
        List<UnitVector> nodes = new ArrayList<>(List.of(trace.get(0)));
        LocalPlane map = LocalPlane.at(trace.get(0));
        UnitVector from = trace.get(0);
        for (UnitVector to : trace.subList(1, trace.size())) {
            while (map.origin().kilometresTo(to) >= chord) {
                // Where the segment leaves the circle around the last node.
                double x = map.x(from);
                double y = map.y(from);
                double dx = map.x(to) - x;
                double dy = map.y(to) - y;
                double a = dx * dx + dy * dy;
                double b = x * dx + y * dy;
                double share = (Math.sqrt(Math.max(0, b * b + a * (chord * chord - x * x - y * y))) - b) / a;
                from = map.place(x + share * dx, y + share * dy);
                nodes.add(from);
                map = LocalPlane.at(from);
            }
            from = to;
        }
        double left = map.origin().kilometresTo(from);
        if (left > chord / 2) {
            nodes.add(map.place(map.x(from) * chord / left, map.y(from) * chord / left));
        }
        return nodes;
    }

    private FaultMesh complex(FaultSurface.Complex fault, double spacing) {
        Require.within("the number of a complex fault's edges", fault.edges().size(), 2, 1000);
        List<List<Node>> edges = fault.edges().stream()
                .map(edge -> Node.of("a fault's edge", edge, 2))
                .toList();
        int columns = cells(
                "length", edges.stream().mapToDouble(Mesher::length).average().orElseThrow(), spacing);
        for (List<Node> edge : edges) {
            Require.that(
                    direction(edge).dot(direction(edges.get(0))) > 0,
                    "the fault's edges must all have a length, and run the same way.");
        }
        double whileCutting = edges.size() * (columns + 1.0);
        reserve(whileCutting);
        List<List<Node>> cut =
                edges.stream().map(edge -> equalParts(edge, columns)).toList();
        IntFunction<List<Node>> downDip =
                column -> cut.stream().map(edge -> edge.get(column)).toList();
        double width = IntStream.rangeClosed(0, columns)
                .mapToDouble(column -> length(downDip.apply(column)))
                .average()
                .orElseThrow();
        int rows = cells("width", width, spacing);
        reserve((rows + 1.0) * (columns + 1.0) - whileCutting);
        return new FaultMesh(rows, columns, column -> equalParts(downDip.apply(column), rows));
    }

    /** The axis about which a line turns from its start to its end. */
    private static UnitVector direction(List<Node> line) {
        return line.get(0).place().cross(line.get(line.size() - 1).place());
    }

    private static int cells(String side, double kilometres, double spacing) {
        Require.that(kilometres > 1e-6, "the fault has zero " + side + ".");
        long cells = Math.round(kilometres / spacing);
        Require.meshFits(
                cells > 0,
                "the fault's " + side + " of " + Require.plain(Math.rint(kilometres * 1000) / 1000)
                        + " km is less than half the mesh's spacing of " + Require.plain(spacing)
                        + " km. Give a smaller meshSpacing.");
        return (int) Math.min(cells, MOST_NODES);
    }

    private static double length(List<Node> line) {
        return IntStream.range(1, line.size())
                .mapToDouble(i -> line.get(i - 1).kilometresTo(line.get(i)))
                .sum();
    }

    private static List<Node> equalParts(List<Node> line, int parts) {
        Shares segments = new Shares(line.size() - 1, i -> line.get(i).kilometresTo(line.get(i + 1)));
        return IntStream.rangeClosed(0, parts)
                .mapToObj(part -> {
                    if (segments.total() == 0) {
                        return line.get(0);
                    }
                    double share = (double) part / parts;
                    int segment = segments.at(share);
                    return line.get(segment).towards(line.get(segment + 1), segments.rest(share, segment));
                })
                .toList();
    }
}
