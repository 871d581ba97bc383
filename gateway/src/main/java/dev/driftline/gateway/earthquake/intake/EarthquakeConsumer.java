package dev.driftline.gateway.earthquake.intake;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.contracts.event.Origin;
import dev.driftline.contracts.event.Stage;
import dev.driftline.contracts.json.StrictJson;
import dev.driftline.formats.earthquake.SourceJson;
import dev.driftline.gateway.earthquake.EarthquakeVersion;
import dev.driftline.gateway.earthquake.maps.MapStore;
import dev.driftline.gateway.earthquake.maps.MapTile;
import dev.driftline.gateway.platform.database.Positions;
import dev.driftline.messaging.EarthquakeLane;
import dev.driftline.messaging.Relay;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.inject.Singleton;
import java.time.Instant;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/**
 * Stores the reports and map tiles of the earthquakes topic, on the threads of the earthquake lane. What a gateway
 * accepted is stored already, unless that gateway died first. What another producer wrote is checked by the rules of
 * the HTTP route. {@link Relay} waits out an outage, and sends a refused record to the failures topic.
 */
@Singleton
class EarthquakeConsumer {
    private final Relay relay;
    private final MapStore maps;
    private final VersionRegistrar registrar;
    private final Positions positions;

    EarthquakeConsumer(Relay relay, MapStore maps, VersionRegistrar registrar, Positions positions) {
        this.positions = positions;
        this.relay = relay;
        this.maps = maps;
        this.registrar = registrar;
    }

    @Incoming("earthquakes")
    @Blocking(EarthquakeLane.POOL)
    void consume(ConsumerRecords<byte[], byte[]> batch) {
        relay.run(
                Stage.GATEWAY,
                batch,
                (record, outbox) -> {
                    JsonNode document = StrictJson.parse(record.value());
                    if (document.has("tileOf")) {
                        maps.save(StrictJson.bind(document, MapTile.class));
                        return;
                    }
                    EarthquakeVersion version = document.path("source").isObject() && !document.has("id")
                            ? StrictJson.bind(document, EarthquakeVersion.class)
                            : EarthquakeVersion.of(SourceJson.read(document));
                    SourceJson.requireKnownModel(version.source());
                    if (version.map() != null) {
                        maps.requireWhole(version.map());
                    }
                    registrar.register(
                            version,
                            new Origin(Instant.ofEpochMilli(record.timestamp()), record.partition(), record.offset()));
                },
                () -> positions.record(batch));
    }
}
