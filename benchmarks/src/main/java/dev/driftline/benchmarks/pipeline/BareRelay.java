package dev.driftline.benchmarks.pipeline;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.contracts.Topic;
import dev.driftline.contracts.json.Json;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * What the pipeline is measured against: plain Kafka clients that pass events of the same sizes through three stages
 * into a table, and compute nothing. Each stage answers a record with a real event of the next topic. With {@code
 * json} it also parses its input and prints its output; without, it only moves bytes.
 */
final class BareRelay implements AutoCloseable {
    static final List<Topic> TOPICS =
            List.of(Topic.SUBMISSIONS, Topic.SITE_HAZARDS, Topic.DAMAGE_MATRICES, Topic.LOSS_VALUATIONS);

    private final String name;
    private final boolean json;
    private final Broker broker;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Future<?>> stages = new ArrayList<>();
    private volatile boolean stopping;

    BareRelay(boolean json, Broker broker, Map<Topic, List<byte[]>> events, Connection database) throws Exception {
        this.name = json ? "relay_json" : "relay_bytes";
        this.json = json;
        this.broker = broker;
        for (int stage = 0; stage < TOPICS.size(); stage++) {
            broker.create(topic(stage), TOPICS.get(stage));
        }
        for (int stage = 0; stage < TOPICS.size() - 1; stage++) {
            int from = stage;
            List<byte[]> outputs = requireNonNull(events.get(TOPICS.get(stage + 1)));
            stages.add(threads.submit(() -> pass(from, outputs)));
        }
        stages.add(threads.submit(() -> store(database)));
    }

    double stream(List<ProducerRecord<byte[], byte[]>> records) throws Exception {
        return broker.stream(records, topic(0), topic(TOPICS.size() - 1));
    }

    private String topic(int stage) {
        return name + "_" + stage;
    }

    private boolean pass(int stage, List<byte[]> outputs) throws Exception {
        List<JsonNode> trees = new ArrayList<>();
        for (byte[] output : outputs) {
            trees.add(Json.mapper().readTree(output));
        }
        AtomicInteger turn = new AtomicInteger();
        try (KafkaProducer<byte[], byte[]> producer = broker.producer()) {
            consume(stage, batch -> {
                List<ProducerRecord<byte[], byte[]>> answers = new ArrayList<>();
                for (ConsumerRecord<byte[], byte[]> record : batch) {
                    int pick = turn.getAndIncrement() % outputs.size();
                    byte[] value = json ? Json.write(trees.get(pick)) : outputs.get(pick);
                    answers.add(new ProducerRecord<>(topic(stage + 1), record.key(), value));
                }
                Broker.send(producer, answers);
            });
        }
        return true;
    }

    private boolean store(Connection database) throws Exception {
        try (database;
                Statement statement = database.createStatement();
                PreparedStatement insert = database.prepareStatement("insert into " + name
                        + " select * from unnest(?::bytea[], ?::bytea[]) on conflict do nothing")) {
            statement.execute(
                    "create table " + name + " (key bytea primary key, value bytea) with (toast_tuple_target = 8160)");
            consume(TOPICS.size() - 1, batch -> {
                List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
                batch.forEach(records::add);
                insert.setObject(1, records.stream().map(ConsumerRecord::key).toArray(byte[][]::new));
                insert.setObject(2, records.stream().map(ConsumerRecord::value).toArray(byte[][]::new));
                insert.execute();
            });
        }
        return true;
    }

    private interface Batches {
        void accept(ConsumerRecords<byte[], byte[]> batch) throws Exception;
    }

    private void consume(int stage, Batches handler) throws Exception {
        try (KafkaConsumer<byte[], byte[]> consumer = broker.consumer(topic(stage), topic(stage))) {
            while (!stopping) {
                ConsumerRecords<byte[], byte[]> batch = consumer.poll(Duration.ofMillis(500));
                if (batch.isEmpty()) {
                    continue;
                }
                if (json) {
                    for (ConsumerRecord<byte[], byte[]> record : batch) {
                        Json.mapper().readTree(record.value());
                    }
                }
                handler.accept(batch);
                consumer.commitAsync();
            }
        }
    }

    @Override
    public void close() throws ExecutionException {
        stopping = true;
        threads.shutdown();
        try {
            for (Future<?> stage : stages) {
                stage.get();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
