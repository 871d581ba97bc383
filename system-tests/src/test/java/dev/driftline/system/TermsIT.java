package dev.driftline.system;

import static dev.driftline.system.harness.Json.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.system.harness.Buildings;
import dev.driftline.system.harness.Checkout;
import dev.driftline.system.harness.Http;
import dev.driftline.system.harness.SharedStack;
import dev.driftline.system.harness.Stack;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Accounts and treaties, from their files to the results. The engine's own tests check their arithmetic. */
@ExtendWith(SharedStack.class)
class TermsIT {
    private static final String[] WAIT = {"Prefer", "wait=100"};
    private static final String ACCOUNTS =
            "PortNumber,AccNumber,PolNumber,AccCurrency,LayerAttachment,LayerLimit,CondTag,CondPriority,AccDed6All\n";

    private final Stack stack;
    private final Http http;
    private final String name = Buildings.freshName();
    private final String route = "/v1/portfolios/" + name;

    TermsIT(Stack stack) {
        this.stack = stack;
        this.http = stack.http();
    }

    private Http.Answer put(String file) {
        return http.send("PUT", route + "/terms", BodyPublishers.ofString(file));
    }

    private JsonNode analyse(String request) {
        return http.post(route + "/analyses", request, WAIT).expect(200).json();
    }

    /** Two locations of one account, each worth 1,000, with a deductible of 20 whose minimum is 50. */
    private void importWithALayerAndATreaty() {
        http.send("POST", route + "/imports?structure=hazus/URML/pre", BodyPublishers.ofString("""
                        PortNumber,AccNumber,LocNumber,Latitude,Longitude,LocCurrency,BuildingTIV,LocDed6All,LocMinDed6All,CondTag
                        =1,A,1,-58.01,33,USD,1000,20,50,a
                        =1,A,1,-58.01,33,USD,1000,20,50,b
                        =1,A,2,-58.02,33,USD,1000,20,50,
                        """), WAIT)
                .expect(200);
        put(ACCOUNTS + "=1,A,P,USD,100,200,a,1,7\n=1,A,P,USD,100,200,b,2,7\n=1,Z,P,USD,0,0,,,0\n")
                .expect(200);
        put("ReinsNumber,ReinsType,InuringPriority,CededPercent\n1,QS,1,0.25\n").expect(200);
        put("ReinsNumber,AccNumber\n1,A\n").expect(200);
    }

    @Test
    void termsAreCheckedStoredAppliedAndDeleted() {
        importWithALayerAndATreaty();
        assertThat(put(ACCOUNTS + "=1,A,P,USD,0,-1,,,0\n").expect(400).body()).contains("line 2", "LayerLimit");
        assertThat(put(ACCOUNTS + "=1,A,P,USD,0,0,a,1,0\n=1,A,P,USD,0,0,b,1,0\n")
                        .expect(400)
                        .body())
                .contains("line 3", "CondPriority");
        JsonNode terms = http.get(route + "/terms").expect(200).json();
        assertThat(terms.get("files").findValuesAsText("rows")).containsExactly("3", "1", "1");
        assertThat(terms.get("warnings").toString()).contains("AccDed6All is not applied", "2,000 USD", "(line 4)");

        JsonNode result = analyse("{\"id\": \"a\", \"lossRatio\": 0.15}");
        http.send("DELETE", route + "/terms?kind=reinsurance-info", BodyPublishers.noBody())
                .expect(204);

        assertThat(result.at("/totals/0/insured/mean").asDouble()).isCloseTo(100, withinPercentage(1e-3));
        assertThat(result.at("/totals/0/net/mean").asDouble()).isCloseTo(75, withinPercentage(1e-3));
        assertThat(result.get("warnings").toString()).contains("AccDed6All is not applied");
        assertThat(http.get(route + "/analyses/a/policies?format=csv")
                        .expect(200)
                        .body())
                .contains("\"'=1:A:P:1\",USD,", "\"'=1:Z:P:1\",USD,0.0");
        assertThat(analyse("{\"lossRatio\": 0.15}").at("/totals/0").has("net")).isFalse();
        assertThat(http.get(route + "/buildings").expect(200).text("/warnings/0/code"))
                .isEqualTo("account-terms-left-out");

        http.send("DELETE", route, BodyPublishers.noBody()).expect(204);
        http.get(route + "/terms").expect(404);
    }

    @Test
    void anEarthquakesRangeHasTheTermsThatItsListLeavesOut() {
        importWithALayerAndATreaty();
        JsonNode summary = rangeOf(name);

        JsonNode total = summary.at("/totals/0");
        assertThat(summary.get("warnings").findValuesAsText("code")).contains("account-terms-left-out");
        assertThat(total.get("insured").asDouble()).isGreaterThan(200);
        assertThat(total.at("/range/insured/p95").asDouble()).isCloseTo(200, withinPercentage(1e-3));
        assertThat(total.at("/range/net/p95").asDouble()).isCloseTo(150, withinPercentage(1e-3));
        assertThat(summary.get("range").toString()).contains("AccDed6All is not applied");

        put(ACCOUNTS + "=1,A,P,EUR,100,200,,,0\n").expect(200);
        JsonNode withoutRate = rangeOf(name + "-2");
        assertThat(withoutRate.get("range").toString()).contains("range-without-terms", "missing-exchange-rate");
        assertThat(withoutRate.at("/totals/0/range").has("net")).isFalse();
        assertThat(text(analyse("{\"lossRatio\": 1}"), "/error")).contains("exchangeRates");
    }

    private JsonNode rangeOf(String id) {
        http.post("/v1/earthquakes?drill=true", """
                {"id": "%s", "time": "2020-01-01T00:00:00Z", "magnitude": 7.5, "lat": -58, "lon": 33, "depth": 8}
                """.formatted(id), WAIT).expect(200);
        return http.get("/v1/earthquakes/" + id + "?until=range&portfolio=" + name, WAIT)
                .expect(200)
                .json();
    }

    @Test
    void theCommandGoesFromFourFilesToAnExceedanceTable(@TempDir Path folder) throws IOException {
        Path files = Checkout.ROOT.resolve("examples/oed");
        Path ord = folder.resolve("ord");
        http.send(
                        "PUT",
                        "/v1/source-models/" + name + "?gmm=BooreEtAl2014",
                        BodyPublishers.ofString(
                                "id,magnitude,lat,lon,depth,rake,annualRate\nr,7,37.7,-122.1,8,0,0.1\n"))
                .expect(200);

        stack.run(
                        "import",
                        "-p",
                        name,
                        files.resolve("account.csv").toString(),
                        files.resolve("location.csv").toString(),
                        files.resolve("ri_info.csv").toString(),
                        files.resolve("ri_scope.csv").toString())
                .succeeded();
        stack.run(
                        "analyze",
                        name,
                        "--source-model",
                        name,
                        "--years",
                        "1000",
                        "--id",
                        "a",
                        "--group-by",
                        "tag:AccNumber",
                        "--ord",
                        ord.toString())
                .succeeded();

        JsonNode net = http.get(route + "/analyses/a").expect(200).json().at("/totals/0/net");
        assertThat(Files.readString(ord.resolve("S2_summary-info.csv"))).contains(",GROCER,USD,47000000.00");
        assertThat(sum(ord.resolve("ri_S1_selt.csv"), "", 3))
                .isCloseTo(1000 * net.get("mean").asDouble(), withinPercentage(1e-3))
                .isCloseTo(sum(ord.resolve("ri_S2_mplt.csv"), "", 11), withinPercentage(1e-3))
                .isLessThan(sum(ord.resolve("il_S1_selt.csv"), "", 3));
        assertThat(sum(ord.resolve("ri_S2_alt.csv"), "", 2))
                .isCloseTo(net.get("mean").asDouble(), withinPercentage(1e-3));
        assertThat(sum(ord.resolve("ri_S1_ept.csv"), "1,2,3,100,", 4))
                .isCloseTo(net.at("/returnPeriods/3/aggregate").asDouble(), withinPercentage(1e-3));
        http.send("DELETE", route, BodyPublishers.noBody()).expect(204);
    }

    /** Of one column, over the rows that start with {@code prefix}. */
    private static double sum(Path table, String prefix, int column) throws IOException {
        List<String> rows = Files.readAllLines(table);
        return rows.stream()
                .skip(1)
                .filter(row -> row.startsWith(prefix))
                .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[column]))
                .sum();
    }
}
