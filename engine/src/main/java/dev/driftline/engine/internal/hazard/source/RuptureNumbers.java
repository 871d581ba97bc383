package dev.driftline.engine.internal.hazard.source;

import dev.driftline.engine.internal.geo.UnitVector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/**
 * Writes a rupture as a list of numbers, and reads it back, so that it can be measured from in another service. Its
 * distances stay the same, except that a mesh of more than {@link #MOST_NODES} nodes keeps only every second, third or
 * further one each way, and its edges.
 */
public final class RuptureNumbers {

    private static final int MOST_NODES = 4_096;

    private static final int POINT = 0;
    private static final int RECTANGLE = 1;
    private static final int MESH = 2;
    private static final int UNION = 3;

    private final double[] numbers;
    private int at;

    private RuptureNumbers(double[] numbers) {
        this.numbers = numbers;
    }

    public static double[] of(Rupture rupture) {
        DoubleStream.Builder out =
                DoubleStream.builder().add(rupture.magnitude()).add(rupture.rake());
        write(rupture.epicentre(), out);
        out.add(rupture.depth());
        write(rupture.surface(), out);
        return out.build().toArray();
    }

    public static Rupture read(double[] numbers) {
        RuptureNumbers in = new RuptureNumbers(numbers);
        double magnitude = in.next();
        double rake = in.next();
        Node hypocentre = in.node();
        return new Rupture(magnitude, rake, hypocentre.place(), hypocentre.depth(), in.surface(hypocentre));
    }

    private static void write(Rupture.Surface surface, DoubleStream.Builder out) {
        if (surface instanceof TableRuptures.Point) {
            out.add(POINT);
        } else if (surface instanceof Rectangle.Placed placed) {
            Rectangle shape = placed.rectangle();
            out.add(RECTANGLE)
                    .add(shape.sinStrike())
                    .add(shape.cosStrike())
                    .add(shape.sinDip())
                    .add(shape.cosDip());
            out.add(shape.halfLength())
                    .add(shape.halfWidth())
                    .add(shape.offset())
                    .add(shape.centreDepth());
            write(placed.map().origin(), out);
        } else if (surface instanceof FaultMesh.Part part) {
            write(part.mesh(), part.window(), out.add(MESH));
        } else {
            List<Rupture.Surface> parts = ((CharacteristicRuptures.Union) surface).parts();
            out.add(UNION).add(parts.size());
            parts.forEach(part -> write(part, out));
        }
    }

    private static void write(FaultMesh mesh, Window window, DoubleStream.Builder out) {
        int step = 0;
        int rows;
        int columns;
        do {
            step++;
            rows = (window.rows + step - 1) / step;
            columns = (window.columns + step - 1) / step;
        } while ((rows + 1L) * (columns + 1) > MOST_NODES);
        out.add(rows).add(columns);
        for (int column = 0; column <= columns; column++) {
            for (int row = 0; row <= rows; row++) {
                int node = mesh.node(
                        window.row + Math.min(window.rows, row * step),
                        window.column + Math.min(window.columns, column * step));
                write(mesh.place(node), out);
                out.add(mesh.depthOfNode(node));
            }
        }
    }

    private static void write(UnitVector place, DoubleStream.Builder out) {
        out.add(place.x()).add(place.y()).add(place.z());
    }

    private Rupture.Surface surface(Node hypocentre) {
        return switch ((int) next()) {
            case POINT -> new TableRuptures.Point(hypocentre.place(), hypocentre.depth());
            case RECTANGLE ->
                new Rectangle(next(), next(), next(), next(), next(), next(), next(), next())
                        .on(LocalPlane.at(place()));
            case MESH -> {
                int rows = (int) next();
                FaultMesh mesh = new FaultMesh(rows, (int) next(), column -> several(rows + 1, this::node));
                yield mesh.surface(Window.whole(mesh));
            }
            default -> new CharacteristicRuptures.Union(several((int) next(), () -> surface(hypocentre)));
        };
    }

    private static <T> List<T> several(int count, Supplier<T> read) {
        List<T> all = new ArrayList<>();
        while (all.size() < count) {
            all.add(read.get());
        }
        return all;
    }

    private Node node() {
        return new Node(place(), next());
    }

    private UnitVector place() {
        return new UnitVector(next(), next(), next());
    }

    private double next() {
        return numbers[at++];
    }
}
