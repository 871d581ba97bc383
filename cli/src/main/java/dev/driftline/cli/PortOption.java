package dev.driftline.cli;

import dev.driftline.cli.stack.LocalStack;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A mixin for commands that may start the local stack. */
final class PortOption {
    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The gateway's port, from which the others follow. Default: " + LocalStack.DEFAULT_PORT + ".")
    private @Nullable Integer port;

    OptionalInt chosen() {
        return port == null ? OptionalInt.empty() : OptionalInt.of(port);
    }
}
