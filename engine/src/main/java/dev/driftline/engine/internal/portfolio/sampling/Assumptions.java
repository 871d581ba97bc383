package dev.driftline.engine.internal.portfolio.sampling;

import dev.driftline.contracts.analysis.Correlation;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.contracts.result.Notes;
import dev.driftline.contracts.result.Warning;
import java.util.List;

/** The warnings by which a result says what its sampling assumed. */
final class Assumptions {

    private Assumptions() {}

    /** {@code splits} says whether any shaking came with its total deviation alone. */
    static List<Warning> ofCorrelation(Correlation given, boolean splits) {
        Notes notes = new Notes();
        if (splits && given.between() == null) {
            notes.warn(
                    "assumed-between-event-share",
                    "Assumed that " + Correlation.DEFAULT_BETWEEN
                            + " of the shaking's variance is shared by all buildings."
                            + " It sets the spread, not the mean. Give correlation.between to change it.");
        }
        if (given.sameClass() == null) {
            notes.warn(
                    "assumed-class-correlation",
                    "Assumed a correlation of " + Correlation.DEFAULT_CLASS
                            + " between the damage of buildings of one class."
                            + " It sets the spread, not the mean. Give correlation.class to change it.");
        }
        return notes.warnings();
    }

    static List<Warning> ofSourceModel(SourceModel.Settings settings, boolean soilsGiven, double defaultVs30) {
        Notes notes = new Notes();
        if (!soilsGiven) {
            notes.warn("default-vs30", "Took Vs30 as " + Math.round(defaultVs30) + " m/s where a building has none.");
        }
        if (settings.modelsOverridden()) {
            notes.warn("gmm-overridden", "One ground-motion model was used in place of the source model's logic tree.");
        }
        return notes.warnings();
    }
}
