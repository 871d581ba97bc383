package dev.driftline.cli;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.driftline.cli.stack.Progress;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A mixin for a command's output. Results go to standard output, and progress to standard error. */
@Command
final class Terminal implements Progress {
    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec spec;

    /** Text from files and servers must not move the cursor or recolour the terminal. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
    }

    void print(String text) {
        commandLine().getOut().println(printable(text));
    }

    /** Escapes all but ASCII, so that the JSON is right whatever the terminal's encoding. */
    void printJson(JsonNode json) throws IOException {
        print(new JsonMapper()
                .writerWithDefaultPrettyPrinter()
                .with(JsonWriteFeature.ESCAPE_NON_ASCII)
                .writeValueAsString(json));
    }

    @Override
    public void say(String line) {
        commandLine().getErr().println(printable(line));
    }

    private CommandLine commandLine() {
        return Objects.requireNonNull(spec).commandLine();
    }
}
