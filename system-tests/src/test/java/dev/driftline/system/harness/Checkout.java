package dev.driftline.system.harness;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The repository under test. Maven and IDEs run tests in their module's folder. */
public final class Checkout {
    public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    private Checkout() {}

    /** A path in the folder of reference material beside the checkout. The test is skipped if it is not there. */
    public static Path shared(String path) {
        Path file = ROOT.resolveSibling("shared").resolve(path);
        assumeTrue(Files.exists(file), () -> file + " is not there");
        return file;
    }

    /** A folder under target, for what should outlast a test run, such as logs. */
    public static Path output(String name) {
        return ROOT.resolve("system-tests/target").resolve(name);
    }
}
