package dev.driftline.benchmarks.terms;

import static dev.driftline.benchmarks.Figures.report;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.benchmarks.Figures;
import dev.driftline.benchmarks.Stack;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Times an analysis with accounts and treaties beside the same one without them, and the upload of a large account file, on a
 * whole stack. The buildings have beta-distributed vulnerability, and stand on 32 by 32 sites, 0.02° apart, in the middle of an
 * area source like that of PEER's case 10.
 */
@Command(
        name = "terms",
        description = "An analysis with accounts and treaties beside one without; a large account file.")
public final class TermsBenchmark implements Callable<Integer> {
    private static final int SITES = 32;
    private static final String VULNERABILITY = """
            <nrml xmlns="http://openquake.org/xmlns/nrml/0.5">
            <vulnerabilityModel id="v" assetCategory="buildings" lossCategory="structural">
            <vulnerabilityFunction id="made" dist="BT">
            <imls imt="PGA">0.02 0.05 0.1 0.2 0.4 0.8 1.6</imls>
            <meanLRs>0.0005 0.005 0.025 0.09 0.27 0.58 0.85</meanLRs>
            <covLRs>3 2.5 1.8 1.2 0.7 0.35 0.12</covLRs>
            </vulnerabilityFunction></vulnerabilityModel></nrml>""";
    private static final String SOURCE = """
            <nrml xmlns="http://openquake.org/xmlns/nrml/0.4" xmlns:gml="http://www.opengis.net/gml"><sourceModel name="area">
            <areaSource id="1" name="area" tectonicRegion="Active Shallow Crust"><areaGeometry>
            <gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>%s</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon>
            <upperSeismoDepth>0</upperSeismoDepth><lowerSeismoDepth>10</lowerSeismoDepth></areaGeometry>
            <magScaleRel>PointMSR</magScaleRel><ruptAspectRatio>1</ruptAspectRatio>
            <truncGutenbergRichterMFD aValue="3.116443" bValue="0.9" minMag="5" maxMag="6.5"/>
            <nodalPlaneDist><nodalPlane probability="1" strike="0" dip="90" rake="0"/></nodalPlaneDist>
            <hypoDepthDist><hypoDepth probability="1" depth="5"/></hypoDepthDist>
            </areaSource></sourceModel></nrml>""";

    @Option(names = "--accounts", description = "Accounts of ten locations in the analysis (${DEFAULT-VALUE}).")
    int accounts = 1_000;

    @Option(names = "--years", description = "Years of the analysis; 25 give about one event (${DEFAULT-VALUE}).")
    int years = 250_000;

    @Option(names = "--uploaded", description = "Accounts, of four rows each, in the large file (${DEFAULT-VALUE}).")
    int uploaded = 100_000;

    @Option(names = "--warm-up", description = "Rounds that do not count (${DEFAULT-VALUE}).")
    int warmUp = 2;

    @Option(names = "--rounds", description = "Rounds that count (${DEFAULT-VALUE}).")
    int rounds = 3;

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (Stack stack = new Stack()) {
            load(stack);
            Figures without = new Figures();
            Figures with = new Figures();
            for (int round = -warmUp; round < rounds; round++) {
                analyse(stack, "without", round < 0 ? new Figures() : without);
                analyse(stack, "with", round < 0 ? new Figures() : with);
            }
            report("An analysis with locations' terms only, s", without.describe("%.2f"));
            report("With accounts and treaties, s", with.describe("%.2f"));
            report("  Times as long", String.format(Locale.ROOT, "%.2f", with.quantile(0.5) / without.quantile(0.5)));
            String file = new InsuredPortfolio(uploaded).accountFile();
            Figures upload = new Figures();
            for (int round = 0; round < rounds; round++) {
                long began = System.nanoTime();
                put(stack, "/v1/portfolios/with/terms", file);
                upload.add((double) (System.nanoTime() - began) / 1e9);
            }
            report("Reading, checking and storing " + uploaded + " accounts, s", upload.describe("%.2f"));
        }
        return 0;
    }

    private void load(Stack stack) throws IOException, InterruptedException {
        String circle = IntStream.range(0, 36)
                .mapToDouble(step -> Math.toRadians(10.0 * step))
                .mapToObj(
                        angle -> String.format(Locale.ROOT, "%.4f %.4f", 0.9 * Math.cos(angle), 0.9 * Math.sin(angle)))
                .collect(Collectors.joining(" "));
        put(stack, "/v1/source-models/area?gmm=BooreEtAl2014", SOURCE.formatted(circle));
        put(stack, "/v1/fragility-sets/beta", VULNERABILITY);
        InsuredPortfolio portfolio = new InsuredPortfolio(accounts);
        StringBuilder rows = new StringBuilder(
                "id,lat,lon,vs30,taxonomy,structural,deductible,limit,PortNumber,AccNumber,LocNumber,CondTag\n");
        for (int i = 0; i < portfolio.locations(); i++) {
            rows.append(String.format(
                    Locale.ROOT,
                    "b%d,%.2f,%.2f,760,made,%.0f,%.0f,%.0f,%s\n",
                    i,
                    0.02 * (i % SITES) - 0.31,
                    0.02 * (i / SITES % SITES) - 0.31,
                    portfolio.value(i),
                    portfolio.deductible(i),
                    portfolio.limit(i),
                    String.join(",", portfolio.keys(i))));
        }
        for (String name : List.of("without", "with")) {
            requireDone(stack.send(stack.request("/v1/portfolios/" + name + "/imports?fragilitySet=beta&currency=USD")
                    .POST(BodyPublishers.ofString(rows.toString()))));
        }
        for (String file :
                List.of(portfolio.accountFile(), InsuredPortfolio.infoFile(), InsuredPortfolio.scopeFile())) {
            put(stack, "/v1/portfolios/with/terms", file);
        }
    }

    private void analyse(Stack stack, String portfolio, Figures seconds) throws IOException, InterruptedException {
        long began = System.nanoTime();
        JsonNode result = requireDone(stack.send(stack.request("/v1/portfolios/" + portfolio + "/analyses")
                .header("Content-Type", "application/json")
                .POST(BodyPublishers.ofString("{\"sourceModel\": \"area\", \"years\": " + years + "}"))));
        double taken = (double) (System.nanoTime() - began) / 1e9;
        seconds.add(taken);
        JsonNode total = result.at("/totals/0");
        report(
                "  " + portfolio + ": " + result.path("events") + " events",
                String.format(
                        Locale.ROOT,
                        "%.2f s; a year: ground-up %.0f, insured %.0f, net %.0f",
                        taken,
                        total.at("/groundUp/mean").asDouble(),
                        total.at("/insured/mean").asDouble(),
                        total.at("/net/mean").asDouble(Double.NaN)));
    }

    private static void put(Stack stack, String path, String file) throws IOException, InterruptedException {
        stack.send(stack.request(path).PUT(BodyPublishers.ofString(file)));
    }

    private static JsonNode requireDone(JsonNode resource) {
        if (!resource.path("status").asText().equals("done")
                || resource.path("rejected").asLong() > 0) {
            throw new IllegalStateException("Not done: " + resource);
        }
        return resource;
    }
}
