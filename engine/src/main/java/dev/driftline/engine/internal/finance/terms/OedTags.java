package dev.driftline.engine.internal.finance.terms;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The tags by which a building joins accounts and treaties. They have the names of OED's columns, in any case and with any
 * punctuation. An import writes them, and a submission may.
 */
public final class OedTags {
    /** Lists the tags of all the location's rows, as {@link #join} writes them. */
    public static final String CONDITIONS = "CondTag";

    /** Lists the location's terms that are not applied, as {@link #join} writes them. */
    public static final String NOT_APPLIED = "TermsNotApplied";

    private static final Pattern POINT_ZERO = Pattern.compile("\\d+\\.0");

    private OedTags() {}

    /** The value of a tag; empty if there is none. */
    public static String get(Map<String, String> tags, String name) {
        String exact = tags.get(name);
        if (exact != null) {
            return exact;
        }
        for (Map.Entry<String, String> tag : tags.entrySet()) {
            if (isNamed(tag.getKey(), name)) {
                return tag.getValue();
            }
        }
        return "";
    }

    private static boolean isNamed(String written, String name) {
        int matched = 0;
        for (int i = 0; i < written.length(); i++) {
            char c = written.charAt(i);
            if (Character.isLetterOrDigit(c)
                    && (matched == name.length()
                            || Character.toLowerCase(c) != Character.toLowerCase(name.charAt(matched++)))) {
                return false;
            }
        }
        return matched == name.length();
    }

    /** A key as it is compared: 10.0, which is how a program that takes it for a number saves 10, is 10. */
    public static String key(String written) {
        return written.endsWith(".0") && POINT_ZERO.matcher(written).matches()
                ? written.substring(0, written.length() - 2)
                : written;
    }

    /** The key of a field in which OED writes 0 for none, such as {@code CondTag}. */
    public static String label(String written) {
        String key = key(written);
        return key.equals("0") ? "" : key;
    }

    /** Joins items with semicolons. A semicolon or a backslash within one gets a backslash before it. */
    public static String join(List<String> items) {
        return items.stream()
                .map(item -> item.replace("\\", "\\\\").replace(";", "\\;"))
                .collect(Collectors.joining(";"));
    }

    /** The items that {@link #join} joined. An empty text is one empty item. */
    public static List<String> split(String joined) {
        List<String> items = new ArrayList<>(1);
        StringBuilder item = new StringBuilder();
        boolean escaped = false;
        for (int i = 0; i < joined.length(); i++) {
            char c = joined.charAt(i);
            if (escaped || (c != '\\' && c != ';')) {
                item.append(c);
                escaped = false;
            } else if (c == '\\') {
                escaped = true;
            } else {
                items.add(item.toString());
                item.setLength(0);
            }
        }
        items.add(item.toString());
        return items;
    }
}
