package dev.driftline.contracts.submission;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.check.OneOf;
import dev.driftline.contracts.check.Range;
import dev.driftline.contracts.check.Size;
import java.util.Locale;

/** The drift at which each limit state is reached: a list, or the name of a published one. */
@OneOf({Thresholds.Named.class, Doubles.class})
@Size(min = 1, max = Structure.MOST_LIMIT_STATES)
@Range(above = 0, max = 1)
public record Thresholds(@JsonValue Doubles drifts) {

    /** Published thresholds. */
    public enum Named {
        /** Li et al. (2022), Table 1. */
        PRECAST_SHEAR_WALL,
        /** Reinforced concrete frames, as in the study of frames by fortification intensity. */
        RC_FRAME;

        @JsonValue
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        public Doubles drifts() {
            return switch (this) {
                case PRECAST_SHEAR_WALL -> Doubles.of(1.0 / 900, 1.0 / 500, 1.0 / 200, 1.0 / 100);
                case RC_FRAME -> Doubles.of(1.0 / 400, 1.0 / 250, 1.0 / 125, 1.0 / 50);
            };
        }
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Thresholds read(JsonNode given) {
        return new Thresholds(
                given.isArray()
                        ? Doubles.generate(given.size(), i -> given.get(i).doubleValue())
                        : Named.valueOf(given.asText().toUpperCase(Locale.ROOT).replace('-', '_'))
                                .drifts());
    }
}
