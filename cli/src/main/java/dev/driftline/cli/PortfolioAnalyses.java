package dev.driftline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.cli.client.GatewayClient;
import dev.driftline.cli.report.AnalysisReport;
import dev.driftline.cli.stack.Progress;
import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.analysis.AnalysisRequest;
import dev.driftline.contracts.json.Json;
import java.net.URLEncoder;
import java.net.http.HttpRequest.BodyPublishers;

/** The routes of one portfolio's analyses. */
record PortfolioAnalyses(GatewayClient client, String portfolio) {
    /** Starts an analysis, shows its progress, and returns it once it is done or has failed. */
    JsonNode run(AnalysisRequest request, boolean drill, Progress progress) throws InterruptedException {
        byte[] body;
        try {
            body = Json.write(request);
        } catch (Refusal notFinite) {
            throw new CommandException("Every number must be finite.");
        }
        return client.postAndAwait(
                route() + (drill ? "?drill=true" : ""),
                "application/json",
                BodyPublishers.ofByteArray(body),
                pending -> progress.say(AnalysisReport.progress(pending)));
    }

    /** The path of one of an analysis's tables. */
    String path(JsonNode analysis, String table) {
        return route() + "/" + analysis.path("id").asText() + "/" + table;
    }

    private String route() {
        return "/v1/portfolios/" + URLEncoder.encode(portfolio, UTF_8) + "/analyses";
    }
}
