package dev.driftline.cli;

import dev.driftline.cli.stack.LocalStack;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "down", description = "Stops the local stack, and keeps its data.")
final class DownCommand implements Callable<Integer> {
    @Mixin
    private final Terminal terminal = new Terminal();

    @Mixin
    private final DataOption data = new DataOption();

    @Override
    public Integer call() throws IOException, InterruptedException {
        LocalStack stack = data.stack(terminal);
        terminal.print((stack.stop() ? "Stopped. The data stays in " : "No stack is running on ") + stack.folder());
        return 0;
    }
}
