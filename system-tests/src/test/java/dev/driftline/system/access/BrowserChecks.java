package dev.driftline.system.access;

import static dev.driftline.system.access.GuardedGateway.bearer;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.system.harness.Buildings;
import dev.driftline.system.harness.Http;
import dev.driftline.system.harness.Json;
import java.net.URLEncoder;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The sign-in cookie, and what keeps other sites from using it. */
abstract class BrowserChecks {
    private static final String FOREIGN = "https://evil.example";
    private static final String FORM = "application/x-www-form-urlencoded";

    private final GuardedGateway gateway;
    private final Http http;

    BrowserChecks(GuardedGateway gateway) {
        this.gateway = gateway;
        this.http = gateway.http();
    }

    private Http.Answer signIn(String token, String next, String origin) {
        String form = "token=" + token + "&next=" + URLEncoder.encode(next, UTF_8);
        return http.send("POST", "/sign-in", BodyPublishers.ofString(form), "Content-Type", FORM, "Origin", origin);
    }

    private String cookie(String token) {
        return signIn(token, "/", http.url()).expect(303).header("Set-Cookie").split(";", -1)[0];
    }

    @Test
    void aStrangerIsSentToSignInButTheApiSays401() {
        assertThat(http.get("/portfolios/a?sort=id").expect(303).header("Location"))
                .isEqualTo("/sign-in?next=%2Fportfolios%2Fa%3Fsort%3Did");
        http.get("/", "Cookie", "driftline=revoked").expect(303);
        assertThat(http.get("/", "HX-Request", "true").expect(401).header("HX-Redirect"))
                .isEqualTo("/sign-in");
        http.get("/v1/portfolios").expect(401);
        http.get("/assets/missing.css").expect(404);
        http.get("/webjars/missing.js").expect(404);
    }

    @Test
    void signingInSetsAGuardedCookieAndStaysOnThisSite() {
        String token = gateway.user("reader");
        Http.Answer answer = signIn(token, "/portfolios/a", http.url()).expect(303);
        assertThat(answer.header("Location")).isEqualTo("/portfolios/a");
        assertThat(answer.header("Set-Cookie"))
                .contains("HttpOnly", "SameSite=Strict")
                .doesNotContain("; Secure");
        assertThat(signIn(token, "/", http.url().replace("http:", "https:")).header("Set-Cookie"))
                .endsWith("; Secure");
        for (String next : List.of(FOREIGN, "//evil.example", "/\\evil.example", "/\t/evil.example")) {
            assertThat(signIn(token, next, http.url()).header("Location"))
                    .as(next)
                    .isEqualTo("/");
        }
        Http.Answer refused = signIn("guess", "/", http.url()).expect(303);
        assertThat(refused.header("Location")).startsWith("/sign-in?error=unknown");
        assertThat(refused.header("Set-Cookie")).isEmpty();
        signIn(token, "/", FOREIGN).expect(403);
    }

    @Test
    void theCookieIsHeldToTheSameRulesAndNeedsOriginAndCsrfTokenToChangeAnything() {
        ObjectNode building = Buildings.plain();
        String cookie = cookie(gateway.user("submitter", Json.text(building, "/portfolio")));
        String csrf = http.get("/v1/caller", "Cookie", cookie).expect(200).text("/csrfToken");
        String anothers =
                http.get("/v1/caller", "Cookie", cookie(gateway.user("reader"))).text("/csrfToken");
        String route = "/v1/assessments";

        http.get("/v1/portfolios/another", "Cookie", cookie).expect(403);
        http.post(route, building, "Cookie", cookie, "Origin", http.url()).expect(403);
        http.post(route, building, "Cookie", cookie, "Origin", http.url(), "X-CSRF-Token", anothers)
                .expect(403);
        http.post(route, building, "Cookie", cookie, "X-CSRF-Token", csrf).expect(403);
        http.post(route, building, "Cookie", cookie, "Origin", FOREIGN, "X-CSRF-Token", csrf)
                .expect(403);
        http.post(route, building, "Cookie", cookie, "Sec-Fetch-Site", "same-site", "X-CSRF-Token", csrf)
                .expect(403);
        http.post(route, building, "Cookie", cookie, "Origin", http.url(), "X-CSRF-Token", csrf)
                .expect(202);
        http.get("/v1/caller", bearer("guess", "Cookie", cookie)).expect(401);
    }

    @Test
    void aFormCarriesItsCsrfTokenInAField() {
        String cookie = cookie(gateway.user("reader", "north"));
        String csrf = http.get("/v1/caller", "Cookie", cookie).text("/csrfToken");
        String[] headers = {"Cookie", cookie, "Origin", http.url(), "Content-Type", FORM};
        http.send("POST", "/sign-out", BodyPublishers.noBody(), headers).expect(403);
        http.send("POST", "/sign-out", BodyPublishers.ofString("csrf=guess"), headers)
                .expect(403);
        Http.Answer out = http.send("POST", "/sign-out", BodyPublishers.ofString("csrf=" + csrf), headers);
        assertThat(out.expect(303).header("Set-Cookie"))
                .startsWith("driftline=;")
                .contains("Max-Age=0");
    }
}
