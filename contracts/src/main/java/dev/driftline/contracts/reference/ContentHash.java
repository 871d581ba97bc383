package dev.driftline.contracts.reference;

import dev.driftline.contracts.Internal;
import dev.driftline.contracts.Sha256;
import dev.driftline.contracts.json.Json;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;

/** The hash in {@code name@hash}: the start of the SHA-256 of the content's JSON. */
@Internal
public final class ContentHash {
    private ContentHash() {}

    /** Streams the content's JSON into {@code json}, closes that, and returns the hash. */
    public static String of(ReferenceData data, OutputStream json) {
        MessageDigest digest = Sha256.begin();
        Json.write(data, new DigestOutputStream(json, digest));
        return HexFormat.of().formatHex(digest.digest()).substring(0, ReferenceName.HASH_DIGITS);
    }
}
