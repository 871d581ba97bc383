package dev.driftline.benchmarks.earthquake;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.benchmarks.Stack;
import java.io.IOException;
import java.io.Writer;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;

/** Buildings under a ShakeMap in one stack, and timed earthquakes on them. */
public final class EarthquakeLoad {
    public static final Path USUAL_GRID = Path.of("../shared/data/shakemap/lomaprieta1989_v35_grid.xml.gz");

    static final int POLL_MILLIS = 50;

    private final SplittableRandom random = new SplittableRandom(1);
    private final Stack stack;
    private final BenchmarkMap map;
    private final Stock stock;
    private final int count;

    /**
     * Seconds from the POST until the most shaken building can be read, and until every result is stored; then from
     * there until the range is, which is 0 on a release that gives none.
     */
    public record Timing(double mostShaken, double done, double range) {}

    /** Imports {@code count} buildings under the map, one of them at its peak. A missing grid gives a synthetic map. */
    public EarthquakeLoad(Stack stack, Path grid, int count) throws IOException, InterruptedException {
        this(stack, Files.exists(grid) ? BenchmarkMap.read(grid) : BenchmarkMap.synthetic(), Stock.HAZUS, count);
    }

    private EarthquakeLoad(Stack stack, BenchmarkMap map, Stock stock, int count)
            throws IOException, InterruptedException {
        this.stack = stack;
        this.map = map;
        this.stock = stock;
        this.count = count;
        for (String upload : stock.uploads()) {
            stack.send(stack.request("/v1/fragility-sets/" + stock.label())
                    .PUT(HttpRequest.BodyPublishers.ofString(upload)));
        }
        importBuildings(portfolio(), count - 1, 0);
        stack.assess(String.format(Locale.ROOT, """
                {"portfolio": "peak", "buildingId": "b%d", "location": {"lat": %f, "lon": %f},
                 "structure": {"type": "catalog", "name": "hazus/W1/low"}}""", Math.round(map.west()), map.peakLat(), map.peakLon())
                .getBytes(UTF_8));
    }

    /** Other buildings in the same stack, under a copy of the map that lies some degrees further east. */
    EarthquakeLoad beside(double eastward, Stock other, int buildings) throws IOException, InterruptedException {
        return new EarthquakeLoad(stack, map.movedEast(eastward), other, buildings);
    }

    /** It holds all but the most shaken building, with the ids b0, b1 and so on. */
    public String portfolio() {
        return "footprint" + Math.round(map.west());
    }

    String mapName() {
        return map.name();
    }

    void importOutside(String portfolio, int buildings) throws IOException, InterruptedException {
        importBuildings(portfolio, buildings, 100);
    }

    /** Posts the map as a new earthquake, and waits for its range too, which would slow whatever is timed next. */
    public Timing shake(String id) throws IOException, InterruptedException {
        long began = System.nanoTime();
        stack.send(stack.request("/v1/earthquakes?id=" + id)
                .setHeader("Prefer", "wait=0")
                .header("Content-Type", "application/xml")
                .POST(HttpRequest.BodyPublishers.ofString(map.xml())));
        JsonNode page;
        do {
            Thread.sleep(POLL_MILLIS);
            page = stack.send(stack.request("/v1/earthquakes/" + id + "/buildings?portfolio=peak"));
        } while (page.path("items").isEmpty() && page.path("status").asText().equals("pending"));
        double mostShaken = (double) (System.nanoTime() - began) / 1e9;
        JsonNode summary = stack.send(stack.request("/v1/earthquakes/" + id));
        double done = (double) (System.nanoTime() - began) / 1e9;
        if (!summary.path("status").asText().equals("done")
                || summary.at("/buildings/assessed").asLong() != count) {
            throw new IllegalStateException("Expected " + count + " assessed buildings: " + summary);
        }
        return new Timing(mostShaken, done, summary.has("range") ? awaitRange(id) : 0);
    }

    /** Waits for an earthquake's range, and says for how many seconds. */
    public double awaitRange(String id) throws IOException, InterruptedException {
        long began = System.nanoTime();
        JsonNode summary = stack.send(stack.request("/v1/earthquakes/" + id + "?until=range"));
        if (summary.at("/totals/0/range").isMissingNode()) {
            throw new IllegalStateException("No range: " + summary);
        }
        return (double) (System.nanoTime() - began) / 1e9;
    }

    /** Imports buildings at random over the map's rectangle moved some degrees east. */
    private void importBuildings(String portfolio, int buildings, double eastward)
            throws IOException, InterruptedException {
        if (buildings == 0) {
            return;
        }
        Path file = Files.createTempFile("driftline-buildings", ".csv");
        try {
            try (Writer out = Files.newBufferedWriter(file)) {
                out.write("id,lat,lon," + stock.header() + "\n");
                for (int i = 0; i < buildings; i++) {
                    out.write(String.format(
                            Locale.ROOT,
                            "b%d,%.5f,%.5f,%s\n",
                            i,
                            random.nextDouble(map.south(), map.north()),
                            random.nextDouble(map.west(), map.east()) + eastward,
                            stock.row(random)));
                }
            }
            JsonNode answer = stack.send(stack.request("/v1/portfolios/" + portfolio + "/imports")
                    .header("Content-Type", "text/csv")
                    .POST(HttpRequest.BodyPublishers.ofFile(file)));
            if (answer.path("accepted").asLong() != buildings
                    || !answer.path("status").asText().equals("done")) {
                throw new IllegalStateException("The import did not finish whole: " + answer);
            }
        } finally {
            Files.delete(file);
        }
    }
}
