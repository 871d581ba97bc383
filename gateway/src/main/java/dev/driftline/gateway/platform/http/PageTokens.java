package dev.driftline.gateway.platform.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.check.InvalidInput;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.json.StrictJson;
import dev.driftline.formats.Options;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads the opaque {@code next} of a page, which says where the following page starts. A token is URL-safe
 * Base64 of the last item's sort keys, one on each line. Users hold tokens across upgrades, so this form must not
 * change.
 */
public final class PageTokens {
    private PageTokens() {}

    /** No key may hold a line break. Use {@link #writeRecord} for keys that can, or that can be absent. */
    public static String write(Object... keys) {
        String joined = Stream.of(keys).map(Object::toString).collect(Collectors.joining("\n"));
        return Base64.getUrlEncoder().withoutPadding().encodeToString(joined.getBytes(UTF_8));
    }

    /** Gives exactly this many keys, or throws {@link #invalid}. */
    public static List<String> read(String token, int keys) {
        String joined;
        try {
            joined = new String(Base64.getUrlDecoder().decode(token), UTF_8);
        } catch (IllegalArgumentException e) {
            throw invalid();
        }
        List<String> parts = List.of(joined.split("\n", -1));
        if (parts.size() != keys || joined.indexOf(0) >= 0) {
            throw invalid();
        }
        return parts;
    }

    /** The one key of a token, which is a whole number that is not negative; without a token, {@code first}. */
    public static long readNumber(@Nullable String token, long first) {
        if (token == null) {
            return first;
        }
        String key = read(token, 1).get(0);
        if (!key.matches("[0-9]{1,18}")) {
            throw invalid();
        }
        return Long.parseLong(key);
    }

    /** A token with a single key: the record's JSON, which is always one line. */
    public static String writeRecord(Record keys) {
        return write(new String(Json.write(keys), UTF_8));
    }

    /** Reads what {@link #writeRecord} wrote. Empty for any other token. */
    public static <T extends Record> Optional<T> readRecord(String token, Class<T> type) {
        try {
            return Optional.of(StrictJson.read(read(token, 1).get(0).getBytes(UTF_8), type));
        } catch (Refusal e) {
            return Optional.empty();
        }
    }

    public static InvalidInput invalid() {
        return Options.invalid("after", "must be the next of an earlier page of this list");
    }
}
