package dev.driftline.benchmarks.inspection;

import static dev.driftline.benchmarks.Figures.report;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.benchmarks.Figures;
import dev.driftline.benchmarks.Processes;
import dev.driftline.benchmarks.Stack;
import dev.driftline.benchmarks.earthquake.EarthquakeLoad;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The time from the POST of observations until the list holds them, beside that of the earthquake itself. */
@Command(name = "inspections", description = "From a POST of observations to the updated list.")
public final class UpdateBenchmark implements Callable<Integer> {
    @Option(names = "--buildings", description = "Buildings in the footprint (${DEFAULT-VALUE}).")
    int count = 35_760;

    @Option(names = "--observations", description = "Observations in one POST (${DEFAULT-VALUE}).")
    int observations = 500;

    @Option(names = "--rounds", description = "Rounds after the first, each on a new earthquake (${DEFAULT-VALUE}).")
    int rounds = 5;

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (Stack stack = new Stack()) {
            EarthquakeLoad load = new EarthquakeLoad(stack, EarthquakeLoad.USUAL_GRID, count);
            Figures earthquakes = new Figures();
            Figures updates = new Figures();
            for (int round = 0; round <= rounds; round++) {
                String route = "/v1/earthquakes/round-" + round;
                double earthquake = load.shake("round-" + round).done();
                double update = secondsToUpdate(stack, route, load.portfolio(), new Random(round));
                load.awaitRange("round-" + round);
                if (round == 0) {
                    report(
                            "The first after start, s",
                            String.format(Locale.ROOT, "earthquake %.2f, update %.2f", earthquake, update));
                } else {
                    earthquakes.add(earthquake);
                    updates.add(update);
                }
            }
            report("The earthquake, s", earthquakes.describe("%.2f"));
            report("The update, s", updates.describe("%.2f"));
            report("Memory at the end, MB", Processes.describe(stack.processes().megabytes()));
        }
        return 0;
    }

    private double secondsToUpdate(Stack stack, String route, String portfolio, Random random)
            throws IOException, InterruptedException {
        String table = random.ints(0, count - 1)
                .distinct()
                .limit(observations)
                .mapToObj(i -> "b" + i + "," + Math.min(4, (int) random.nextExponential()) + ",true\n")
                .collect(Collectors.joining("", "id,state,random\n", ""));
        long began = System.nanoTime();
        stack.send(stack.request(route + "/observations?portfolio=" + portfolio)
                .POST(HttpRequest.BodyPublishers.ofString(table)));
        stack.send(stack.request(route + "/buildings?observed=false"));
        double seconds = (double) (System.nanoTime() - began) / 1e9;
        JsonNode summary = stack.send(stack.request(route));
        if (summary.at("/buildings/observed").asInt() != observations
                || summary.findValue("beforeObservations") == null) {
            throw new IllegalStateException("The estimate does not hold the observations: " + summary);
        }
        return seconds;
    }
}
