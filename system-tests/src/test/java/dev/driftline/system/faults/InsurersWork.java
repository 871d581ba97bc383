package dev.driftline.system.faults;

import static dev.driftline.system.harness.Json.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.system.harness.Buildings;
import dev.driftline.system.harness.Checkout;
import java.io.FileNotFoundException;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;

/** Imports the example OED files on a source model and analyses them. Every figure must be that of the first, calm run. */
final class InsurersWork implements Runnable {
    private final Client client;
    private final String name = Buildings.freshName();
    private final String route = "/v1/portfolios/" + name;
    private final List<JsonNode> calm;

    InsurersWork(Client client) {
        this.client = client;
        send("PUT", "/v1/source-models/" + name + "?gmm=BooreEtAl2014", "sources/bay-area.xml");
        calm = figures();
        assertThat(calm.get(1).at("/0/net/mean").asDouble()).isPositive();
    }

    @Override
    public void run() {
        assertThat(figures()).isEqualTo(calm);
    }

    private List<JsonNode> figures() {
        JsonNode imported = send("POST", route + "/imports?seismicZone=4&sourceModel=" + name, "oed/location.csv");
        assertThat(text(client.finished(route + "/imports/" + text(imported, "/id")), "/status"))
                .isEqualTo("done");
        for (String terms : List.of("account", "ri_info", "ri_scope")) {
            send("PUT", route + "/terms", "oed/" + terms + ".csv");
        }
        String id = Buildings.freshName();
        client.acknowledged(http -> http.post(route + "/analyses", """
                {"id": "%s", "sourceModel": "%s", "years": 50000}""".formatted(id, name)));
        JsonNode analysis = client.finished(route + "/analyses/" + id);
        assertThat(text(analysis, "/status")).as(analysis.toString()).isEqualTo("done");
        return List.of(client.get(route).get("totals"), analysis.get("totals"));
    }

    private JsonNode send(String method, String path, String example) {
        try {
            BodyPublisher file = BodyPublishers.ofFile(Checkout.ROOT.resolve("examples/" + example));
            return client.acknowledged(
                    http -> http.send(method, path, file, "Content-Type", "application/octet-stream"));
        } catch (FileNotFoundException e) {
            throw new AssertionError(e);
        }
    }
}
