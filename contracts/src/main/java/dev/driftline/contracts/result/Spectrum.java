package dev.driftline.contracts.result;

import dev.driftline.contracts.check.Doc;

/** An elastic spectrum with the four branches of Italy's code (D.M. 14 January 2008, section 3.2.3.2). */
@Doc("A spectrum at 5% damping, in g: a rise to the plateau at tb, a fall as 1/T from tc, and as 1/T² from td.")
public record Spectrum(double pga, double plateau, double tb, double tc, double td) {
    /** The spectral acceleration at a period in seconds. */
    public double at(double period) {
        if (period < tb) {
            return pga + (plateau - pga) * period / tb;
        }
        return plateau * Math.min(1, tc / period) * Math.min(1, td / period);
    }
}
