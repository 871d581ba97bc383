package dev.driftline.cli;

import dev.driftline.cli.stack.Installation;
import dev.driftline.cli.stack.LocalStack;
import dev.driftline.cli.stack.Progress;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A mixin that chooses a local stack by its data folder. */
final class DataOption {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The local stack's data folder. Default: DRIFTLINE_DATA, or .driftline in the checkout.")
    private @Nullable Path folder;

    boolean isGiven() {
        return folder != null;
    }

    LocalStack stack(Progress progress) {
        return new LocalStack(Installation.current(), folder != null ? folder : defaultFolder(), progress);
    }

    /** The command line that stops this stack. */
    String downCommand() {
        if (folder == null) {
            return "./driftline down";
        }
        String path = folder.toString();
        return "./driftline down --data " + (path.matches("[\\w./-]+") ? path : "'" + path.replace("'", "'\\''") + "'");
    }

    private static Path defaultFolder() {
        String set = System.getenv("DRIFTLINE_DATA");
        return set == null || set.isBlank() ? Installation.current().defaultData() : Path.of(set);
    }
}
