package dev.driftline.system;

import static dev.driftline.system.harness.Json.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.system.harness.Quakes;
import dev.driftline.system.harness.SharedStack;
import dev.driftline.system.harness.Stack;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A list of several batches and two portfolios, whose stored blocks overlap and whose scores often tie. */
@ExtendWith(SharedStack.class)
class InspectionListIT {
    private static final int EACH = 1_500;
    private static final int OUTSIDE_EACH = EACH / 30;

    private static void importBuildings(Quakes quakes, String portfolio) {
        String table = IntStream.range(0, EACH)
                .mapToObj(i -> "b" + i + "," + (quakes.lat() + (i % 30 == 0 ? -20 : i % 97 / 97.0)) + ","
                        + (quakes.lon() + 0.5) + ",hazus/" + (i % 2 == 0 ? "W1/high" : "URML/pre") + "\n")
                .collect(Collectors.joining("", "id,lat,lon,structure\n", ""));
        quakes.http()
                .send(
                        "POST",
                        "/v1/portfolios/" + portfolio + "/imports",
                        BodyPublishers.ofString(table),
                        "Prefer",
                        "wait=100")
                .expect(200);
    }

    private static List<JsonNode> pages(Quakes quakes, String parameters) {
        List<JsonNode> lines = new ArrayList<>();
        String after = "";
        while (true) {
            JsonNode page = quakes.list(parameters + after).expect(200).json();
            page.path("items").forEach(lines::add);
            if (!page.has("next")) {
                return lines;
            }
            after = "&after=" + text(page, "/next");
        }
    }

    @Test
    void pagesFiltersExportsAndTheMapHoldEachBuildingOnce(Stack stack) {
        Quakes quakes = Quakes.at(stack, 133);
        String both = "&portfolio=" + quakes.portfolio() + "-2";
        importBuildings(quakes, quakes.portfolio());
        importBuildings(quakes, quakes.portfolio() + "-2");
        quakes.report(quakes.source(Instant.now(), 7).put("drill", true));

        List<JsonNode> all = pages(quakes, both + "&limit=10000");
        assertThat(all)
                .hasSize(2 * (EACH - OUTSIDE_EACH))
                .isSortedAccordingTo(Comparator.<JsonNode>comparingDouble(
                                line -> -line.path("score").asDouble())
                        .thenComparing(line -> text(line, "/buildingId"))
                        .thenComparing(line -> text(line, "/portfolio")));
        assertThat(pages(quakes, both + "&limit=171")).isEqualTo(all);
        for (String priority : List.of("red", "orange", "yellow", "green")) {
            assertThat(pages(quakes, both + "&limit=333&priority=" + priority))
                    .isNotEmpty()
                    .isEqualTo(all.stream()
                            .filter(line -> text(line, "/priority").equals(priority))
                            .toList());
        }
        assertThat(quakes.list("&format=csv").body().lines()).hasSize(1 + EACH - OUTSIDE_EACH);
        assertThat(pages(quakes, both + "&status=outside&limit=35"))
                .hasSize(2 * OUTSIDE_EACH)
                .doesNotHaveDuplicates()
                .allMatch(line -> line.path("lat").asDouble() == quakes.lat() - 20);

        String map = "/earthquakes/" + quakes.id() + "/map?portfolio=" + quakes.portfolio();
        assertThat(stack.http().get(map).expect(200).json().at("/extent/2").asDouble())
                .isCloseTo(quakes.lat() + 96 / 97.0, within(1e-9));
        JsonNode cells = stack.http()
                .get(map + "&view=130,-60,140,-50,10")
                .expect(200)
                .json()
                .path("cells");
        assertThat(cells).hasSize(1);
        assertThat(cells.at("/0/count").asInt()).isEqualTo(EACH - OUTSIDE_EACH);
        assertThat(text(cells, "/0/level")).isEqualTo("red");
        assertThat(cells.at("/0/pga").asDouble())
                .isCloseTo(all.get(0).at("/shaking/median").asDouble(), within(1e-6));
    }
}
