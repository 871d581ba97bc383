package dev.driftline.cli;

import dev.driftline.cli.client.GatewayException;
import dev.driftline.cli.stack.StackException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The {@code driftline} command. Each subcommand is a class of its own, listed here. */
@Command(
        name = "driftline",
        description = "Seismic risk assessment of buildings.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Driftline.Version.class,
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            DemoCommand.class,
            UpCommand.class,
            DownCommand.class,
            StatusCommand.class,
            AssessCommand.class,
            ImportCommand.class,
            QuakeCommand.class,
            AnalyzeCommand.class,
            ObserveCommand.class,
            UploadCommand.class,
            HazardCommand.class,
            DeleteCommand.class,
            FailuresCommand.class,
            KeysCommand.class
        })
public final class Driftline {
    private Driftline() {}

    public static void main(String[] args) {
        System.exit(
                commandLine().setOut(utf8(System.out)).setErr(utf8(System.err)).execute(args));
    }

    /** Where no locale is set, as in most containers, Java would print names and currency signs as question marks. */
    private static PrintWriter utf8(OutputStream stream) {
        return new PrintWriter(stream, true, StandardCharsets.UTF_8);
    }

    static CommandLine commandLine() {
        return new CommandLine(new Driftline())
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler(Driftline::explain);
    }

    /** A failure that the user can mend gets its message alone. Anything else is a bug, and keeps its stack trace. */
    private static int explain(Exception failure, CommandLine command, ParseResult parsed) throws Exception {
        if (failure instanceof StackException
                || failure instanceof GatewayException
                || failure instanceof CommandException) {
            command.getErr().println(Terminal.printable("driftline: " + failure.getMessage()));
        } else if (failure instanceof IOException) {
            command.getErr().println("driftline: " + failure);
        } else {
            throw failure;
        }
        if (failure instanceof GatewayException refusal
                && !refusal.problem().isEmpty()
                && command.getParseResult().hasMatchedOption("--json")) {
            command.getOut().println(Terminal.printable(refusal.problem()));
        }
        return 1;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Driftline.class.getPackage().getImplementationVersion();
            return new String[] {"driftline " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
