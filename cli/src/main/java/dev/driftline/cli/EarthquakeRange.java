package dev.driftline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.cli.client.GatewayClient;
import dev.driftline.cli.report.RangeReport;
import java.net.URLEncoder;
import java.util.List;

/** Waits for the range of an earthquake whose list is done. */
final class EarthquakeRange {
    private static final int LONGEST_WAIT_SECONDS = 120;

    private EarthquakeRange() {}

    static void show(GatewayClient client, JsonNode summary, Terminal terminal) throws InterruptedException {
        String report = RangeReport.of(await(client, summary));
        if (!report.isEmpty()) {
            terminal.print("\n" + report);
        }
    }

    /** The summary with its range. It stays as it is if the earthquake has been run again meanwhile. */
    static JsonNode await(GatewayClient client, JsonNode summary) throws InterruptedException {
        if (!summary.at("/range/status").asText().equals("pending")) {
            return summary;
        }
        String path = "/v1/earthquakes/" + URLEncoder.encode(summary.path("id").asText(), UTF_8)
                + "?until=range&drill=" + summary.path("drill").asBoolean()
                + (summary.has("portfolio")
                        ? "&portfolio="
                                + URLEncoder.encode(summary.path("portfolio").asText(), UTF_8)
                        : "");
        JsonNode later = client.getOnceFinished(path, LONGEST_WAIT_SECONDS);
        if (!later.path("finishedAt").equals(summary.path("finishedAt"))) {
            return summary;
        }
        ObjectNode withRange = summary.deepCopy();
        for (String field : List.of("totals", "casualties", "range")) {
            if (later.has(field)) {
                withRange.set(field, later.get(field));
            }
        }
        return withRange;
    }
}
