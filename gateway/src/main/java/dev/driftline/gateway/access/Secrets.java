package dev.driftline.gateway.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Hashes and compares secrets. */
final class Secrets {
    private Secrets() {}

    static String hash(String text) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java runtime has SHA-256", e);
        }
    }

    /** Every replica derives the same from the cookie. It gives away neither the token nor its stored hash. */
    static String csrfToken(String token) {
        return hash("csrf " + token);
    }

    static boolean same(String secret, @Nullable Object given) {
        return given instanceof String text && MessageDigest.isEqual(secret.getBytes(UTF_8), text.getBytes(UTF_8));
    }
}
