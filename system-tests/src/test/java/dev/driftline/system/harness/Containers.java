package dev.driftline.system.harness;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** Kafka and PostgreSQL in Docker, in the versions of the embedded servers. */
final class Containers implements AutoCloseable {
    private final KafkaContainer kafka =
            new KafkaContainer("apache/kafka:4.1.2").withEnv("KAFKA_AUTO_CREATE_TOPICS_ENABLE", "false");
    private final PostgreSQLContainer postgres = new PostgreSQLContainer("postgres:17.9");

    /** Testcontainers is slow and loud when it finds nothing, so it is asked only where there is a sign of Docker. */
    static boolean dockerAnswers() {
        String home = System.getProperty("user.home");
        boolean signs = System.getenv("DOCKER_HOST") != null
                || Stream.of(
                                "/var/run/docker.sock",
                                System.getenv().getOrDefault("XDG_RUNTIME_DIR", "/run") + "/docker.sock",
                                home + "/.docker/run/docker.sock",
                                home + "/.docker/desktop/docker.sock",
                                home + "/.testcontainers.properties")
                        .anyMatch(path -> Files.exists(Path.of(path)));
        return signs && DockerClientFactory.instance().isDockerAvailable();
    }

    /** Starts both, and returns the settings that point a stack at them. */
    Map<String, String> start() {
        kafka.start();
        postgres.start();
        return Map.of(
                "KAFKA_BOOTSTRAP_SERVERS", kafka.getBootstrapServers(),
                "DRIFTLINE_DATABASE_URL", postgres.getJdbcUrl(),
                "DRIFTLINE_DATABASE_USER", postgres.getUsername(),
                "DRIFTLINE_DATABASE_PASSWORD", postgres.getPassword());
    }

    @Override
    public void close() {
        postgres.stop();
        kafka.stop();
    }
}
