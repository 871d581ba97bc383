package dev.driftline.cli.stack;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.util.Map;

/** Runs one of the services. It inherits the environment, and with it the user's settings. */
record ServiceProgram(Service service, DataFolder data, Plan plan) implements Program {
    private static final int PROBE_MILLIS = 2000;

    @Override
    public String name() {
        return service.processName();
    }

    @Override
    public boolean isServer() {
        return false;
    }

    @Override
    public ProcessBuilder command() throws IOException {
        ProcessBuilder builder = Jvm.command(
                Jvm.options(
                        Service.HEAP_SHAPE,
                        service.jvmOptions(),
                        System.getenv(),
                        Jvm.OPTIONS_VARIABLE,
                        Jvm.optionsVariable(name())),
                "-jar",
                data.application(service).resolve(Installation.SERVICE_JAR).toString());
        Map<String, String> environment = builder.environment();
        if (Plan.setting(environment, Plan.HOST_VARIABLE) == null) {
            environment.put(Plan.HOST_VARIABLE, Plan.LOOPBACK);
        }
        environment.put("QUARKUS_HTTP_PORT", Integer.toString(plan.number(service.port())));
        environment.put(Plan.KAFKA_VARIABLE, plan.kafka());
        if (service == Service.GATEWAY && plan.outsideDatabase() == null) {
            environment.put(Plan.DATABASE_VARIABLE, plan.database());
            environment.put("DRIFTLINE_DATABASE_USER", Postgres.USER);
            environment.put("DRIFTLINE_DATABASE_PASSWORD", Postgres.password(data));
        }
        if (service == Service.GATEWAY && Files.exists(data.keys())) {
            environment.putIfAbsent("DRIFTLINE_AUTH_KEYS_FILE", data.keys().toString());
        }
        return builder;
    }

    @Override
    public boolean isReady(long pid) {
        try {
            var probe = (HttpURLConnection)
                    URI.create(plan.url(service) + "/q/health/ready").toURL().openConnection(Proxy.NO_PROXY);
            probe.setConnectTimeout(PROBE_MILLIS);
            probe.setReadTimeout(PROBE_MILLIS);
            try {
                return probe.getResponseCode() == HttpURLConnection.HTTP_OK;
            } finally {
                probe.disconnect();
            }
        } catch (IOException notYet) {
            return false;
        }
    }
}
