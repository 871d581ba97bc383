package dev.driftline.contracts.check;

import dev.driftline.contracts.Doubles;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects a document's faults. Each instance stands at one place in the document; {@link #at} goes deeper. */
public final class Problems {
    static final String CODE = "invalid-input";
    private static final int MOST_PROBLEMS = 20;
    private static final int LONGEST_QUOTE = 80;

    private final List<Problem> found;
    private final @Nullable Problems parent;
    private final Object step;

    public Problems() {
        this(new ArrayList<>(), null, "");
    }

    private Problems(List<Problem> found, @Nullable Problems parent, Object step) {
        this.found = found;
        this.parent = parent;
        this.step = step;
    }

    public Problems at(String field) {
        return new Problems(found, this, field);
    }

    public Problems at(int index) {
        return new Problems(found, this, index);
    }

    public void add(String detail) {
        if (!full()) {
            found.add(new Problem(pointer(), detail));
        }
    }

    /** Adds {@code detail} unless the condition holds, and returns the condition. */
    public boolean require(boolean condition, String detail) {
        if (!condition) {
            add(detail);
        }
        return condition;
    }

    /** Requires a list of {@code actual} items to have one item for each {@code thing}. */
    public boolean requireOneEach(int actual, int expected, String thing) {
        if (actual != expected) {
            add("must have one item for each " + thing + " (" + expected + "), but has " + actual);
        }
        return actual == expected;
    }

    /** Requires each value to be above the one before. */
    public boolean requireRising(Doubles values) {
        for (int i = 1; i < values.size(); i++) {
            if (values.get(i) <= values.get(i - 1)) {
                at(i).add("must be above the value before it (" + values.get(i - 1) + "), but is " + values.get(i));
                return false;
            }
        }
        return true;
    }

    /** Requires no value to be below the one before. */
    public void requireNotFalling(Doubles values) {
        for (int i = 1; i < values.size(); i++) {
            if (values.get(i) < values.get(i - 1)) {
                at(i).add("must not be below the value before it (" + values.get(i - 1) + "), but is " + values.get(i));
                return;
            }
        }
    }

    /** Whether the whole document is free of faults so far. */
    public boolean none() {
        return found.isEmpty();
    }

    /** Whether enough faults are known that a search for more may stop. */
    public boolean full() {
        return found.size() >= MOST_PROBLEMS;
    }

    public void throwIfAny() {
        if (!none()) {
            throw new InvalidInput(CODE, found);
        }
    }

    /** A user's text, fit for a message: quoted, and cut if it is long. */
    public static String quote(String text) {
        return "'" + shorten(text) + "'";
    }

    private static String shorten(String text) {
        return text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    }

    private String pointer() {
        return parent == null
                ? ""
                : parent.pointer() + "/"
                        + shorten(step.toString()).replace("~", "~0").replace("/", "~1");
    }
}
