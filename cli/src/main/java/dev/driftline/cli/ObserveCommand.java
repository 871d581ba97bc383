package dev.driftline.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.cli.client.GatewayClient;
import dev.driftline.cli.report.ObservationReport;
import dev.driftline.cli.stack.Progress;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "observe",
        description = "Sends what inspectors saw after an earthquake, and shows the corrected estimate.",
        sortOptions = false)
final class ObserveCommand implements Callable<Integer> {
    @Mixin
    private final Terminal terminal = new Terminal();

    @Mixin
    private final GatewayOptions gateway = new GatewayOptions();

    @Parameters(index = "0", paramLabel = "EARTHQUAKE", description = "The earthquake's id.")
    private String earthquake = "";

    @Parameters(
            index = "1",
            paramLabel = "FILE",
            description =
                    "A table (CSV or Excel) or JSON, with id, and state or tag; optionally time, inspector, note and random.")
    private Path file = Path.of("");

    @Option(
            names = {"-p", "--portfolio"},
            paramLabel = "NAME",
            required = true,
            description = "The buildings' portfolio.")
    private String portfolio = "";

    @Option(names = "--drill", description = "The drill of this id, where there is a real event too.")
    private boolean drill;

    @Option(
            names = {"-o", "--option"},
            paramLabel = "NAME=VALUE",
            description = "How to read a table: zone, encoding, delimiter or sheet, such as zone=Europe/Rome.")
    private Map<String, String> options = new LinkedHashMap<>();

    @Option(names = "--strict", description = "Exit with 1 if any row is rejected.")
    private boolean strict;

    @Option(names = "--json", description = "Print the answer as JSON, with the earthquake's summary in it.")
    private boolean json;

    @Override
    public Integer call() throws IOException, InterruptedException {
        PortfolioFile.requireReadable(file);
        if (drill) {
            options.put("drill", "true");
        }
        JsonNode sent = send(gateway.connect(terminal), earthquake, portfolio, file, options, terminal);
        if (json) {
            terminal.printJson(sent);
        } else {
            terminal.print(ObservationReport.of(sent));
        }
        return PortfolioFile.succeeded(sent)
                        && !(strict && sent.path("rejected").asLong() > 0)
                ? 0
                : 1;
    }

    /** The gateway's answer once the estimate holds the file. Its {@code summary} has the next buildings to visit as {@code items}. */
    static JsonNode send(
            GatewayClient client,
            String earthquake,
            String portfolio,
            Path file,
            Map<String, String> options,
            Progress progress)
            throws IOException, InterruptedException {
        String route = "/v1/earthquakes/" + EarthquakeFiles.encode(earthquake);
        String only = "?portfolio=" + EarthquakeFiles.encode(portfolio);
        String query = options.entrySet().stream()
                .map(option ->
                        "&" + EarthquakeFiles.encode(option.getKey()) + "=" + EarthquakeFiles.encode(option.getValue()))
                .collect(Collectors.joining());
        // Only the first answer tells of the file. Any later one is the earthquake's summary.
        List<JsonNode> answers = new ArrayList<>();
        JsonNode last = client.postAndAwait(
                route + "/observations" + only + query,
                "application/octet-stream",
                BodyPublishers.ofFile(file),
                pending -> {
                    answers.add(pending);
                    progress.say("Updating the estimate...");
                });
        ObjectNode sent = (answers.isEmpty() ? last : answers.get(0)).deepCopy();
        String which = only + "&drill=" + sent.path("drill").asBoolean();
        ObjectNode summary = client.send(client.request(route + which)).deepCopy();
        summary.put("portfolio", portfolio)
                .set(
                        "items",
                        client.send(client.request(route + "/buildings" + which + "&observed=false&limit=5"))
                                .path("items"));
        return sent.put("status", last.path("status").asText()).set("summary", summary);
    }
}
