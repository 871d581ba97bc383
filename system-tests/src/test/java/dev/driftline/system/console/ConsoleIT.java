package dev.driftline.system.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import dev.driftline.system.harness.Buildings;
import dev.driftline.system.harness.Http;
import dev.driftline.system.harness.SharedStack;
import dev.driftline.system.harness.Stack;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The console, in a real browser. */
@ExtendWith(SharedStack.class)
class ConsoleIT {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    private final String portfolio = Buildings.freshName().substring(0, 10);

    private static void see(Page page, String text) {
        page.getByText(text).first().waitFor();
    }

    @Test
    void aFileGoesThroughImportResultDrillAndInspectionList(Stack stack) throws IOException {
        stack.http()
                .send(
                        "PUT",
                        "/v1/hazard-maps/" + portfolio,
                        HttpRequest.BodyPublishers.ofString("""
                # mean, investigation_time=50.0,imt=PGA
                lon,lat,poe-0.05,poe-0.1,poe-0.2,poe-0.4,poe-0.8
                174.8,-41.28,0.8,0.5,0.2,0.06,0.008
                """),
                        "Content-Type",
                        "text/csv");
        String table = """
                id,name,lat,lon,structure,value,currency,occupants
                %s,%s,-41.29,174.78,hazus/URML/pre,2000000,NZD,30
                007,School,-41.23,174.88,hazus/W1/high,900000,NZD,200
                typo,Depot,north,174.8,hazus/W1/low,1,NZD,1
                """.formatted(MARKUP, MARKUP);
        try (Chromium browser = new Chromium(stack.http().url())) {
            Page page = browser.page();
            page.navigate("/");
            see(page, "fragility-service");
            browser.look("home");
            page.getByLabel("New portfolio").fill(portfolio);
            page.keyboard().press("Enter");

            page.getByLabel("Hazard map").selectOption(portfolio);
            page.locator("#file").setInputFiles(new FilePayload("buildings.csv", "text/csv", table.getBytes(UTF_8)));
            see(page, "3 rows: 2 can be imported, 1 rejected.");
            browser.look("dry-run");
            page.getByText("Import 2 buildings").click();
            see(page, "Finished: 2 assessed");
            see(page, "2 done, 0 pending");
            Path rejected = page.waitForDownload(
                            () -> page.getByText("Download the rejected rows").click())
                    .path();
            assertThat(Files.readString(rejected)).contains("north");

            Locator pins = page.locator(".pin[role=button] .level");
            pins.nth(1).waitFor();
            page.locator(".map[data-ready] .pin[title^='<img'] .level").click();
            assertThat(page.locator(".leaflet-popup-content").innerText()).startsWith(MARKUP);
            browser.look("portfolio");
            page.getByLabel("Id or name").fill("school");
            page.keyboard().press("Enter");
            page.waitForURL("**q=school**");
            assertThat(page.locator("#buildings tbody tr").count()).isEqualTo(1);
            page.locator("#buildings").getByText("007").click();
            see(page, "The risk of loss is");

            page.navigate("/portfolios/" + portfolio);
            page.getByText("Start an earthquake drill").click();
            page.getByText("Start the drill").click();
            see(page, "This is required");
            page.locator(".map[data-ready]").click();
            page.getByText("Start the drill").click();
            see(page, "This earthquake did not happen");
            see(page, "2 assessed, 0 outside the shaking, 0 not assessed, 0 pending");
            assertThat(page.title()).startsWith("DRILL");
            assertThat(page.locator("#buildings tbody tr").first().innerText()).contains("red", MARKUP, "NZD");
            page.locator(".map[data-ready] .pin .red").waitFor();
            browser.look("drill");
            assertThat(page.locator("main img").count()).isZero();
        }
    }

    @Test
    void theFormShowsErrorsBesideTheirFieldsAndTakesAPastedTable(Stack stack) throws IOException {
        try (Chromium browser = new Chromium(stack.http().url())) {
            Page page = browser.page();
            page.navigate("/assess?portfolio=" + portfolio);
            page.getByLabel("Building id").fill("a/b");
            page.getByLabel("Basic PGA").fill("0.1");
            page.getByLabel("Site class").fill("II");
            page.locator("#f-class").fill("hazus/C1M/lwo");
            page.getByLabel("Currency").fill("CNY");
            page.getByLabel("Replacement value").fill("1000000");
            page.keyboard().press("Enter");
            assertThat(page.locator("#d-class .error").innerText()).contains("hazus/C1M/low");
            browser.look("form");

            page.getByLabel("An incremental dynamic analysis").check();
            page.getByLabel("IDA table")
                    .fill("record\t0.1\t0.2\t0.4\nA\t0.001\t0.0022\t0.004\nB\t0.0014\t0.003\t0.007\n");
            page.getByLabel("Drift limits").fill("rc-frame");
            page.keyboard().press("Enter");
            see(page, "Analysis runs and their fit");
            assertThat(page.url()).endsWith("/buildings/a%2Fb");
        }
    }

    @Test
    void everyExampleIsAStartingPointAndHasAReport(Stack stack) throws IOException {
        try (Chromium browser = new Chromium(stack.http().url())) {
            Page page = browser.page();
            page.navigate("/assess");
            List<String> links = page.locator("details a").all().stream()
                    .map(link -> link.getAttribute("href"))
                    .toList();
            Set<String> charts = new TreeSet<>();
            for (String link : links) {
                page.navigate(link);
                page.locator("#assess button").click();
                see(page, "Provenance");
                page.waitForFunction("() => !document.querySelector('.chart:empty')");
                charts.addAll(page.locator("figure h3").allInnerTexts());
                browser.look(link.replaceAll(".*=|\\.json", ""));
            }
            assertThat(charts)
                    .contains(
                            "Hazard curve",
                            "Analysis runs and their fit",
                            "Fragility curves",
                            "Value over time",
                            "Loss exceedance",
                            "Loss distribution",
                            "Loss in each scenario",
                            "With and without the retrofit");
        }
    }

    @Test
    void aShakeMapIsDrawnAcrossThe180thMeridian(Stack stack) throws IOException {
        for (double lon : List.of(179.9, -179.9)) {
            ObjectNode building = Buildings.plain().put("portfolio", portfolio).put("buildingId", "at " + lon);
            building.putObject("location").put("lat", -16.7).put("lon", lon);
            stack.http().assess(building);
        }
        stack.http()
                .send(
                        "POST",
                        "/v1/earthquakes",
                        HttpRequest.BodyPublishers.ofString("""
                <shakemap_grid event_id="%s" shakemap_version="1" shakemap_originator="us" shakemap_event_type="ACTUAL">
                <event magnitude="6.5" depth="10" lat="-16.8" lon="179.8" event_timestamp="2020-01-01T00:00:00Z"/>
                <grid_specification lon_min="179.5" lat_min="-17" lon_max="-179.5" lat_max="-16.5" nlon="2" nlat="2"/>
                <grid_field index="1" name="LON" units="dd"/><grid_field index="2" name="LAT" units="dd"/>
                <grid_field index="3" name="PGA" units="%%g"/>
                <grid_data>
                179.5 -16.5 60
                -179.5 -16.5 12
                179.5 -17 30
                -179.5 -17 6
                </grid_data></shakemap_grid>""".formatted(portfolio)),
                        "Content-Type",
                        "application/xml",
                        "Prefer",
                        "wait=60")
                .expect(200);
        try (Chromium browser = new Chromium(stack.http().url())) {
            Page page = browser.page();
            page.navigate("/earthquakes/" + portfolio + "?portfolio=" + portfolio);
            page.locator(".map[data-ready] .leaflet-image-layer").waitFor();
            assertThat(page.locator(".pin[role=button]").count()).isEqualTo(2);
            assertThat(page.content()).doesNotContain("DRILL");
            browser.look("shakemap");
        }
    }

    @Test
    void anErrorIsAPageUnderThePolicy(Stack stack) {
        Http.Answer missing =
                stack.http().get("/earthquakes/%3Cb%3E", "Accept", "text/html").expect(404);
        assertThat(missing.body()).contains("<h1>Not Found</h1>", "&lt;b&gt;");
        assertThat(missing.header("Content-Security-Policy"))
                .contains("default-src 'none'")
                .doesNotContain("unsafe");
    }
}
