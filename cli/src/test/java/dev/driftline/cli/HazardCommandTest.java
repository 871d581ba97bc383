package dev.driftline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command against a gateway that gives every site the same curve, and refuses a site at the pole. */
class HazardCommandTest {
    private static final String PINNED = "m@" + "0".repeat(32);
    private static final String SITE = """
            {"location": %s, "warnings": [{"code": "far", "detail": "It is far."}],
             "curves": [{"im": "PGA", "levels": [1e-4, 0.5], "annualRates": [0.6931471805599453, 0],
                         "atReturnPeriods": [{"returnPeriod": 1.0}, {"returnPeriod": 475.0, "level": 0.25}]}]}""";

    private final List<String> paths = new CopyOnWriteArrayList<>();
    private final StringWriter printed = new StringWriter();
    private HttpServer gateway;

    @TempDir
    private Path folder;

    @BeforeEach
    void startGateway() throws IOException {
        gateway = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        gateway.createContext("/", this::answer);
        gateway.start();
    }

    @AfterEach
    void stopGateway() {
        gateway.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        paths.add(exchange.getRequestURI().getPath());
        JsonNode sites = new JsonMapper().readTree(exchange.getRequestBody()).path("sites");
        byte[] body = sites.valueStream()
                .map(SITE::formatted)
                .collect(Collectors.joining(",", "{\"model\": \"" + PINNED + "\", \"sites\": [", "]}"))
                .getBytes(UTF_8);
        exchange.sendResponseHeaders(sites.findValuesAsText("lat").contains("90.0") ? 400 : 200, body.length);
        try (var stream = exchange.getResponseBody()) {
            stream.write(body);
        }
    }

    private int hazard(String sites) throws IOException {
        Stream<Object> arguments = Stream.of(
                "hazard",
                "m",
                "--url",
                "http://127.0.0.1:" + gateway.getAddress().getPort(),
                "--sites",
                Files.writeString(folder.resolve("sites.csv"), sites),
                "--vs30",
                500,
                "--curves",
                folder.resolve("out"),
                "--years",
                2,
                "--table",
                folder.resolve("out/table.csv"));
        return Driftline.commandLine()
                .setOut(new PrintWriter(printed, true))
                .setErr(new PrintWriter(printed, true))
                .execute(arguments.map(String::valueOf).toArray(String[]::new));
    }

    @Test
    void aTableGoesInBatchesToOneVersionOfTheModel() throws IOException {
        assertThat(hazard("id;lat;lon;Vs30 (ft/s)\n=a;1,5;2;1000\nb;3;4;\nc;5;6;\n"))
                .isZero();

        assertThat(paths).containsExactly("/v1/source-models/m/hazard", "/v1/source-models/" + PINNED + "/hazard");
        assertThat(Files.readAllLines(folder.resolve("out/hazard_curve-mean-PGA.csv")))
                .containsExactly(
                        "#,,,,\"generated_by='Driftline', kind='mean', investigation_time=2.0, imt='PGA'\"",
                        "lon,lat,depth,poe-0.00010,poe-0.5",
                        "2.0,1.5,0,0.75,0.0",
                        "4.0,3.0,0,0.75,0.0",
                        "6.0,5.0,0,0.75,0.0");
        assertThat(Files.readAllLines(folder.resolve("out/table.csv")))
                .startsWith(
                        "id,lat,lon,vs30,\"PGA (g) at 1 years\",\"PGA (g) at 475 years\",warnings",
                        "\"'=a\",1.5,2.0,304.8,,0.25,far",
                        "b,3.0,4.0,500.0,,0.25,far");
        assertThat(printed.toString()).contains("At 3 of the sites").containsPattern("c +5.0 +6.0 +500 +none +0.25");
    }

    @Test
    void aRunThatFailsLeavesNoFile() throws IOException {
        assertThat(hazard("lat,lon\n1,2\n3,4\n90,6\n")).isOne();

        assertThat(folder.resolve("out")).isEmptyDirectory();
    }

    @Test
    void aBadRowStopsItBeforeAnyRequest() throws IOException {
        assertThat(hazard("lat,lon\n1,2\n100,4\n")).isOne();

        assertThat(printed.toString()).contains("sites.csv: Line 3, column 'lat'");
        assertThat(paths).isEmpty();
    }
}
