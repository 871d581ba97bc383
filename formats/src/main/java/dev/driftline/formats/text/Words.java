package dev.driftline.formats.text;

import dev.driftline.contracts.check.Problems;
import java.util.Collection;
import java.util.stream.Collectors;

/** Puts lists of names into words, for messages. */
public final class Words {
    private Words() {}

    /** The first few of some names, quoted, for a message. */
    public static String some(Collection<String> names) {
        int shown = 5;
        return names.stream().limit(shown).map(Problems::quote).collect(Collectors.joining(", "))
                + (names.size() > shown ? " and " + (names.size() - shown) + " more" : "");
    }
}
