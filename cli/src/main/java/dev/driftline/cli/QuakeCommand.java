package dev.driftline.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.cli.client.GatewayClient;
import dev.driftline.cli.report.EarthquakeReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "quake", description = "Re-assesses the buildings for an earthquake, and lists those to inspect first.")
final class QuakeCommand implements Callable<Integer> {
    private static final int MOST_LINES = 1000;

    @Mixin
    private final Terminal terminal = new Terminal();

    @Mixin
    private final GatewayOptions gateway = new GatewayOptions();

    @Parameters(
            paramLabel = "FILE",
            description = "A source as JSON, a USGS GeoJSON feature, QuakeML, a ShakeMap's grid.xml or rupture.json, or"
                    + " an NRML rupture. It may be gzipped, or in a zip or folder.")
    private Path file = Path.of("");

    @Option(names = "--uncertainty", paramLabel = "FILE", description = "The uncertainty.xml that goes with a grid.")
    private @Nullable Path uncertainty;

    @Option(
            names = "--rupture",
            paramLabel = "FILE",
            description = "The rupture.json or NRML rupture that goes with a source.")
    private @Nullable Path rupture;

    @Option(
            names = "--setting",
            paramLabel = "NAME",
            description =
                    "A source's tectonic setting: active-crust, subduction-slab, subduction-interface or stable-crust.")
    private @Nullable String setting;

    @Option(
            names = "--gmm",
            paramLabel = "NAME",
            description = "A source's ground-motion model, in place of its setting's.")
    private @Nullable String gmm;

    @Option(
            names = "--id",
            paramLabel = "ID",
            description = "Picks one event from a saved feed, or replaces the id of a file's only one.")
    private @Nullable String id;

    @Option(names = "--drill", description = "An exercise: it is kept apart from real events, and raises no alert.")
    private boolean drill;

    @Option(names = "--portfolio", paramLabel = "NAME", description = "Show this portfolio only. All are re-assessed.")
    private @Nullable String portfolio;

    @Option(names = "--top", paramLabel = "N", description = "Buildings to list. Default: ${DEFAULT-VALUE}.")
    private int top = 10;

    @Option(names = "--outside", description = "List the buildings outside the shaking, in place of those to inspect.")
    private boolean outside;

    @Option(names = "--no-range", description = "End with the list, and do not wait for the range of the losses.")
    private boolean noRange;

    @Option(names = "--json", description = "Print the summary as JSON, with the top of the list as its items.")
    private boolean json;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (top < 1 || top > MOST_LINES) {
            throw new CommandException("--top must be from 1 to " + MOST_LINES + ", not " + top + ".");
        }
        try (FileToSend report = FileToSend.of(List.of(file))) {
            return assess(new EarthquakeFiles(report.path(), uncertainty, rupture, id, drill, setting, gmm));
        }
    }

    private int assess(EarthquakeFiles files) throws IOException, InterruptedException {
        GatewayClient client = gateway.connect(terminal);
        JsonNode result = files.assess(client, portfolio, top, outside, terminal);
        if (json) {
            terminal.printJson(noRange ? result : EarthquakeRange.await(client, result));
        } else {
            terminal.print(outside ? EarthquakeReport.ofOutside(result) : EarthquakeReport.of(result));
            if (!noRange) {
                EarthquakeRange.show(client, result, terminal);
            }
        }
        return SubmissionFile.isDone(result) ? 0 : 1;
    }
}
