package dev.driftline.formats.source;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.reference.MagnitudeDistribution;
import dev.driftline.contracts.reference.MagnitudeDistribution.Arbitrary;
import dev.driftline.contracts.reference.MagnitudeDistribution.GutenbergRichter;
import dev.driftline.contracts.reference.MagnitudeDistribution.Incremental;
import dev.driftline.contracts.reference.MagnitudeDistribution.YoungsCoppersmith;
import dev.driftline.formats.nrml.NrmlElement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a source's magnitude-frequency distribution (MFD), or those of the points of a multi-point source. */
final class NrmlMagnitudes {
    private NrmlMagnitudes() {}

    static MagnitudeDistribution of(NrmlElement source) {
        List<NrmlElement> found = source.children().stream()
                .filter(child -> child.name().toUpperCase(Locale.ROOT).endsWith("MFD"))
                .toList();
        if (found.size() != 1) {
            throw source.fault("must have one magnitude distribution (MFD), but has " + found.size());
        }
        NrmlElement mfd = found.get(0);
        if (mfd.is("incrementalMFD")) {
            return new Incremental(
                    mfd.number("minMag"),
                    mfd.number("binWidth"),
                    mfd.child("occurRates").numbers());
        } else if (mfd.is("arbitraryMFD")) {
            return new Arbitrary(
                    mfd.child("magnitudes").numbers(), mfd.child("occurRates").numbers());
        } else if (mfd.is("truncGutenbergRichterMFD")) {
            return new GutenbergRichter(
                    mfd.number("aValue"), mfd.number("bValue"), mfd.number("minMag"), mfd.number("maxMag"), null);
        }
        return new YoungsCoppersmith(
                mfd.number("minMag"),
                mfd.number("bValue"),
                mfd.number("binWidth"),
                mfd.number("characteristicMag"),
                mfd.optionalNumber("characteristicRate"),
                mfd.optionalNumber("totalMomentRate"));
    }

    /** One distribution for each of the points. */
    static List<MagnitudeDistribution> ofPoints(NrmlElement multiMfd, int points) {
        if (multiMfd.optional("size") != null && multiMfd.number("size") != points) {
            throw multiMfd.fault("has the size " + Problems.quote(multiMfd.attribute("size")) + ", but the source has "
                    + points + " points");
        }
        Columns columns = new Columns(multiMfd, points);
        List<MagnitudeDistribution> all =
                IntStream.range(0, points).mapToObj(reader(multiMfd, columns)).toList();
        columns.requireAllRead();
        return all;
    }

    private static IntFunction<MagnitudeDistribution> reader(NrmlElement multiMfd, Columns columns) {
        String kind = multiMfd.attribute("kind");
        return switch (kind.toLowerCase(Locale.ROOT)) {
            case "incrementalmfd" ->
                i -> new Incremental(
                        columns.value("min_mag", i), columns.value("bin_width", i), columns.run("occurRates", i));
            case "arbitrarymfd" -> i -> new Arbitrary(columns.run("magnitudes", i), columns.run("occurRates", i));
            case "truncgutenbergrichtermfd" ->
                i -> new GutenbergRichter(
                        columns.value("a_val", i),
                        columns.value("b_val", i),
                        columns.value("min_mag", i),
                        columns.value("max_mag", i),
                        columns.optional("bin_width", i));
            case "youngscoppersmithmfd" ->
                i -> new YoungsCoppersmith(
                        columns.value("min_mag", i),
                        columns.value("b_val", i),
                        columns.value("bin_width", i),
                        columns.value("char_mag", i),
                        columns.optional("char_rate", i),
                        columns.optional("total_moment_rate", i));
            default ->
                throw multiMfd.fault("is of the kind " + Problems.quote(kind)
                        + ", which Driftline cannot compute. The kind incrementalMFD could stand in");
        };
    }

    /** The children of a multiMFD, each of which lists a value for each point, or one for all. */
    private static final class Columns {
        private final NrmlElement multiMfd;
        private final int points;
        private final Map<String, Doubles> values = new HashMap<>();
        private final Map<String, List<Doubles>> runs = new HashMap<>();

        Columns(NrmlElement multiMfd, int points) {
            this.multiMfd = multiMfd;
            this.points = points;
        }

        double value(String name, int point) {
            Doubles column = column(name);
            return column.get(column.size() == 1 ? 0 : point);
        }

        @Nullable
        Double optional(String name, int point) {
            return multiMfd.all(name).isEmpty() ? null : value(name, point);
        }

        private Doubles column(String name) {
            return values.computeIfAbsent(name, first -> {
                NrmlElement child = multiMfd.child(name);
                Doubles column = child.numbers();
                if (column.size() != 1 && column.size() != points) {
                    throw child.fault("must have one value, or one for each of the " + points + " points, but has "
                            + column.size());
                }
                return column;
            });
        }

        /** A point's part of a list in which the points' values follow each other, as {@code lengths} cuts it. */
        Doubles run(String name, int point) {
            List<Doubles> parts = runs.computeIfAbsent(name, first -> cut(multiMfd.child(name)));
            return parts.get(parts.size() == 1 ? 0 : point);
        }

        private List<Doubles> cut(NrmlElement list) {
            Doubles all = list.numbers();
            Doubles lengths = column("lengths");
            if (lengths.stream().anyMatch(length -> length < 1 || length % 1 != 0)) {
                throw multiMfd.child("lengths").fault("must hold whole numbers from 1");
            } else if (lengths.size() == 1 && lengths.get(0) == all.size()) {
                return List.of(all);
            }
            double total = lengths.size() == 1
                    ? lengths.get(0) * points
                    : lengths.stream().sum();
            if (total != all.size()) {
                throw list.fault("has " + all.size() + " values, but the lengths sum to " + (long) total);
            }
            List<Doubles> parts = new ArrayList<>();
            int next = 0;
            for (int point = 0; point < points; point++) {
                int start = next;
                next += (int) value("lengths", point);
                parts.add(Doubles.generate(next - start, i -> all.get(start + i)));
            }
            return parts;
        }

        void requireAllRead() {
            for (NrmlElement child : multiMfd.children()) {
                if (values.keySet().stream().noneMatch(child::is)
                        && runs.keySet().stream().noneMatch(child::is)) {
                    throw child.fault("does not belong to the kind " + multiMfd.attribute("kind"));
                }
            }
        }
    }
}
