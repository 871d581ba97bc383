package dev.driftline.contracts.submission;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.OneOf;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.check.Range;
import dev.driftline.contracts.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * A number that may be uncertain. In JSON it is a number, {@code {mean, cov}} or {@code {min, max}}. A field's own
 * {@link Range} bounds the plain number only.
 *
 * @param fixed null where there is a spread
 * @param spread null where the number is known
 */
@OneOf({Double.class, Quantity.Spread.class})
@Range(min = 0, max = Quantity.LARGEST)
public record Quantity(@Nullable Double fixed, @Nullable Spread spread) {
    static final double LARGEST = 1e18;

    /** The two uncertain forms. */
    @Doc("An uncertain number: mean and cov (normal, kept positive), or min and max (uniform).")
    public record Spread(
            @Range(min = 0, max = LARGEST) @Nullable Double mean,

            @Doc("The standard deviation over the mean.") @Range(min = 0, max = 2) @Nullable
            Double cov,

            @Range(min = 0, max = LARGEST) @Nullable Double min,
            @Range(min = 0, max = LARGEST) @Nullable Double max) {}

    public static Quantity of(double value) {
        return new Quantity(value, null);
    }

    public static Quantity normal(double mean, double cov) {
        return new Quantity(null, new Spread(mean, cov, null, null));
    }

    public static Quantity uniform(double min, double max) {
        return new Quantity(null, new Spread(null, null, min, max));
    }

    /** The number, the stated mean (before the normal is kept positive), or the middle of the range. */
    public double mean() {
        if (spread == null) {
            return requireNonNull(fixed);
        }
        return spread.mean() != null
                ? spread.mean()
                : (requireNonNull(spread.min()) + requireNonNull(spread.max())) / 2;
    }

    /** The mean of a quantity that may be absent. */
    public static @Nullable Double meanOf(@Nullable Quantity quantity) {
        return quantity == null ? null : Double.valueOf(quantity.mean());
    }

    /** Whether this is one of the three forms. No other method may be used on one that is not. */
    public boolean wellFormed() {
        if (spread == null) {
            return true;
        }
        return (spread.min() != null && spread.max() != null)
                ? (spread.mean() == null && spread.cov() == null && spread.min() <= spread.max())
                : (spread.mean() != null && spread.cov() != null && spread.min() == null && spread.max() == null);
    }

    /** Requires one of the three forms, and returns whether it is. */
    public boolean check(Problems problems) {
        return problems.require(wellFormed(), "must have mean and cov, or min and max with min no more than max");
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Quantity read(JsonNode node) {
        return node.isNumber()
                ? of(node.doubleValue())
                : new Quantity(null, Json.mapper().convertValue(node, Spread.class));
    }

    @JsonValue
    Object written() {
        return spread == null ? requireNonNull(fixed) : spread;
    }
}
