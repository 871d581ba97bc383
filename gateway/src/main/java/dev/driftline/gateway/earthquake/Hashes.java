package dev.driftline.gateway.earthquake;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.UUID;

/** Names content by the first 128 bits of its SHA-256. */
public final class Hashes {
    private Hashes() {}

    public static String of(byte[] content) {
        MessageDigest digest = begin();
        digest.update(content);
        return finish(digest);
    }

    static MessageDigest begin() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java runtime has SHA-256", e);
        }
    }

    /** In the form of a UUID. */
    static String finish(MessageDigest digest) {
        ByteBuffer hash = ByteBuffer.wrap(digest.digest());
        return new UUID(hash.getLong(), hash.getLong()).toString();
    }
}
