package dev.driftline.system.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.system.harness.Buildings;
import dev.driftline.system.harness.Http;
import dev.driftline.system.harness.Issuer;
import dev.driftline.system.harness.Replica;
import dev.driftline.system.harness.Stack;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.Stream;

/** A gateway beside the stack's own, with keys, OIDC and low limits. */
final class GuardedGateway implements AutoCloseable {
    static final String FIXED_TOKEN = "a-token-from-the-environment";
    static final int BURST = 600;
    static final int UPLOAD_BYTES = 20_000_000;
    static final int UPLOAD_ROWS = 1000;
    static final int MAP_POINTS = 100;
    static final int DEPTH = 12;
    static final int SAMPLES = 5000;

    final Stack stack;
    final Issuer issuer = new Issuer();
    final Path keys = Files.createTempFile("driftline-", ".keys");
    private final Replica replica;

    GuardedGateway(Stack stack) throws IOException {
        this.stack = stack;
        Map<String, String> settings = new HashMap<>(Map.of(
                "DRIFTLINE_AUTH_KEYS",
                "fixed:reader:" + hash(FIXED_TOKEN) + ":eu:north+south, other:reader:" + hash("other"),
                "DRIFTLINE_AUTH_KEYS_FILE",
                keys.toString(),
                "DRIFTLINE_AUTH_RATE",
                "1",
                "DRIFTLINE_AUTH_BURST",
                "" + BURST,
                "QUARKUS_OIDC_AUTH_SERVER_URL",
                issuer.url(),
                "QUARKUS_OIDC_TOKEN_AUDIENCE",
                Issuer.AUDIENCE,
                "QUARKUS_OIDC_ROLES_ROLE_CLAIM_PATH",
                "rights",
                "DRIFTLINE_AUTH_PORTFOLIOS_CLAIM",
                "books"));
        settings.putAll(Map.of(
                "DRIFTLINE_UPLOAD_MAX_BYTES", "" + UPLOAD_BYTES,
                "DRIFTLINE_UPLOAD_MAX_ROWS", "" + UPLOAD_ROWS,
                "DRIFTLINE_REPORT_MAX_POINTS", "" + MAP_POINTS,
                "DRIFTLINE_SUBMISSION_MAX_DEPTH", "" + DEPTH,
                "DRIFTLINE_SUBMISSION_MAX_SAMPLES", "" + SAMPLES));
        replica = stack.replica("gateway", settings);
    }

    Http http() {
        return replica.http();
    }

    /** The token of a new user, who has a rate limit of their own. Without portfolios they are not confined. */
    String user(String role, String... portfolios) {
        ObjectNode claims = issuer.claims().put("sub", Buildings.freshName()).put("rights", role);
        return issuer.sign(claims.put("books", portfolios.length == 0 ? "*" : String.join(" ", portfolios)));
    }

    /** The header for a token, followed by more headers. */
    static String[] bearer(String token, String... more) {
        return Stream.concat(Stream.of("Authorization", "Bearer " + token), Stream.of(more))
                .toArray(String[]::new);
    }

    private static String hash(String token) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public void close() throws IOException {
        replica.close();
        issuer.close();
        Files.deleteIfExists(keys);
    }
}
