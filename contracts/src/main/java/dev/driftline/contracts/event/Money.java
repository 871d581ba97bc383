package dev.driftline.contracts.event;

import dev.driftline.contracts.submission.Exposure;
import org.jspecify.annotations.Nullable;

/** An amount in its currency. */
public record Money(String currency, double amount) {
    /** The value of the building, where the exposure gives one. */
    public static @Nullable Money valueOf(@Nullable Exposure exposure) {
        Double value = exposure == null ? null : exposure.buildingValue();
        return exposure == null || value == null ? null : new Money(exposure.currency(), value);
    }
}
