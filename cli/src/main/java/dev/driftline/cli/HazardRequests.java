package dev.driftline.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.cli.client.GatewayClient;
import dev.driftline.cli.client.GatewayException;
import dev.driftline.cli.stack.Progress;
import dev.driftline.formats.source.SiteRows.Site;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/**
 * Asks a gateway for the hazard of any number of sites, a batch at a time. Batches are sized to take about two seconds,
 * so that other callers get their turn. All use the version of the model that answered the first.
 */
final class HazardRequests {
    private static final int MOST_SITES = 200;
    private static final int FIRST_SITES = 2;
    private static final Duration BATCH_TIME = Duration.ofSeconds(2);
    private static final int MOST_TRIES = 12;
    private static final Duration PAUSE = Duration.ofSeconds(5);

    /** Takes each batch's answer, whose sites have been given their ids. */
    interface Sink {
        void accept(JsonNode answer) throws IOException;
    }

    private final GatewayClient client;
    private final ObjectNode query;
    private String model;

    /** {@code query} is all of a request but its sites. */
    HazardRequests(GatewayClient client, String model, ObjectNode query) {
        this.client = client;
        this.model = model;
        this.query = query;
    }

    void send(List<Site> sites, Progress progress, Sink sink) throws IOException, InterruptedException {
        long reported = System.nanoTime();
        int size = FIRST_SITES;
        for (int done = 0; done < sites.size(); ) {
            List<Site> batch = sites.subList(done, Math.min(sites.size(), done + size));
            long start = System.nanoTime();
            JsonNode answer = ask(batch, progress);
            long end = System.nanoTime();
            model = answer.path("model").asText();
            for (int i = 0; i < batch.size(); i++) {
                ((ObjectNode) answer.path("sites").path(i))
                        .put("id", batch.get(i).id());
            }
            sink.accept(answer);
            done += batch.size();
            size = (int) Math.max(
                    1, Math.min(Math.min(MOST_SITES, 8 * size), size * BATCH_TIME.toNanos() / (end - start + 1)));
            if (done < sites.size() && end - reported > BATCH_TIME.toNanos()) {
                progress.say(String.format(Locale.ROOT, "%,d of %,d sites", done, sites.size()));
                reported = end;
            }
        }
    }

    private JsonNode ask(List<Site> batch, Progress progress) throws InterruptedException {
        ObjectNode request = query.deepCopy();
        batch.forEach(site -> request.withArrayProperty("sites")
                .addObject()
                .put("lat", site.location().lat())
                .put("lon", site.location().lon())
                .put("vs30", site.location().vs30()));
        for (int tries = 1; ; tries++) {
            try {
                return client.send(client.request("/v1/source-models/" + model + "/hazard")
                        .header("Content-Type", "application/json")
                        .POST(BodyPublishers.ofString(request.toString())));
            } catch (GatewayException e) {
                if (!e.isBusy() || tries == MOST_TRIES) {
                    throw e;
                }
                progress.say("Waiting for the gateway: " + e.getMessage());
                Thread.sleep(PAUSE.toMillis());
            }
        }
    }
}
