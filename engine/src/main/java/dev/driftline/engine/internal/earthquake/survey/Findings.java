package dev.driftline.engine.internal.earthquake.survey;

import dev.driftline.engine.internal.observation.CountSpread;
import java.util.List;

/**
 * What a run keeps of one portfolio's {@link Survey}, as JSON.
 *
 * @param observed the buildings that have an observation
 * @param used those of them that are in the fit
 * @param otherKinds whether vulnerability functions price some losses of buildings that have damage states
 * @param failed whether a fault left the portfolio uncorrected
 */
public record Findings(
        long observed, long atRandom, long used, boolean otherKinds, boolean failed, List<CountSpread> spreads) {}
