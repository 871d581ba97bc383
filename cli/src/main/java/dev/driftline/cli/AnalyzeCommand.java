package dev.driftline.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.cli.client.GatewayClient;
import dev.driftline.cli.report.AnalysisReport;
import dev.driftline.contracts.analysis.AnalysisRequest;
import dev.driftline.contracts.analysis.Correlation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "analyze",
        description = "Gives a portfolio's average annual loss and its losses at return periods, or the spread of its"
                + " loss in one earthquake.")
final class AnalyzeCommand implements Callable<Integer> {
    @Mixin
    private final Terminal terminal = new Terminal();

    @Mixin
    private final GatewayOptions gateway = new GatewayOptions();

    @Parameters(paramLabel = "PORTFOLIO", description = "The portfolio's name.")
    private String portfolio = "";

    @Option(names = "--source-model", paramLabel = "NAME", description = "An uploaded source model.")
    private @Nullable String sourceModel;

    @Option(names = "--earthquake", paramLabel = "ID", description = "An earthquake or a drill that has been sent.")
    private @Nullable String earthquake;

    @Option(names = "--drill", description = "The drill of that id, where there is a real event too.")
    private boolean drill;

    @Option(names = "--loss-ratio", paramLabel = "SHARE", description = "No hazard: every coverage loses this share.")
    private @Nullable Double lossRatio;

    @Option(names = "--years", paramLabel = "N", description = "Years to draw from the source model. Default: 10000.")
    private @Nullable Integer years;

    @Option(names = "--samples", paramLabel = "N", description = "Samples of the earthquake. Default: 2000.")
    private @Nullable Integer samples;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same figures. Default: 1.")
    private @Nullable Long seed;

    @Option(
            names = "--between",
            paramLabel = "SHARE",
            description = "The between-event share of the shaking's variance, where it is not known. Default: 0.25.")
    private @Nullable Double between;

    @Option(
            names = "--range",
            paramLabel = "KM",
            description = "The range of the spatial correlation; 0 for none. Default: Jayaram and Baker's.")
    private @Nullable Double range;

    @Option(
            names = "--class",
            paramLabel = "C",
            description = "The correlation between buildings of one class. Default: 0.3.")
    private @Nullable Double sameClass;

    @Option(names = "--group-by", paramLabel = "WHAT", description = "structure, or tag:NAME.")
    private @Nullable String groupBy;

    @Option(names = "--currency", paramLabel = "CODE", description = "Give one total, in this currency.")
    private @Nullable String currency;

    @Option(
            names = "--rate",
            paramLabel = "CODE=RATE",
            description = "The units of --currency for one unit of another, such as JPY=0.0067. Repeat it for each.")
    private final Map<String, Double> rates = new LinkedHashMap<>();

    @Option(names = "--id", paramLabel = "ID", description = "A name for the analysis, unique in its portfolio.")
    private @Nullable String id;

    @Option(names = "--events", paramLabel = "FILE", description = "Write the event loss table here, as CSV.")
    private @Nullable Path events;

    @Option(names = "--buildings", paramLabel = "FILE", description = "Write each building's losses here, as CSV.")
    private @Nullable Path buildings;

    @Option(names = "--policies", paramLabel = "FILE", description = "Write each policy layer's losses here, as CSV.")
    private @Nullable Path policies;

    @Option(
            names = "--ord",
            paramLabel = "DIR",
            description = "Write the ORD tables here, in place of any earlier ones.")
    private @Nullable Path ord;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Override
    public Integer call() throws IOException, InterruptedException {
        AnalysisRequest request = request();
        OrdFolder folder = ord == null ? null : OrdFolder.create(ord);
        GatewayClient client = gateway.connect(terminal);
        PortfolioAnalyses analyses = new PortfolioAnalyses(client, portfolio);
        JsonNode result = analyses.run(request, drill, terminal);
        if (json) {
            terminal.printJson(result);
        } else {
            terminal.print(AnalysisReport.of(result));
        }
        if (!SubmissionFile.isDone(result)) {
            return 1;
        }
        if (events != null) {
            client.download(analyses.path(result, "events"), "text/csv", events);
        }
        if (buildings != null) {
            client.download(analyses.path(result, "buildings"), "text/csv", buildings);
        }
        if (policies != null) {
            client.download(analyses.path(result, "policies"), "text/csv", policies);
        }
        if (folder != null) {
            folder.download(client, analyses.path(result, "ord"));
        }
        return 0;
    }

    /** The gateway checks the values. Only the choice of a subject is checked here, before a stack is started. */
    private AnalysisRequest request() {
        if ((sourceModel == null ? 0 : 1) + (earthquake == null ? 0 : 1) + (lossRatio == null ? 0 : 1) != 1) {
            throw new CommandException("Give exactly one of --source-model, --earthquake and --loss-ratio.");
        }
        Correlation correlation = new Correlation(between, range, sameClass);
        return new AnalysisRequest(
                id,
                earthquake,
                sourceModel,
                lossRatio,
                samples,
                years,
                seed,
                correlation.equals(Correlation.DEFAULT) ? null : correlation,
                groupBy,
                currency,
                rates.isEmpty() ? null : rates);
    }
}
