package dev.driftline.engine.internal.hazard.source;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Refusal;
import dev.driftline.engine.internal.geo.UnitVector;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Checks of a source model's figures. Each throws a {@link Refusal}, to which the caller adds the source's id. */
final class Require {
    static final String CODE = "unusable-source-model";

    /** Lets 0.33333 stand for a third. */
    private static final double WEIGHT_TOLERANCE = 1e-4;

    private static final double DEEPEST = 1000;

    private Require() {}

    static Refusal refusal(String detail) {
        return new Refusal(CODE, detail);
    }

    static void that(boolean holds, String otherwise) {
        if (!holds) {
            throw refusal(otherwise);
        }
    }

    /** As {@link #that}, for what a finer mesh would mend. */
    static void meshFits(boolean holds, String otherwise) {
        if (!holds) {
            throw coarseMesh(otherwise);
        }
    }

    static Refusal coarseMesh(String detail) {
        return new Refusal("mesh-too-coarse", detail);
    }

    /** Refuses NaN too. */
    static void within(String what, double value, double min, double max) {
        if (!(value >= min && value <= max)) {
            throw refusal(
                    what + " must be from " + plain(min) + " to " + plain(max) + ", but is " + plain(value) + ".");
        }
    }

    static void sumToOne(String what, double[] weights) {
        for (double weight : weights) {
            within("each of " + what, weight, 0, 1);
        }
        double sum = Arrays.stream(weights).sum();
        if (Math.abs(sum - 1) > WEIGHT_TOLERANCE) {
            throw refusal(what + " must sum to 1, but sum to " + plain(sum) + ".");
        }
    }

    static void depth(String what, double depth) {
        within(what, depth, 0, DEEPEST);
    }

    static void layer(double upperDepth, double lowerDepth) {
        depth("the upper depth", upperDepth);
        depth("the lower depth", lowerDepth);
        that(lowerDepth > upperDepth, "the lower depth must be deeper than the upper depth.");
    }

    static void dip(double dip) {
        within("the dip", dip, 0.01, 90);
    }

    static void rake(double rake) {
        within("the rake", rake, -180, 180);
    }

    static UnitVector place(double lon, double lat) {
        within("a longitude", lon, -360, 360);
        within("a latitude", lat, -90, 90);
        return UnitVector.of(lat, lon);
    }

    static List<UnitVector> places(String what, Doubles lons, Doubles lats, int fewest) {
        that(lons.size() == lats.size(), what + " needs a latitude for each longitude.");
        that(lons.size() >= fewest, what + " needs at least " + fewest + " point(s), but has " + lons.size() + ".");
        return IntStream.range(0, lons.size())
                .mapToObj(i -> place(lons.get(i), lats.get(i)))
                .toList();
    }

    static String plain(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(7)).stripTrailingZeros().toPlainString()
                : String.valueOf(value);
    }
}
