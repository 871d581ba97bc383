package dev.driftline.engine.internal.hazard.source;

/** Measures Rrup from one rectangle to many sites. Every implementation gives the bits of {@link Rectangle#rrup}. */
public interface RectangleDistances {
    RectangleDistances SCALAR = (rectangle, xs, ys, count, into) -> {
        for (int i = 0; i < count; i++) {
            into[i] = rectangle.rrup(xs[i], ys[i]);
        }
    };

    void rrup(Rectangle rectangle, double[] xs, double[] ys, int count, double[] into);
}
