package dev.driftline.contracts.result;

import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Problem;
import dev.driftline.contracts.event.Stage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Why a building could not be assessed. */
public record AssessmentError(
        Stage stage,
        String code,
        String detail,

        @Doc("The fields at fault, where the submission was invalid.") @Nullable
        List<Problem> errors) {}
