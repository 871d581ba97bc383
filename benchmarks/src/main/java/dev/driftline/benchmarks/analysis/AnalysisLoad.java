package dev.driftline.benchmarks.analysis;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.benchmarks.Stack;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * A portfolio of insured buildings, each at its own place in a square of 0.64°, under a source model of one event in ten
 * years. It lies far from the earthquake benchmark's map.
 */
final class AnalysisLoad {
    private static final String NAME = "analysed";
    private static final String ROUTE = "/v1/portfolios/" + NAME + "/analyses";
    private static final double SIDE = 0.64;
    private static final int RUPTURES = 1_000;
    private static final int YEARS_PER_EVENT = 10;
    private static final List<String> TYPES = List.of("W1", "S1L", "C1M", "C2L", "RM1L");
    private static final List<String> CODE_LEVELS = List.of("pre", "low", "moderate", "high");

    private final SplittableRandom random = new SplittableRandom(1);
    private final Stack stack;

    /** An analysis's seconds from the POST to the result, and its totals. */
    record Outcome(double seconds, JsonNode totals) {}

    AnalysisLoad(Stack stack, int buildings) throws IOException, InterruptedException {
        this.stack = stack;
        StringBuilder ruptures = new StringBuilder("id,magnitude,lat,lon,depth,rake,annualRate\n");
        for (int i = 0; i < RUPTURES; i++) {
            ruptures.append(String.format(
                    Locale.ROOT,
                    "r%d,%.2f,%.4f,%.4f,8,0,%s\n",
                    i,
                    random.nextDouble(5.5, 7),
                    random.nextDouble(SIDE),
                    random.nextDouble(SIDE),
                    1.0 / YEARS_PER_EVENT / RUPTURES));
        }
        stack.send(csv("/v1/source-models/" + NAME + "?gmm=BooreEtAl2014")
                .PUT(BodyPublishers.ofString(ruptures.toString())));
        StringBuilder rows = new StringBuilder("id,lat,lon,vs30,structure,occupancy,value,currency,deductible,limit\n");
        for (int i = 0; i < buildings; i++) {
            rows.append(String.format(
                    Locale.ROOT,
                    "b%d,%.5f,%.5f,760,hazus/%s/%s,COM4,%d,USD,25000,1000000\n",
                    i,
                    random.nextDouble(SIDE),
                    random.nextDouble(SIDE),
                    TYPES.get(random.nextInt(TYPES.size())),
                    CODE_LEVELS.get(random.nextInt(CODE_LEVELS.size())),
                    random.nextInt(100_000, 5_000_000)));
        }
        requireDone(
                stack.send(csv("/v1/portfolios/" + NAME + "/imports").POST(BodyPublishers.ofString(rows.toString()))));
    }

    /** Runs an analysis of about this many events. */
    Outcome analyse(int events) throws IOException, InterruptedException {
        long began = System.nanoTime();
        JsonNode result = requireDone(stack.send(post(events)));
        return new Outcome((double) (System.nanoTime() - began) / 1e9, result.path("totals"));
    }

    /** Starts an analysis, and returns its id once its first task is finished. */
    String start(int events) throws IOException, InterruptedException {
        String id = stack.send(post(events).setHeader("Prefer", "wait=0"))
                .path("id")
                .asText();
        while (progress(id) == 0) {
            Thread.sleep(100);
        }
        return id;
    }

    double progress(String id) throws IOException, InterruptedException {
        JsonNode analysis = stack.send(stack.request(ROUTE + "/" + id).setHeader("Prefer", "wait=0"));
        if (analysis.has("error")) {
            throw new IllegalStateException("The analysis failed: " + analysis);
        }
        return analysis.path("progress").asDouble();
    }

    void cancel(String id) throws IOException, InterruptedException {
        stack.send(stack.request(ROUTE + "/" + id).DELETE());
    }

    private HttpRequest.Builder post(int events) {
        return stack.request(ROUTE)
                .header("Content-Type", "application/json")
                .POST(BodyPublishers.ofString(
                        "{\"sourceModel\": \"" + NAME + "\", \"years\": " + events * YEARS_PER_EVENT + "}"));
    }

    private HttpRequest.Builder csv(String path) {
        return stack.request(path).header("Content-Type", "text/csv");
    }

    private static JsonNode requireDone(JsonNode resource) {
        if (!resource.path("status").asText().equals("done")) {
            throw new IllegalStateException("Not done: " + resource);
        }
        return resource;
    }
}
