package dev.driftline.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Repeated measurements of one thing. */
public final class Figures {
    private final List<Double> values = new ArrayList<>();

    public void add(double value) {
        values.add(value);
        Collections.sort(values);
    }

    /** By nearest rank. */
    public double quantile(double share) {
        return values.get(Math.max(0, (int) Math.ceil(share * values.size()) - 1));
    }

    /** The median and the range, each in a format such as {@code %.1f}. */
    public String describe(String format) {
        return Stream.of(quantile(0.5), quantile(0), quantile(1))
                .map(value -> String.format(Locale.ROOT, format, value))
                .collect(Collectors.collectingAndThen(
                        Collectors.toList(), all -> all.get(0) + " (" + all.get(1) + " to " + all.get(2) + ")"));
    }

    public static void report(String what, String figure) {
        System.out.printf("%-52s %s%n", what, figure);
    }
}
