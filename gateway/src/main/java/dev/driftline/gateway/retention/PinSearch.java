package dev.driftline.gateway.retention;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.event.Failure;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.reference.ReferenceName;
import java.util.Base64;
import java.util.Collection;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Set;

/**
 * Looks for the hashes of uploads in JSON texts. A hash counts wherever it is, so the search needs no knowledge of a
 * message's fields, and errs on the side of keeping. It is for one thread.
 */
final class PinSearch {
    private final Set<String> unseen;

    PinSearch(Collection<String> hashes) {
        unseen = new HashSet<>(hashes);
    }

    boolean found(String hash) {
        return !unseen.contains(hash);
    }

    void look(byte[] json) {
        int run = 0;
        for (int i = 0; i <= json.length; i++) {
            if (i < json.length && HexFormat.isHexDigit(json[i])) {
                run++;
            } else {
                if (run == ReferenceName.HASH_DIGITS) {
                    unseen.remove(new String(json, i - run, run, US_ASCII));
                }
                run = 0;
            }
        }
    }

    /** A failure holds its record in Base64, and that record can be replayed. */
    void lookInFailure(byte[] json) {
        look(json);
        try {
            String record = Json.read(json, Failure.class).source().value();
            if (record != null) {
                look(Base64.getDecoder().decode(record));
            }
        } catch (Refusal | IllegalArgumentException unreadable) {
            // What cannot be read cannot be replayed either.
        }
    }
}
