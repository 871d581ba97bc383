package dev.driftline.cli;

import dev.driftline.cli.stack.LocalStack;
import dev.driftline.cli.stack.StackStatus;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "up", description = "Starts Kafka, PostgreSQL and the four services, and keeps them running.")
final class UpCommand implements Callable<Integer> {
    @Mixin
    private final Terminal terminal = new Terminal();

    @Mixin
    private final DataOption data = new DataOption();

    @Mixin
    private final PortOption port = new PortOption();

    @Option(
            names = {"-d", "--detach"},
            description = "Return when the stack is ready, and leave it running.")
    private boolean detach;

    @Override
    public Integer call() throws IOException, InterruptedException {
        LocalStack stack = data.stack(terminal);
        if (detach) {
            announce(stack.startDetached(port.chosen()), data.downCommand());
        } else {
            stack.run(port.chosen(), status -> announce(status, "Ctrl-C"));
        }
        return 0;
    }

    private void announce(StackStatus status, String howToStop) {
        terminal.print("Driftline is ready at " + status.url() + ", with Kafka at " + status.kafka());
        terminal.print("Stop it with " + howToStop);
    }
}
