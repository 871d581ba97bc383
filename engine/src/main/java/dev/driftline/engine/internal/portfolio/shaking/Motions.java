package dev.driftline.engine.internal.portfolio.shaking;

import java.util.HashMap;
import java.util.Map;

/** The tables of shaking that one task has made. It belongs to one thread. */
public final class Motions {

    /** About 11 MB. Past it, they are made again. */
    private static final int MOST_TABLES = 4_000;

    private final Map<Motion.Key, Motion> tables = new HashMap<>();
    private final double between;

    /** {@code between} is τ² / σ² for a model that gives only σ. */
    public Motions(double between) {
        this.between = between;
    }

    Motion of(Motion.Key key) {
        Motion motion = tables.get(key);
        if (motion == null) {
            if (tables.size() == MOST_TABLES) {
                tables.clear();
            }
            motion = new Motion(key, between);
            tables.put(key, motion);
        }
        return motion;
    }
}
