package dev.driftline.system.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.system.harness.Buildings;
import dev.driftline.system.harness.Checkout;
import dev.driftline.system.harness.Command;
import dev.driftline.system.harness.Json;
import dev.driftline.system.harness.Ports;
import dev.driftline.system.harness.Replica;
import dev.driftline.system.harness.Stack;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The embedded broker, with TLS and SASL alone, and hazard-service set up for it by environment variables. That service
 * has each kind of client: admin, channel, publisher and reference reader.
 */
class SecuredKafkaIT {
    private static final String PASSWORD = "pa$s w0rd";
    private static final String LOGIN =
            "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"driftline\" password=\"%s\"";
    private static final String BIN = Path.of(System.getProperty("java.home"), "bin") + "/";

    private final int port = Ports.free();

    @TempDir
    Path folder;

    @Test
    void everyClientOfAServiceTakesTlsAndSasl() throws IOException {
        Path store = certificate();
        Map<String, String> settings = Map.of(
                "bootstrap.servers", "127.0.0.1:" + port,
                "security.protocol", "SASL_SSL",
                "sasl.mechanism", "PLAIN",
                "sasl.jaas.config", LOGIN.formatted(PASSWORD) + ";",
                "ssl.truststore.type", "PKCS12",
                "ssl.truststore.location", store.toString(),
                "ssl.truststore.password", "changeit");
        Map<String, String> environment = new HashMap<>(Map.of("DRIFTLINE_TOPICS_PARTITIONS", "1"));
        settings.forEach((name, value) ->
                environment.put("KAFKA_" + name.toUpperCase(Locale.ROOT).replace('.', '_'), value));

        try (Command broker = broker(store)) {
            await().atMost(Stack.PATIENCE)
                    .failFast(() ->
                            assertThat(broker.isRunning()).as(broker.output()).isTrue())
                    .until(this::listens);
            Map<String, Object> guess = new HashMap<>(settings);
            guess.put("sasl.jaas.config", LOGIN.formatted("guess") + ";");
            try (Admin stranger = Admin.create(guess)) {
                assertThatThrownBy(() -> stranger.listTopics().names().get())
                        .hasCauseInstanceOf(SaslAuthenticationException.class);
            }
            try (Replica service = new Replica("hazard-service", environment)) {
                service.http().get("/q/health/ready").expect(200);
                // Only a reader that has reached the end of the reference topics can say that a name is unknown.
                ObjectNode building = Buildings.plain();
                building.putObject("location").put("lat", 45).put("lon", 9);
                building.putObject("hazard").put("type", "map").put("map", "never-uploaded");
                assertThat(Json.text(failureOf(building, new HashMap<>(settings)), "/error/detail"))
                        .contains("never-uploaded");
            }
        }
    }

    private static JsonNode failureOf(JsonNode submission, Map<String, Object> settings) {
        try (var producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer());
                var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            assertThat(producer.send(new ProducerRecord<>("driftline.submissions.v1", submission.toString())))
                    .succeedsWithin(Stack.PATIENCE);
            TopicPartition failures = new TopicPartition("driftline.failures.v1", 0);
            consumer.assign(List.of(failures));
            consumer.seek(failures, 0);
            ConsumerRecords<String, String> records = consumer.poll(Stack.PATIENCE);
            assertThat(records).hasSize(1);
            return Json.parse(records.iterator().next().value());
        }
    }

    private Path certificate() {
        Path store = folder.resolve("broker.p12");
        String options = "-genkeypair -keyalg EC -dname CN=broker -ext san=ip:127.0.0.1 -storepass changeit -keystore";
        List<String> command = new ArrayList<>(List.of(BIN + "keytool"));
        command.addAll(List.of(options.split(" ", -1)));
        command.add(store.toString());
        Command.start(Map.of(), command).finish().succeeded();
        return store;
    }

    private Command broker(Path store) throws IOException {
        Path data = folder.resolve("data");
        Path settings = Files.writeString(folder.resolve("broker.properties"), """
                process.roles=broker,controller
                node.id=1
                controller.quorum.voters=1@127.0.0.1:%2$d
                controller.listener.names=CONTROLLER
                listeners=SASL_SSL://127.0.0.1:%1$d,CONTROLLER://127.0.0.1:%2$d
                inter.broker.listener.name=SASL_SSL
                listener.security.protocol.map=SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT
                sasl.enabled.mechanisms=PLAIN
                sasl.mechanism.inter.broker.protocol=PLAIN
                listener.name.sasl_ssl.plain.sasl.jaas.config=%3$s user_driftline="%4$s";
                ssl.keystore.location=%5$s
                ssl.keystore.password=changeit
                ssl.truststore.location=%5$s
                ssl.truststore.password=changeit
                log.dir=%6$s
                offsets.topic.replication.factor=1
                offsets.topic.num.partitions=1
                group.initial.rebalance.delay.ms=0
                log.cleaner.dedupe.buffer.size=8388608
                controlled.shutdown.enable=false
                """.formatted(
                        port, port + Ports.STRIDE, LOGIN.formatted(PASSWORD), PASSWORD, store, data));
        return Command.start(
                Map.of(),
                List.of(
                        BIN + "java",
                        "-Xmx384m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                        "-cp",
                        Checkout.ROOT.resolve("cli/target/app/driftline.jar").toString(),
                        "dev.driftline.cli.stack.KafkaNode",
                        settings.toString(),
                        data.toString()));
    }

    private boolean listens() {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return socket.isConnected();
        } catch (IOException notYet) {
            return false;
        }
    }
}
