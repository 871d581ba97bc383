package dev.driftline.cli.stack;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs PostgreSQL's programs, which refuse to run as root.
 *
 * <p>Root gets a user namespace, in which it goes by another id and keeps its access to its files. Where namespaces are
 * forbidden, as in most containers, the files are given to the user nobody, and the programs run as that user.
 */
final class Unprivileged {
    private static final int NOBODY = 65534;

    private Unprivileged() {}

    private static boolean isRoot() {
        return new UnixSystem().getUid() == 0;
    }

    /** Gives a new file to the user that the programs will run as, if that is not its owner already. */
    static void handOver(Path path) throws IOException, InterruptedException {
        if (isRoot() && !hasUserNamespaces()) {
            Files.setAttribute(path, "unix:uid", NOBODY, LinkOption.NOFOLLOW_LINKS);
        }
    }

    /** Wraps a command that works on the given database folder. Each wrapper execs, so the pid is the command's. */
    static ProcessBuilder command(Path folder, List<String> command) throws IOException {
        List<String> wrapped = new ArrayList<>();
        if (isRoot()) {
            int owner = (Integer) Files.getAttribute(folder, "unix:uid");
            wrapped.addAll(
                    owner == 0
                            ? List.of("unshare", "--user")
                            : List.of("setpriv", "--reuid=" + owner, "--regid=" + NOBODY, "--clear-groups"));
        }
        wrapped.addAll(command);
        return new ProcessBuilder(wrapped);
    }

    /** What to add to a failure's message: nobody cannot reach a folder under /root, for one. */
    static String advice(Path folder) throws IOException {
        return isRoot() && (Integer) Files.getAttribute(folder, "unix:uid") != 0
                ? "\nPostgreSQL cannot run as root, so it runs as the user nobody. Choose a --data folder that every"
                        + " user can reach, or run Driftline as an ordinary user."
                : "";
    }

    private static boolean hasUserNamespaces() throws InterruptedException {
        try {
            Process trial = new ProcessBuilder("unshare", "--user", "true")
                    .redirectError(Redirect.DISCARD)
                    .start();
            return trial.waitFor() == 0;
        } catch (IOException noUnshare) {
            return false;
        }
    }
}
