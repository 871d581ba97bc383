package dev.driftline.benchmarks.inspection;

import static dev.driftline.benchmarks.Figures.report;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.earthquake.Earthquake;
import dev.driftline.contracts.impact.Inspection;
import dev.driftline.contracts.impact.InspectionPriority;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.result.Assessment;
import dev.driftline.contracts.submission.Submission;
import dev.driftline.engine.Engine;
import dev.driftline.engine.internal.observation.Assumptions;
import dev.driftline.engine.internal.observation.SurveyedBuilding;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Replays the survey of L'Aquila (2009) in this process: inspects some of its buildings, and scores the estimate of the
 * rest. Grades 4 and 5 are heavy, and are Hazus's complete.
 */
@Command(name = "inspections-replay", description = "How well inspections correct the estimate of L'Aquila's damage.")
public final class ReplayBenchmark implements Callable<Integer> {
    private static final int[] STATE_OF_GRADE = {0, 1, 2, 3, 4, 4};
    private static final int COMPLETE = 4;

    @Option(
            names = "--survey",
            description = "The folder of earthquake.json, buildings.csv.gz and observed.csv.gz (${DEFAULT-VALUE}).")
    Path folder = Path.of("../shared/data/laquila");

    @Option(names = "--draws", description = "Draws of each number of random inspections (${DEFAULT-VALUE}).")
    int draws = 40;

    @Option(names = "--inspections", split = ",", description = "Numbers of inspections (${DEFAULT-VALUE}).")
    List<Integer> counts = List.of(100, 500, 2000);

    @Override
    public Integer call() throws IOException {
        Town town = read();
        report("No inspections", Town.describe(List.of(town.withoutInspections())));
        reportByPriority(town);
        for (int count : counts) {
            Random random = new Random(count);
            report(
                    count + " at random",
                    Town.describe(Stream.generate(() ->
                                    town.after(town.inspect(town.shuffled(random), count), Assumptions.USUAL, random))
                            .limit(draws)
                            .toList()));
            // The list has one order, so there is nothing to draw.
            report(
                    count + " down the list",
                    Town.describe(List.of(
                            town.after(town.inspect(town.downTheList(random), count), Assumptions.USUAL, random))));
        }
        return 0;
    }

    private static void reportByPriority(Town town) {
        for (InspectionPriority priority : InspectionPriority.values()) {
            int[] own = IntStream.range(0, town.states().size())
                    .filter(i -> InspectionPriority.of(town.listScore(i)) == priority)
                    .toArray();
            report(
                    "  " + priority.label(),
                    String.format(
                            Locale.ROOT,
                            "%d buildings, %.0f expected heavy, %d were",
                            own.length,
                            Arrays.stream(own)
                                    .mapToDouble(i -> town.heavy(
                                            town.buildings().get(i).listed().toArray()))
                                    .sum(),
                            Arrays.stream(own)
                                    .filter(i -> town.states().get(i) == COMPLETE)
                                    .count()));
        }
    }

    private Town read() throws IOException {
        Engine engine = Engine.create();
        List<Assessment> assessments = rows("buildings.csv.gz").stream()
                .map(row -> engine.assess(Json.read(
                        String.format(Locale.ROOT, """
                {"portfolio": "survey", "buildingId": "%s", "location": {"lat": %s, "lon": %s, "vs30": %s},
                 "structure": {"type": "catalog", "name": "%s"}}""", row[0], row[1], row[2], row[3], row[4])
                                .getBytes(UTF_8),
                        Submission.class)))
                .toList();
        Map<String, Integer> states = rows("observed.csv.gz").stream()
                .collect(Collectors.toMap(row -> row[0], row -> STATE_OF_GRADE[Integer.parseInt(row[1])]));
        List<Inspection> lines = engine.impact(
                        assessments, Json.read(Files.readAllBytes(folder.resolve("earthquake.json")), Earthquake.class))
                .buildings();
        return new Town(
                lines.stream().map(ReplayBenchmark::surveyed).toList(),
                lines.stream()
                        .map(line -> requireNonNull(states.get(line.buildingId())))
                        .toList(),
                COMPLETE);
    }

    private static SurveyedBuilding surveyed(Inspection line) {
        return new SurveyedBuilding(
                requireNonNull(line.lat()),
                requireNonNull(line.lon()),
                requireNonNull(line.structure()),
                requireNonNull(line.states()),
                requireNonNull(line.probabilities()),
                1,
                null);
    }

    private List<String[]> rows(String file) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(folder.resolve(file)))) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .toList();
        }
    }
}
