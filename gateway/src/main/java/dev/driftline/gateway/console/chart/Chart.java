package dev.driftline.gateway.console.chart;

import dev.driftline.contracts.Doubles;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the browser draws. Every axis is named with its unit.
 *
 * @param caption says in words what the chart shows, for the page and for screen readers
 * @param band a range of x to shade
 */
public record Chart(
        String title,
        String caption,
        Axis x,
        Axis y,
        List<Series> series,
        @Nullable Band band) {
    /** How an axis is laid out. */
    public enum Scale {
        LINEAR,
        LOG,
        /** The x of each point is an index into the axis's {@code labels}. */
        CATEGORY
    }

    /** How a series is drawn. */
    public enum Mark {
        LINE,
        POINTS,
        BARS
    }

    /** An axis. */
    public record Axis(String name, Scale scale, List<String> labels) {
        static Axis linear(String name) {
            return new Axis(name, Scale.LINEAR, List.of());
        }

        static Axis log(String name) {
            return new Axis(name, Scale.LOG, List.of());
        }

        static Axis of(String name, List<String> labels) {
            return new Axis(name, Scale.CATEGORY, labels);
        }
    }

    /** Points, as two lists of one length. */
    public record Series(String name, Mark mark, Doubles x, Doubles y) {
        static Series line(String name, Doubles x, Doubles y) {
            return new Series(name, Mark.LINE, x, y);
        }

        static Series bars(String name, Doubles y) {
            return new Series(name, Mark.BARS, Doubles.generate(y.size(), i -> i), y);
        }
    }

    /** A shaded range. */
    public record Band(String name, double from, double to) {}

    Chart(String title, String caption, Axis x, Axis y, List<Series> series) {
        this(title, caption, x, y, series, null);
    }
}
