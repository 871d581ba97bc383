package dev.driftline.gateway.impact;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.driftline.contracts.check.InvalidInput;
import dev.driftline.gateway.http.Parameters;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The opaque {@code next} of a page: the sort keys of its last item, which hold no line break. */
final class PageTokens {
    private PageTokens() {}

    static String write(Object... keys) {
        String joined = Stream.of(keys).map(Object::toString).collect(Collectors.joining("\n"));
        return Base64.getUrlEncoder().withoutPadding().encodeToString(joined.getBytes(UTF_8));
    }

    static List<String> read(String token, int keys) {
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

    static InvalidInput invalid() {
        return Parameters.invalid("after", "must be the next of an earlier page of this list");
    }
}
