package dev.driftline.cli;

import dev.driftline.cli.client.GatewayClient;
import dev.driftline.cli.stack.LocalStack;
import dev.driftline.cli.stack.Progress;
import dev.driftline.cli.stack.StackStatus;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A mixin for commands that talk to a gateway: the one at {@code --url}, or else the local stack's. */
final class GatewayOptions {
    @Mixin
    private final DataOption data = new DataOption();

    @Mixin
    private final PortOption port = new PortOption();

    @Option(
            names = "--url",
            paramLabel = "URL",
            description = "A gateway to use in place of the local stack. " + GatewayClient.TOKEN_VARIABLE
                    + ", if set, is sent as a bearer token.")
    private @Nullable String url;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "How long to wait for a result. Default: ${DEFAULT-VALUE}.")
    private int timeout = 3600;

    /** Starts the local stack if it is needed and does not run, and leaves it running. */
    GatewayClient connect(Progress progress) throws IOException, InterruptedException {
        if (timeout < 1) {
            throw new CommandException("--timeout must be at least 1, not " + timeout + ".");
        }
        if (url != null && (data.isGiven() || port.chosen().isPresent())) {
            throw new CommandException("--data and --port are for the local stack, and cannot go with --url.");
        }
        return new GatewayClient(
                url != null ? url : localUrl(progress),
                System.getenv(GatewayClient.TOKEN_VARIABLE),
                Duration.ofSeconds(timeout));
    }

    /** The command line that stops the stack in use, if it is the local one. */
    Optional<String> downCommand() {
        return url == null ? Optional.of(data.downCommand()) : Optional.empty();
    }

    private String localUrl(Progress progress) throws IOException, InterruptedException {
        LocalStack stack = data.stack(progress);
        boolean wasRunning = stack.status().filter(StackStatus::isSupervised).isPresent();
        String address = stack.startDetached(port.chosen()).url();
        if (!wasRunning) {
            progress.say("The stack keeps running at " + address + " until " + data.downCommand());
        }
        return address;
    }
}
