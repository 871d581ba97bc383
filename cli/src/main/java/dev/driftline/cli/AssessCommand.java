package dev.driftline.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.cli.report.AssessmentReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "assess", description = "Assesses the building in a submission file.")
final class AssessCommand implements Callable<Integer> {
    @Mixin
    private final Terminal terminal = new Terminal();

    @Mixin
    private final GatewayOptions gateway = new GatewayOptions();

    @Parameters(paramLabel = "FILE", description = "A submission as JSON, or - for standard input.")
    private Path file = Path.of("-");

    @Option(names = "--json", description = "Print the whole assessment as JSON.")
    private boolean json;

    @Override
    public Integer call() throws IOException, InterruptedException {
        JsonNode assessment = SubmissionFile.read(file).assess(gateway.connect(terminal), terminal);
        if (json) {
            terminal.printJson(assessment);
        } else {
            terminal.print(AssessmentReport.of(assessment));
        }
        return SubmissionFile.isDone(assessment) ? 0 : 1;
    }
}
