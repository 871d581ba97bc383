package dev.driftline.contracts.submission;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Checked;

/** How a building responds to shaking. fragility-service has one method for each case. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface Structure extends Checked
        permits IdaStructure, DemandStructure, LognormalStructure, MatrixStructure {

    /** The most limit states that a structure may have. */
    int MOST_LIMIT_STATES = 10;

    /** The number of limit states for which state names and loss ratios have defaults. */
    int USUAL_LIMIT_STATES = 4;

    /** The measure that the fragility is given in. */
    Measure measure();

    /** The number of limit states: one fewer than the damage states. */
    int limitStates();
}
