package dev.driftline.contracts.reference;

import dev.driftline.contracts.catalog.Catalog;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The name of an upload: bare, for its latest content, or pinned to one content as {@code name@hash}. */
public record ReferenceName(String name, @Nullable String hash) {
    /** The number of hexadecimal digits in a hash. */
    public static final int HASH_DIGITS = 32;

    private static final String NAME = "[A-Za-z0-9][A-Za-z0-9._-]{0,127}";

    public static final String BARE = "^" + NAME + "$";
    public static final String BARE_MEANING = "up to 128 letters, digits and . _ -, starting with a letter or digit";

    public static final String SYNTAX = "^" + NAME + "(@[0-9a-f]{" + HASH_DIGITS + "})?$";
    public static final String MEANING = "the name of an upload, or name@hash";

    /** The built-in catalogs, whose names no upload may take. */
    public static final List<String> RESERVED = List.of(Catalog.HAZUS, Catalog.KOBE);

    public static ReferenceName parse(String text) {
        int at = text.indexOf('@');
        return at < 0
                ? new ReferenceName(text, null)
                : new ReferenceName(text.substring(0, at), text.substring(at + 1));
    }

    @Override
    public String toString() {
        return hash == null ? name : name + "@" + hash;
    }
}
