package dev.driftline.contracts.impact;

import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.result.Status;
import dev.driftline.contracts.result.Warning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The state of an earthquake's range, which follows its list. */
public record RangeStatus(
        Status status,
        @Doc("Why the status is failed.") @Nullable String error,

        @Doc("The joint samples that the range is taken from.") @Nullable
        Integer samples,

        @Doc("What the range assumes or leaves out.") List<Warning> warnings) {}
