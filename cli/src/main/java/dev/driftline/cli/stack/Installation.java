package dev.driftline.cli.stack;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where the programs and examples are: the only class that knows the layouts of a checkout and an archive. */
public record Installation(Path home) {
    static final String CLI_JAR = "driftline.jar";
    static final String SERVICE_JAR = "quarkus-run.jar";

    /** The installation that the {@code driftline} script belongs to. */
    public static Installation current() {
        return new Installation(
                Path.of(System.getProperty("driftline.home", "")).toAbsolutePath());
    }

    public Path examples() {
        return home.resolve("examples");
    }

    public Path defaultData() {
        return home.resolve(".driftline");
    }

    /** The folder of {@link #CLI_JAR} and its libraries, Kafka and PostgreSQL among them. */
    Path cli() {
        return programs("cli", "target/app");
    }

    /** The folder of a service's {@link #SERVICE_JAR} and its libraries. */
    Path application(Service service) {
        return programs(service.processName(), "target/quarkus-app");
    }

    private Path programs(String module, String built) {
        Path lib = home.resolve("lib");
        return Files.isRegularFile(lib.resolve("cli").resolve(CLI_JAR))
                ? lib.resolve(module)
                : home.resolve(module).resolve(built);
    }

    void requireBuilt() {
        for (Service service : Service.values()) {
            if (!Files.isRegularFile(application(service).resolve(SERVICE_JAR))) {
                throw new StackException("%s is not built: %s has no %s. Run ./mvnw package."
                        .formatted(service.processName(), application(service), SERVICE_JAR));
            }
        }
    }

    /** When a service was last built, in milliseconds since the epoch. */
    long builtAt() throws IOException {
        long latest = 0;
        for (Service service : Service.values()) {
            Path jar = application(service).resolve(SERVICE_JAR);
            if (Files.exists(jar)) {
                latest = Math.max(latest, Files.getLastModifiedTime(jar).toMillis());
            }
        }
        return latest;
    }
}
