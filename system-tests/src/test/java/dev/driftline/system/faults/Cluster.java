package dev.driftline.system.faults;

import static java.util.stream.Collectors.joining;
import static org.awaitility.Awaitility.await;

import dev.driftline.system.harness.Http;
import dev.driftline.system.harness.Replica;
import dev.driftline.system.harness.SilentProxy;
import dev.driftline.system.harness.Stack;
import dev.driftline.system.harness.Topics;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Three brokers, PostgreSQL, and two replicas of each service. A stack runs the database and the first replicas, and
 * restarts them itself. The second gateway reaches the database through a proxy that can fall silent.
 */
final class Cluster implements AutoCloseable {
    /** Small enough for one upload to fill it. */
    static final int SPOOL_BYTES = 8_000_000;

    private final Deque<AutoCloseable> started = new ArrayDeque<>();
    private final List<Member> servers = new ArrayList<>();
    private final List<Member> services = new ArrayList<>();
    private final List<Http> gateways = new ArrayList<>();
    private final Map<String, SilentProxy> links = new LinkedHashMap<>();
    private Stack stack;

    /** Close the cluster even if this throws. */
    void start(Path folder) throws IOException {
        stack = own(Stack.create(Map.of(
                "KAFKA_BOOTSTRAP_SERVERS", startBrokers(folder),
                "DRIFTLINE_UPLOAD_SPOOL_BYTES", Integer.toString(SPOOL_BYTES),
                "DRIFTLINE_JAVA_OPTS", Stack.SHORT_LIVED)));
        stack.up();
        String url = stack.serverSettings().get("DRIFTLINE_DATABASE_URL");
        URI database = URI.create(url.substring("jdbc:".length()));
        servers.add(supervised("postgres", database.getPort()));

        SilentProxy link = own(new SilentProxy(database.getPort()));
        links.put("the second gateway's database", link);
        String proxied = url.replace(database.getAuthority(), "127.0.0.1:" + link.port());
        gateways.add(stack.http());
        gateways.add(addService("gateway", stack.http(), Map.of("DRIFTLINE_DATABASE_URL", proxied)));
        Stack.CALCULATING_SERVICES.forEach(service -> addService(service, stack.http(service), Map.of()));
    }

    List<Member> servers() {
        return servers;
    }

    List<Member> services() {
        return services;
    }

    List<Http> gateways() {
        return gateways;
    }

    /** The connections that can fall silent, by what they lead to. */
    Map<String, SilentProxy> links() {
        return links;
    }

    Topics topics() {
        return stack.topics();
    }

    private String startBrokers(Path folder) throws IOException {
        List<Broker> brokers = Broker.format(folder);
        for (Broker broker : brokers) {
            broker.start();
            servers.add(own(broker).member());
            links.put(broker.member().name(), broker.proxy());
        }
        servers.forEach(Member::awaitListening);
        return brokers.stream().map(Broker::address).collect(joining(","));
    }

    private Http addService(String service, Http first, Map<String, String> settings) {
        Replica second = own(stack.replica(service, settings));
        services.add(supervised(service, first.port()));
        services.add(new Member("the second " + service, second.http().port(), second::process, second::start));
        return second.http();
    }

    /** The supervisor records a process a moment after it starts it. */
    private Member supervised(String name, int port) {
        return new Member(
                name,
                port,
                () -> ProcessHandle.of(await().atMost(Stack.PATIENCE)
                                .until(() -> stack.pids().get(name), Objects::nonNull))
                        .orElseThrow(),
                () -> {});
    }

    private <T extends AutoCloseable> T own(T part) {
        started.push(part);
        return part;
    }

    @Override
    public void close() throws Exception {
        if (!started.isEmpty()) {
            try {
                started.pop().close();
            } finally {
                close();
            }
        }
    }
}
