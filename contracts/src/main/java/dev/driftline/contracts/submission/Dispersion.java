package dev.driftline.contracts.submission;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.contracts.check.OneOf;
import dev.driftline.contracts.check.Range;
import org.jspecify.annotations.Nullable;

/**
 * The standard deviation of ln drift at a level of shaking: a number, or the word {@code fit}.
 *
 * @param given null where it is to be taken from the residuals of the fit
 */
@OneOf({Double.class, Dispersion.Word.class})
@Range(min = 1e-6, max = 5)
public record Dispersion(@Nullable Double given) {

    /** The word that may stand for a number. */
    public enum Word {
        FIT;

        @JsonValue
        public String label() {
            return "fit";
        }
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Dispersion read(JsonNode node) {
        return new Dispersion(node.isNumber() ? Double.valueOf(node.doubleValue()) : null);
    }

    @JsonValue
    Object written() {
        return given == null ? Word.FIT : given;
    }
}
