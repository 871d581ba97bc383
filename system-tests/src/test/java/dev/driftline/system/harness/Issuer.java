package dev.driftline.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.time.Instant;
import java.util.Base64;

/** An OIDC issuer on loopback: discovery, one signing key, and tokens with whatever claims a test wants. */
public final class Issuer implements AutoCloseable {
    public static final String AUDIENCE = "driftline";

    private static final String HEADER = "{\"alg\": \"RS256\", \"typ\": \"JWT\", \"kid\": \"only\"}";

    private final KeyPair key = newKey();
    private final HttpServer server;

    public Issuer() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        RSAPublicKey published = (RSAPublicKey) key.getPublic();
        serve("/.well-known/openid-configuration", """
                {"issuer": "%1$s", "jwks_uri": "%1$s/keys", "token_endpoint": "%1$s/token"}""".formatted(url()));
        serve("/keys", """
                {"keys": [{"kty": "RSA", "kid": "only", "use": "sig", "alg": "RS256", "n": "%s", "e": "AQAB"}]}""".formatted(encode(published.getModulus().toByteArray())));
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** The claims of a valid token, but for its roles and portfolios. */
    public ObjectNode claims() {
        long now = Instant.now().getEpochSecond();
        return JsonNodeFactory.instance
                .objectNode()
                .put("iss", url())
                .put("aud", AUDIENCE)
                .put("sub", "ada")
                .put("iat", now - 600)
                .put("exp", now + 3600);
    }

    public String sign(JsonNode claims) {
        return sign(claims, key);
    }

    public static String signWithAnotherKey(JsonNode claims) {
        return sign(claims, newKey());
    }

    /** A token whose header says that it needs no signature. */
    public static String unsigned(JsonNode claims) {
        return content(HEADER.replace("RS256", "none"), claims) + ".";
    }

    private static String sign(JsonNode claims, KeyPair with) {
        String content = content(HEADER, claims);
        try {
            Signature signature = Signature.getInstance("SHA256withRSA");
            signature.initSign(with.getPrivate());
            signature.update(content.getBytes(UTF_8));
            return content + "." + encode(signature.sign());
        } catch (GeneralSecurityException e) {
            throw new AssertionError(e);
        }
    }

    private static String content(String header, JsonNode claims) {
        return encode(header.getBytes(UTF_8)) + "." + encode(claims.toString().getBytes(UTF_8));
    }

    private static String encode(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    private static KeyPair newKey() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
            generator.initialize(2048);
            return generator.generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new AssertionError(e);
        }
    }

    private void serve(String path, String json) {
        server.createContext(path, exchange -> {
            exchange.getResponseHeaders().add("Content-Type", "application/json");
            exchange.sendResponseHeaders(200, 0);
            try (OutputStream body = exchange.getResponseBody()) {
                body.write(json.getBytes(UTF_8));
            }
        });
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
