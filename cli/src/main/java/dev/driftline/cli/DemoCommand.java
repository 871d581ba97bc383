package dev.driftline.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.cli.client.GatewayClient;
import dev.driftline.cli.client.GatewayException;
import dev.driftline.cli.report.AnalysisReport;
import dev.driftline.cli.report.AssessmentReport;
import dev.driftline.cli.report.EarthquakeReport;
import dev.driftline.cli.report.ObservationReport;
import dev.driftline.cli.stack.Installation;
import dev.driftline.contracts.analysis.AnalysisRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "demo",
        description = "Starts the local stack if need be, assesses the examples, imports a portfolio, and runs a drill"
                + " and an analysis.")
final class DemoCommand implements Callable<Integer> {
    private static final String INSURER = "demo-insurer";

    @Mixin
    private final Terminal terminal = new Terminal();

    @Mixin
    private final GatewayOptions gateway = new GatewayOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<Path> examples = examples(Installation.current().examples());
        GatewayClient client = gateway.connect(terminal);
        List<JsonNode> results = new ArrayList<>();
        for (Path example : examples) {
            terminal.print("\nexamples/" + example.getFileName());
            try {
                JsonNode assessment = SubmissionFile.read(example).assess(client, terminal);
                terminal.print(AssessmentReport.of(assessment));
                results.add(assessment);
            } catch (GatewayException e) {
                terminal.say(String.valueOf(e.getMessage()));
            }
        }
        terminal.print("\n" + AssessmentReport.comparison(results));
        boolean imported = DemoPortfolio.show(Installation.current().examples(), client, terminal);
        boolean drilled = imported && drill(client) && observe(client);
        boolean analysed = drilled && analyse(client) && insure(client);
        terminal.print("\nDriftline is running at " + client.url());
        terminal.print(
                "Assess a building of your own with ./driftline assess FILE, or a portfolio with ./driftline import FILE");
        gateway.downCommand().ifPresent(down -> terminal.print("Stop it with " + down));
        return analysed && results.stream().filter(SubmissionFile::isDone).count() == examples.size() ? 0 : 1;
    }

    private boolean drill(GatewayClient client) throws IOException, InterruptedException {
        String name = "earthquakes/hayward-drill.json";
        terminal.print("\nexamples/" + name + ": a made-up earthquake on the Hayward fault");
        Path file = Installation.current().examples().resolve(name);
        JsonNode result =
                new EarthquakeFiles(file, null, null, true).assess(client, DemoPortfolio.NAME, 5, false, terminal);
        terminal.print(EarthquakeReport.of(result));
        EarthquakeRange.show(client, result, terminal);
        return SubmissionFile.isDone(result);
    }

    private boolean analyse(GatewayClient client) throws InterruptedException {
        terminal.print("\nThe same portfolio over 10,000 years of the made-up source model's earthquakes");
        return analyse(client, DemoPortfolio.NAME);
    }

    private boolean insure(GatewayClient client) throws IOException, InterruptedException {
        terminal.print(
                "\nexamples/oed: a made-up insurer's accounts, with layers and treaties, under the same earthquakes");
        try (PortfolioFile book =
                new PortfolioFile(Installation.current().examples().resolve("oed"), INSURER)) {
            return PortfolioFile.succeeded(book.importInto(client, Map.of("seismicZone", "4"), terminal))
                    && analyse(client, INSURER);
        }
    }

    private boolean analyse(GatewayClient client, String portfolio) throws InterruptedException {
        AnalysisRequest request =
                new AnalysisRequest(null, null, DemoPortfolio.NAME, null, null, null, null, null, null, null, null);
        JsonNode result = new PortfolioAnalyses(client, portfolio).run(request, false, terminal);
        terminal.print(AnalysisReport.of(result));
        return SubmissionFile.isDone(result);
    }

    private boolean observe(GatewayClient client) throws IOException, InterruptedException {
        String name = "earthquakes/hayward-inspections.csv";
        terminal.print("\nexamples/" + name + ": made-up inspections, which correct the drill's estimate");
        JsonNode sent = ObserveCommand.send(
                client,
                "hayward-drill",
                DemoPortfolio.NAME,
                Installation.current().examples().resolve(name),
                Map.of("drill", "true"),
                terminal);
        terminal.print(ObservationReport.of(sent));
        return PortfolioFile.succeeded(sent);
    }

    private static List<Path> examples(Path folder) throws IOException {
        try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
            List<Path> examples = files.filter(file -> file.toString().endsWith(".json"))
                    .sorted()
                    .toList();
            if (examples.isEmpty()) {
                throw new CommandException("There are no examples in " + folder + ".");
            }
            return examples;
        }
    }
}
