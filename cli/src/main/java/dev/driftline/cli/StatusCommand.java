package dev.driftline.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.cli.stack.LocalStack;
import dev.driftline.cli.stack.StackStatus;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "status", description = "Shows the local stack's addresses and processes.")
final class StatusCommand implements Callable<Integer> {
    /** The exit code by which init scripts say that a service is not running. */
    private static final int NOT_RUNNING = 3;

    @Mixin
    private final Terminal terminal = new Terminal();

    @Mixin
    private final DataOption data = new DataOption();

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        LocalStack stack = data.stack(terminal);
        Optional<StackStatus> status = stack.status();
        if (json) {
            terminal.printJson(toJson(stack, status));
        } else {
            status.ifPresentOrElse(
                    running -> print(stack, running), () -> terminal.print("No stack is running on " + stack.folder()));
        }
        return status.filter(StackStatus::isSupervised).isPresent() ? 0 : NOT_RUNNING;
    }

    private static ObjectNode toJson(LocalStack stack, Optional<StackStatus> status) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        status.ifPresent(running ->
                json.put("url", running.url()).put("kafka", running.kafka()).put("database", running.database()));
        json.put("data", stack.folder().toString());
        json.put("ready", status.filter(StackStatus::isReady).isPresent());
        ArrayNode processes = json.putArray("processes");
        status.ifPresent(running -> running.processes()
                .forEach(member -> processes
                        .addObject()
                        .put("name", member.name())
                        .put("pid", member.pid())
                        .put("ready", member.ready())
                        .put("restarts", member.restarts())));
        return json;
    }

    private void print(LocalStack stack, StackStatus status) {
        terminal.print("Gateway   " + status.url());
        terminal.print("Kafka     " + status.kafka());
        terminal.print("Database  " + status.database());
        terminal.print("Data      " + stack.folder() + "\n");
        row("PROCESS", "PID", "STATE", "RESTARTS");
        for (StackStatus.Member member : status.processes()) {
            row(member.name(), member.pid(), member.ready() ? "ready" : "starting", member.restarts());
        }
        status.missing().forEach(name -> row(name, "-", "down", "-"));
        if (!status.isSupervised()) {
            terminal.print("\nThe supervisor has gone, so nothing will be restarted. Run up or down to clean up.");
        }
    }

    private void row(String name, Object pid, String state, Object restarts) {
        terminal.print("%-18s %8s  %-9s %s".formatted(name, pid, state, restarts));
    }
}
