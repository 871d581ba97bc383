package dev.driftline.engine.internal.portfolio.messages;

import java.util.List;

/** What is added up: money from three points of view, and deaths. */
public enum Perspective {
    GROUND_UP(0),
    INSURED(1),
    NET(2),
    DEATHS(3);

    public static final List<Perspective> ALL = List.of(values());

    private final int index;

    Perspective(int index) {
        this.index = index;
    }

    /** Its place in an array that has an item for each perspective. */
    public int index() {
        return index;
    }
}
