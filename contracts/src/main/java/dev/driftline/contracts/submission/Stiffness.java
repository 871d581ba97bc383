package dev.driftline.contracts.submission;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.contracts.check.OneOf;
import dev.driftline.contracts.check.Range;
import org.jspecify.annotations.Nullable;

/**
 * An element's stiffness: a {@link Quantity}, or the word {@code rigid}.
 *
 * @param given null for a rigid element
 */
@OneOf({Double.class, Quantity.Spread.class, Stiffness.Word.class})
@Range(min = 0, max = Quantity.LARGEST)
public record Stiffness(@Nullable Quantity given) {
    /** The word that may stand for a number. */
    public enum Word {
        @JsonProperty("rigid")
        RIGID
    }

    /** Infinite for a rigid element. */
    public double mean() {
        return given == null ? Double.POSITIVE_INFINITY : given.mean();
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Stiffness read(JsonNode node) {
        return new Stiffness(node.isTextual() ? null : Quantity.read(node));
    }

    @JsonValue
    Object written() {
        return given == null ? Word.RIGID : given.written();
    }
}
