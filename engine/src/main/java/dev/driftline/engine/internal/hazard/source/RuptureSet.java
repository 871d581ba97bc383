package dev.driftline.engine.internal.hazard.source;

import org.jspecify.annotations.Nullable;

/** The ruptures of one source, numbered from 0. Rates are annual, and leave out the logic tree's weight. Immutable. */
public interface RuptureSet {
    long size();

    double totalRate();

    double rate(long index);

    /** Draws a rupture in proportion to its rate: the one at this share, from 0 to 1, of the rates summed in order. */
    long pick(double share);

    /** Builds a rupture with its surface. */
    Rupture rupture(long index);

    /** The id of a rupture that has one of its own, as a row of a table has. */
    default @Nullable String idOf(long index) {
        return null;
    }

    /** Holds every rupture's surface. */
    Cap bounds();

    /** Reports each rupture within reach of a site, in a fixed order. It is far quicker than building them. */
    void visit(Visit visit);
}
