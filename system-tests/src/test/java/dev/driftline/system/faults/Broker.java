package dev.driftline.system.faults;

import dev.driftline.system.harness.Checkout;
import dev.driftline.system.harness.Command;
import dev.driftline.system.harness.Ports;
import dev.driftline.system.harness.SilentProxy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.Uuid;

/**
 * One of three Kafka nodes, which keep three copies as the production manifests do. Clients and the other brokers reach
 * it through a proxy that can fall silent.
 */
final class Broker implements AutoCloseable {
    private static final int NODES = 3;

    private final int id;
    private final int port;
    private final Path settings;
    private final SilentProxy proxy;
    private volatile Command process;

    private Broker(int id, int port, Path folder, String voters, Uuid cluster) throws IOException {
        this.id = id;
        this.port = port;
        proxy = new SilentProxy(port);
        settings = Files.writeString(folder.resolve(id + ".properties"), """
                process.roles=broker,controller
                node.id=%d
                controller.quorum.voters=%s
                controller.listener.names=CONTROLLER
                listeners=PLAINTEXT://127.0.0.1:%d,CONTROLLER://127.0.0.1:%d
                advertised.listeners=PLAINTEXT://%s
                log.dir=%s
                auto.create.topics.enable=false
                default.replication.factor=3
                min.insync.replicas=2
                offsets.topic.num.partitions=6
                group.initial.rebalance.delay.ms=0
                log.cleaner.dedupe.buffer.size=8388608
                """.formatted(
                        id, voters, port, controllerPort(port), address(), folder.resolve("node-" + id)));
        java("kafka.tools.StorageTool", "format", "--config=" + settings, "--cluster-id=" + cluster)
                .finish()
                .succeeded();
    }

    /** Formats the nodes' storage in the folder. Each must then be started. */
    static List<Broker> format(Path folder) throws IOException {
        List<Integer> ports =
                IntStream.generate(Ports::free).distinct().limit(NODES).boxed().toList();
        String voters = IntStream.range(0, NODES)
                .mapToObj(id -> id + "@127.0.0.1:" + controllerPort(ports.get(id)))
                .collect(Collectors.joining(","));
        Uuid cluster = Uuid.randomUuid();
        List<Broker> brokers = new ArrayList<>();
        for (int id = 0; id < NODES; id++) {
            brokers.add(new Broker(id, ports.get(id), folder, voters, cluster));
        }
        return brokers;
    }

    void start() {
        process = java("kafka.Kafka", settings.toString());
    }

    String address() {
        return "127.0.0.1:" + proxy.port();
    }

    SilentProxy proxy() {
        return proxy;
    }

    Member member() {
        return new Member("broker " + id, port, () -> process.handle(), this::start);
    }

    private static int controllerPort(int port) {
        return port + Ports.STRIDE;
    }

    private static Command java(String... main) {
        List<String> arguments = new ArrayList<>(List.of(
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                "-Dorg.slf4j.simpleLogger.showDateTime=true",
                "-Dorg.slf4j.simpleLogger.dateTimeFormat=HH:mm:ss",
                "-cp",
                Checkout.ROOT.resolve("cli/target/app/driftline.jar").toString()));
        arguments.addAll(List.of(main));
        return Command.java(Map.of(), arguments.toArray(String[]::new));
    }

    /** Its data is thrown away, so it need not hand over its partitions. */
    @Override
    public void close() throws IOException {
        process.handle().destroyForcibly();
        process.finish();
        proxy.close();
    }
}
