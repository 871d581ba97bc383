package dev.driftline.cli.stack;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;

/** Runs a single Kafka node, which is both broker and KRaft controller. */
record Kafka(DataFolder data, Plan plan) implements Program {
    private static final List<String> HEAP_SHAPE = List.of("-Xms96m", "-Xmn24m", "-XX:SurvivorRatio=3");

    @Override
    public String name() {
        return "kafka";
    }

    @Override
    public boolean isServer() {
        return true;
    }

    private Path settingsFile() {
        return data.run().resolve("kafka.properties");
    }

    @Override
    public void prepare(Progress progress) throws IOException {
        String controller = Plan.LOOPBACK + ":" + plan.number(Port.KAFKA_CONTROLLER);
        var settings = new Properties();
        settings.setProperty("process.roles", "broker,controller");
        settings.setProperty("node.id", "1");
        // A static quorum keeps addresses out of the metadata log, so the data opens on any port.
        settings.setProperty("controller.quorum.voters", "1@" + controller);
        settings.setProperty("controller.listener.names", "CONTROLLER");
        settings.setProperty("listeners", "PLAINTEXT://" + plan.kafka() + ",CONTROLLER://" + controller);
        settings.setProperty("log.dir", data.kafka().toString());
        settings.setProperty("auto.create.topics.enable", "false");
        for (String internal : List.of("offsets.topic", "transaction.state.log", "share.coordinator.state.topic")) {
            settings.setProperty(internal + ".replication.factor", "1");
            settings.setProperty(internal + ".num.partitions", "1");
        }
        settings.setProperty("transaction.state.log.min.isr", "1");
        settings.setProperty("share.coordinator.state.topic.min.isr", "1");
        settings.setProperty("group.initial.rebalance.delay.ms", "0");
        settings.setProperty("broker.heartbeat.interval.ms", "500");
        settings.setProperty("num.network.threads", "2");
        settings.setProperty("num.io.threads", "4");
        settings.setProperty("background.threads", "2");
        settings.setProperty("log.cleaner.dedupe.buffer.size", Integer.toString(8 << 20));
        // There is no other broker to hand partitions to.
        settings.setProperty("controlled.shutdown.enable", "false");
        FileTrees.write(settingsFile(), settings);
    }

    @Override
    public ProcessBuilder command() {
        List<String> ours = List.of(
                "-Xmx512m",
                // The broker mostly moves bytes. Optimising it further costs more processor time than it saves.
                "-XX:TieredStopAtLevel=1",
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                "-Dorg.slf4j.simpleLogger.showDateTime=true",
                "-Dorg.slf4j.simpleLogger.dateTimeFormat=yyyy-MM-dd HH:mm:ss,SSS");
        return Jvm.command(
                Jvm.options(HEAP_SHAPE, ours, System.getenv(), Jvm.optionsVariable(name())),
                "-cp",
                data.cliJar().toString(),
                KafkaNode.class.getName(),
                settingsFile().toString(),
                data.kafka().toString());
    }

    /** The broker opens its port only when it has recovered its logs and can serve. */
    @Override
    public boolean isReady(long pid) {
        try (var socket = new Socket(Proxy.NO_PROXY)) {
            socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), plan.number(Port.KAFKA)), 1000);
            return true;
        } catch (IOException notYet) {
            return false;
        }
    }
}
