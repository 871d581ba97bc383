package dev.driftline.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.system.harness.Buildings;
import dev.driftline.system.harness.Checkout;
import dev.driftline.system.harness.Http;
import dev.driftline.system.harness.Json;
import dev.driftline.system.harness.SharedStack;
import dev.driftline.system.harness.Stack;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Source models, from their upload to curves and losses. */
@ExtendWith(SharedStack.class)
class SourceModelsIT {
    private static final Path DEMO_MODEL = Checkout.ROOT.resolve("examples/sources/bay-area.xml");

    private final String name = Buildings.freshName();
    private final String route = "/v1/source-models/" + name;

    @Test
    void theCurvesOfAJobGiveTheSameLossesOnceUploadedAsAMap(Stack stack, @TempDir Path folder) throws IOException {
        Files.copy(DEMO_MODEL, Files.createDirectory(folder.resolve("sources")).resolve("bay.xml"));
        Path job = Files.writeString(
                folder.resolve("job.ini"), "[general]\nsource_model_file = sources/bay.xml\ngsim = BooreEtAl2014\n");
        String buildings = """
                id,lat,lon,vs30,structure,value,currency
                near,37.80,-122.27,400,hazus/W1/low,1000000,USD
                mid,37.60,-122.30,760,hazus/W1/low,1000000,USD
                far,37.90,-121.70,300,hazus/W1/low,1000000,USD
                """;
        Path sites = Files.writeString(folder.resolve("sites.csv"), buildings);
        Path curves = folder.resolve("curves");

        assertThat(stack.run("upload", job, "--name", name).succeeded().out())
                .contains("OpenQuake job", "BooreEtAl2014");
        JsonNode hazard = stack.run("hazard", name, "--sites", sites, "--im", "PGA", "--curves", curves, "--json")
                .succeeded()
                .json();
        stack.http()
                .send(
                        "PUT",
                        "/v1/hazard-maps/" + name,
                        BodyPublishers.ofFile(curves.resolve("hazard_curve-mean-PGA.csv")))
                .expect(200);

        assertThat(hazard.path("sites").findValuesAsText("id")).containsExactly("near", "mid", "far");
        assertThat(annualLoss(stack.http(), buildings, "sourceModel"))
                .isPositive()
                .isCloseTo(annualLoss(stack.http(), buildings, "hazardMap"), withinPercentage(1));
    }

    private double annualLoss(Http http, String buildings, String option) {
        String portfolio = "/v1/portfolios/" + Buildings.freshName();
        Http.Answer imported = http.send(
                        "POST",
                        portfolio + "/imports?" + option + "=" + name,
                        BodyPublishers.ofString(buildings),
                        "Prefer",
                        "wait=60")
                .expect(200);
        assertThat(imported.text("/progress/done")).isEqualTo("3");
        return http.get(portfolio).json().at("/totals/0/annualLoss").asDouble();
    }

    @Test
    void oneSiteGetsItsSpectrumAndItsSourcesAndABadUploadChangesNothing(Stack stack) throws IOException {
        Http http = stack.http();
        String model = Files.readString(DEMO_MODEL);
        String pinned = put(http, model).expect(200).text("/pinned");

        Http.Answer refused = put(http, model.replace("<dip>90", "<dip>190")).expect(400);
        String report = stack.run("hazard", name, "--lat", "37.82", "--lon", "-122.22")
                .succeeded()
                .out();

        assertThat(refused.text("/detail")).contains("'east'");
        assertThat(report).contains(pinned, "475 years", "SA(1.0) (g)").containsPattern("Sources +[\\d.]+% east");
        assertThat(http.get(route).expect(200).text("/sources")).isEqualTo("3");
        assertThat(http.get(route + "/sources")
                        .expect(200)
                        .json()
                        .path("features")
                        .findValuesAsText("id"))
                .containsExactly("east", "coast", "zone");
        assertThat(http.post(route + "/hazard", "{\"sites\": [{\"lat\": 91, \"lon\": 0}]}")
                        .expect(400)
                        .text("/errors/0/pointer"))
                .isEqualTo("/sites/0/lat");
        http.post(route + "x/hazard", "{\"sites\": [{\"lat\": 0, \"lon\": 0}]}").expect(404);
    }

    @Test
    void aModelOfSeveralChunksReachesTheServicesWhole(Stack stack) {
        int ruptures = 30_000;
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("magnitude,lat,lon,depth,rake,annualRate\n");
        for (int i = 0; i < ruptures; i++) {
            table.append("%s,%s,%s,10,0,1e-6\n"
                    .formatted(6 + random.nextDouble(), -50 + random.nextDouble() / 9, 60 + random.nextDouble() / 9));
        }
        assertThat(put(stack.http(), table.toString()).expect(200).text("/sources"))
                .isEqualTo("30000");
        ObjectNode building = Buildings.plain();
        building.putObject("location").put("lat", -50).put("lon", 60).put("vs30", 500);
        building.set(
                "hazard",
                Json.parse("{\"type\": \"sources\", \"model\": \"%s\", \"levels\": [1e-4, 0.1, 1]}".formatted(name)));

        assertThat(stack.http().assess(building).at("/hazard/annualRates/0").asDouble())
                .isCloseTo(ruptures * 1e-6, withinPercentage(0.1));
    }

    private Http.Answer put(Http http, String file) {
        return http.send("PUT", route + "?gmm=BooreEtAl2014", BodyPublishers.ofString(file));
    }
}
