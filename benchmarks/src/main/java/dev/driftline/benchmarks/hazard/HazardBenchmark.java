package dev.driftline.benchmarks.hazard;

import static dev.driftline.benchmarks.Figures.report;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.benchmarks.Figures;
import dev.driftline.benchmarks.Processes;
import dev.driftline.benchmarks.Stack;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Hazard from published source models: one building, an import beside one on a map, and a national model's memory. */
@Command(name = "hazard", description = "Buildings on the source models of Papua New Guinea and Australia.")
public final class HazardBenchmark implements Callable<Integer> {
    private static final int SINGLES = 60;

    /** Adelaide, Perth, Canberra, Darwin and Melbourne. */
    private static final double[][] AUSTRALIAN_CITIES = {
        {-34.93, 138.6}, {-31.95, 115.86}, {-35.28, 149.13}, {-12.46, 130.84}, {-37.81, 144.96}
    };

    @Option(names = "--job", required = true, description = "The folder of the Papua New Guinea job.")
    Path job = Path.of("");

    @Option(names = "--australia", split = ",", description = "NRML source models of Australia.")
    List<Path> australia = List.of();

    @Option(names = "--buildings", description = "The size of each import (${DEFAULT-VALUE}).")
    int buildings = 100_000;

    @Option(names = "--rounds", description = "Of imports, after one that warms up (${DEFAULT-VALUE}).")
    int rounds = 3;

    private int uploads;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path file = Files.createTempFile("driftline-benchmark", ".csv");
        try (Stack stack = new Stack()) {
            stack.send(stack.request("/v1/hazard-maps/map").PUT(BodyPublishers.ofString(City.hazardMap())));
            imports(stack, file);
            singles(stack);
            for (Path model : australia) {
                national(stack, model);
            }
        } finally {
            Files.delete(file);
        }
        return 0;
    }

    /** The model under a new name, with a maximum distance that differs by a millimetre so that no cache knows it. */
    private String freshModel(Stack stack) throws IOException, InterruptedException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (String name :
                    List.of("job.ini", "source_logic_tree.xml", "gsim_logic_tree.xml", "source_model_as_cs.xml")) {
                zip.putNextEntry(new ZipEntry(name));
                Files.copy(job.resolve(name), zip);
            }
        }
        String name = "png-" + ++uploads;
        stack.send(stack.request("/v1/source-models/" + name + "?maxDistance=" + (200 + 1e-6 * uploads))
                .PUT(BodyPublishers.ofByteArray(bytes.toByteArray())));
        return name;
    }

    private void imports(Stack stack, Path file) throws IOException, InterruptedException {
        City.write(file, buildings / 2, true);
        seconds(stack, file, "warm", "sourceModel=" + freshModel(stack), buildings / 2);
        seconds(stack, file, "warm-map", "hazardMap=map", buildings / 2);
        Figures onMap = new Figures();
        Figures onRock = new Figures();
        Figures onOwnVs30 = new Figures();
        for (int round = 0; round < rounds; round++) {
            City.write(file, buildings, false);
            onMap.add(seconds(stack, file, "map-" + round, "hazardMap=map", buildings));
            onRock.add(seconds(stack, file, "rock-" + round, "sourceModel=" + freshModel(stack), buildings));
            City.write(file, buildings, true);
            onOwnVs30.add(seconds(stack, file, "own-" + round, "sourceModel=" + freshModel(stack), buildings));
        }
        report(buildings + " buildings on a hazard map, s", onMap.describe("%.1f"));
        report("  On the source model, all on one Vs30, s", beside(onRock, onMap));
        report("  On the source model, each on its own Vs30, s", beside(onOwnVs30, onMap));
    }

    private static String beside(Figures seconds, Figures onMap) {
        return seconds.describe("%.1f")
                + String.format(Locale.ROOT, ": %.2f times", seconds.quantile(0.5) / onMap.quantile(0.5));
    }

    private static double seconds(Stack stack, Path file, String portfolio, String hazard, int size)
            throws IOException, InterruptedException {
        Map<String, Double> before = stack.processes().seconds();
        String imports = "/v1/portfolios/" + portfolio + "/imports";
        long began = System.nanoTime();
        JsonNode imported = stack.send(stack.request(imports + "?" + hazard).POST(BodyPublishers.ofFile(file)));
        while (imported.path("status").asText().equals("pending")) {
            imported =
                    stack.send(stack.request(imports + "/" + imported.path("id").asText()));
        }
        double seconds = (double) (System.nanoTime() - began) / 1e9;
        if (imported.at("/progress/done").asInt() != size) {
            throw new IOException("Not every building was assessed: " + imported);
        }
        report(
                "Import " + portfolio + ", processor time for a building, us",
                Processes.describe(stack.processes().microsecondsEach(before, size)));
        return seconds;
    }

    /** The first half of the sites warm up. No two are near enough to share work. */
    private void singles(Stack stack) throws IOException, InterruptedException {
        String model = freshModel(stack);
        Figures millis = new Figures();
        for (int i = 0; i < 2 * SINGLES; i++) {
            double taken =
                    stack.millisToAssess(building(model, -7.3 + 0.1 * (i % 12), 146.3 + 0.1 * Math.floorDiv(i, 12)));
            if (i >= SINGLES) {
                millis.add(taken);
            }
        }
        report("One building at a new site, ms", millis.describe("%.0f"));
    }

    private static void national(Stack stack, Path model) throws IOException, InterruptedException {
        long began = System.nanoTime();
        JsonNode uploaded =
                stack.send(stack.request("/v1/source-models/australia?gmm=AtkinsonBoore2006Modified2011&meshSpacing=2")
                        .PUT(BodyPublishers.ofFile(model)));
        report(
                model.getFileName() + ", " + uploaded.path("sources") + " sources, upload, s",
                String.format(Locale.ROOT, "%.1f", (double) (System.nanoTime() - began) / 1e9));
        Figures millis = new Figures();
        for (double[] city : AUSTRALIAN_CITIES) {
            millis.add(stack.millisToAssess(building("australia", city[0], city[1])));
        }
        report("  One building in each of five cities, ms", millis.describe("%.0f"));
        report("  Memory afterwards, MB", Processes.describe(stack.processes().megabytes()));
    }

    private static byte[] building(String model, double lat, double lon) {
        return """
                {"portfolio": "singles", "buildingId": "b", "location": {"lat": %s, "lon": %s, "vs30": 400},
                 "hazard": {"type": "sources", "model": "%s"}, "exposure": {"currency": "USD", "value": 1000000},
                 "structure": {"type": "lognormal", "im": "PGA", "medians": [0.15, 0.3, 0.6, 1.1], "betas": [0.6, 0.6, 0.6, 0.6]}}
                """.formatted(lat, lon, model).getBytes(UTF_8);
    }
}
