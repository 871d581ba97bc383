package dev.driftline.contracts.submission;

import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Range;
import org.jspecify.annotations.Nullable;

/** An insurance policy. Its terms apply to each event, on building, contents and downtime together. */
public record Policy(
        @Doc("What the owner bears first; nothing by default.") @Range(min = 0, max = Quantity.LARGEST) @Nullable
        Double deductible,

        @Doc("The most that is paid, above the deductible; no limit by default.")
        @Range(min = 0, max = Quantity.LARGEST)
        @Nullable
        Double limit) {

    /** What the insurer pays of one event's loss. Never apply it to a mean. */
    public double pays(double loss) {
        double above = Math.max(0, deductible == null ? loss : loss - deductible);
        return limit == null ? above : Math.min(limit, above);
    }
}
