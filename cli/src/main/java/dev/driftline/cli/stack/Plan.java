package dev.driftline.cli.stack;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * What a stack consists of, and its addresses.
 *
 * @param host the address at which the services answer
 * @param outsideKafka the bootstrap servers of a Kafka that is not ours to start
 * @param outsideDatabase the JDBC address of a PostgreSQL that is not ours to start, without its parameters, which may
 *     hold a password
 * @param builtAt the time of the build that the stack runs
 */
record Plan(
        String host,
        int port,
        @Nullable String outsideKafka,
        @Nullable String outsideDatabase,
        long builtAt) {
    static final String LOOPBACK = "127.0.0.1";
    static final String KAFKA_VARIABLE = "KAFKA_BOOTSTRAP_SERVERS";
    static final String DATABASE_VARIABLE = "DRIFTLINE_DATABASE_URL";
    static final String HOST_VARIABLE = "QUARKUS_HTTP_HOST";

    static Plan of(int port, Map<String, String> environment, long builtAt) {
        String host = setting(environment, HOST_VARIABLE);
        String database = setting(environment, DATABASE_VARIABLE);
        if (database != null && !database.startsWith("jdbc:postgresql:")) {
            throw new StackException(DATABASE_VARIABLE + " must have the form jdbc:postgresql://HOST:PORT/DATABASE.");
        }
        return new Plan(
                host == null || host.equals("0.0.0.0") || host.equals("::") ? LOOPBACK : host,
                port,
                setting(environment, KAFKA_VARIABLE),
                database == null ? null : database.replaceFirst("\\?.*", ""),
                builtAt);
    }

    static @Nullable String setting(Map<String, String> environment, String name) {
        String value = environment.get(name);
        return value == null || value.isBlank() ? null : value.strip();
    }

    String url(Service service) {
        return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + number(service.port());
    }

    String kafka() {
        return outsideKafka != null ? outsideKafka : LOOPBACK + ":" + number(Port.KAFKA);
    }

    String database() {
        return outsideDatabase != null
                ? outsideDatabase
                : "jdbc:postgresql://" + LOOPBACK + ":" + number(Port.POSTGRES) + "/" + Postgres.DATABASE;
    }

    int number(Port which) {
        return which.number(port);
    }

    /** The programs to supervise: the servers, then the services that need them. */
    List<Program> programs(DataFolder data) {
        List<Program> programs = new ArrayList<>();
        if (outsideKafka == null) {
            programs.add(new Kafka(data, this));
        }
        if (outsideDatabase == null) {
            programs.add(new Postgres(data, this));
        }
        for (Service service : Service.values()) {
            programs.add(new ServiceProgram(service, data, this));
        }
        return programs;
    }

    void requireFreePorts() throws IOException {
        Port.GATEWAY.requireFree(host, port);
        if (outsideKafka == null) {
            Port.KAFKA.requireFree(LOOPBACK, port);
            Port.KAFKA_CONTROLLER.requireFree(LOOPBACK, port);
        }
        if (outsideDatabase == null) {
            Port.POSTGRES.requireFree(LOOPBACK, port);
        }
        for (Service service : Service.values()) {
            service.port().requireFree(host, port);
        }
    }

    void save(DataFolder data) throws IOException {
        var properties = new Properties();
        properties.setProperty("host", host);
        properties.setProperty("port", Integer.toString(port));
        properties.setProperty("builtAt", Long.toString(builtAt));
        if (outsideKafka != null) {
            properties.setProperty("outsideKafka", outsideKafka);
        }
        if (outsideDatabase != null) {
            properties.setProperty("outsideDatabase", outsideDatabase);
        }
        FileTrees.write(data.plan(), properties);
    }

    static Optional<Plan> load(DataFolder data) throws IOException {
        return FileTrees.read(data.plan(), "host", "port", "builtAt")
                .map(saved -> new Plan(
                        saved.getProperty("host"),
                        Integer.parseInt(saved.getProperty("port")),
                        saved.getProperty("outsideKafka"),
                        saved.getProperty("outsideDatabase"),
                        Long.parseLong(saved.getProperty("builtAt"))));
    }
}
