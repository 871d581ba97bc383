package dev.driftline.messaging.reference;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.Topic;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.reference.Chunk;
import dev.driftline.contracts.reference.Manifest;
import dev.driftline.contracts.reference.ReferenceData;
import dev.driftline.contracts.reference.ReferenceKind;
import dev.driftline.contracts.reference.ReferenceName;
import dev.driftline.contracts.reference.ReferenceSummary;
import dev.driftline.contracts.reference.References;
import dev.driftline.contracts.reference.UnknownReference;
import dev.driftline.messaging.KafkaSettings;
import dev.driftline.messaging.Publisher;
import dev.driftline.messaging.ReferenceSource;
import dev.driftline.messaging.Unavailable;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jboss.logging.Logger;

/**
 * Stores and reads uploads: hazard maps, fragility sets and records. They live on two compacted topics, one of
 * manifests and one of content. Each replica reads new manifests when it needs them, and an upload's content when it is
 * first used.
 *
 * <p>Any thread may call it, and does the reading itself. A call that needs the broker throws {@link Unavailable}
 * during an outage.
 */
@Singleton
public class ReferenceLibrary implements ReferenceSource {
    private static final Logger LOG = Logger.getLogger(ReferenceLibrary.class);

    private final Publisher publisher;
    private final PartitionReader names;
    private final PartitionReader contents;
    private final ManifestIndex index = new ManifestIndex();
    private final AtomicLong indexedTo = new AtomicLong();
    private final ViewCache views;

    ReferenceLibrary(KafkaSettings kafka, Publisher publisher, ReferenceSettings settings) {
        this.publisher = publisher;
        names = new PartitionReader(kafka, Topic.REFERENCE_NAMES);
        contents = new PartitionReader(kafka, Topic.REFERENCE_CONTENT);
        views = new ViewCache(settings.cachedNumbers());
    }

    @Override
    public References lookup() {
        return new Lookup();
    }

    /** Each name's current manifest, by name. */
    public List<Manifest> list(ReferenceKind kind) {
        catchUp();
        return index.current(kind);
    }

    /**
     * The manifest of a name, bare or pinned.
     *
     * @throws UnknownReference if there is none
     */
    public Manifest describe(ReferenceKind kind, String name) {
        return new Lookup().manifest(kind, name);
    }

    /** Makes the data the name's current content. Once this returns, every replica's next lookup finds it. */
    public Manifest store(String name, ReferenceData data) {
        PackedContent content = PackedContent.of(data);
        long offset = Long.MAX_VALUE;
        for (int i = 0; i < content.chunks(); i++) {
            offset = Math.min(offset, send(Topic.REFERENCE_CONTENT, Chunk.key(content.hash(), i), content.chunk(i)));
        }
        Manifest manifest = new Manifest(
                data.kind(), name, content.hash(), Instant.now(), content.chunks(), offset, ReferenceSummary.of(data));
        send(Topic.REFERENCE_NAMES, manifest.key(), manifest);
        return manifest;
    }

    /** The uploads whose name was given another content before a time. */
    public List<Manifest> replacedBefore(Instant time) {
        catchUp();
        return index.replacedBefore(time);
    }

    /**
     * Writes tombstones for uploads, and for each content that no other upload has. Nothing may be {@linkplain #store
     * stored} meanwhile.
     */
    public void delete(List<Manifest> uploads) {
        publisher.send(uploads.stream()
                .map(upload -> tombstone(Topic.REFERENCE_NAMES, upload.key()))
                .toList());
        catchUp();
        Set<String> kept = index.all().stream().map(Manifest::hash).collect(Collectors.toSet());
        publisher.send(uploads.stream()
                .filter(upload -> !kept.contains(upload.hash()))
                .flatMap(upload -> IntStream.range(0, upload.chunks())
                        .mapToObj(i -> tombstone(Topic.REFERENCE_CONTENT, Chunk.key(upload.hash(), i))))
                .toList());
    }

    private static ProducerRecord<byte[], byte[]> tombstone(Topic topic, String key) {
        return new ProducerRecord<>(topic.topicName(), 0, key.getBytes(UTF_8), null);
    }

    /** Writes to the first partition, however many an operator has made, so that uploads have one order. */
    private long send(Topic topic, String key, Object message) {
        ProducerRecord<byte[], byte[]> record = Publisher.record(topic, key, message);
        return publisher
                .send(List.of(new ProducerRecord<>(record.topic(), 0, record.key(), record.value())))
                .get(0)
                .offset();
    }

    private void catchUp() {
        long reached = names.read(indexedTo.get(), record -> {
            try {
                if (record.value() == null && record.key() != null) {
                    index.remove(new String(record.key(), UTF_8), record.offset());
                } else {
                    index.add(Json.read(record.value(), Manifest.class), record.offset());
                }
            } catch (Refusal e) {
                LOG.warnf("Passing over offset %d of %s: %s", record.offset(), record.topic(), e.detail());
            }
            return true;
        });
        indexedTo.accumulateAndGet(reached, Math::max);
    }

    /** Compaction removes a chunk only for a later copy, so each lies at or after the manifest's offset. */
    private ReferenceData load(Manifest manifest) {
        Map<Integer, Chunk> chunks = new TreeMap<>();
        contents.read(manifest.offset(), record -> {
            if (record.key() != null
                    && record.value() != null
                    && new String(record.key(), UTF_8).startsWith(manifest.hash())) {
                Chunk chunk = Json.read(record.value(), Chunk.class);
                chunks.putIfAbsent(chunk.index(), chunk);
            }
            return chunks.size() < manifest.chunks();
        });
        if (chunks.size() < manifest.chunks()) {
            throw new Refusal(
                    "reference-lost",
                    "The content of " + manifest.key() + " is no longer on " + Topic.REFERENCE_CONTENT.topicName()
                            + ", which must be compacted and never expire. Upload the file again.");
        }
        return PackedContent.unpack(chunks.values());
    }

    @PreDestroy
    void close() {
        names.close();
        contents.close();
    }

    private final class Lookup implements References {
        private volatile boolean caughtUp;

        @Override
        public String pin(ReferenceKind kind, String name) {
            return manifest(kind, name).pinned();
        }

        @Override
        public <V> V view(ReferenceKind kind, String name, Class<V> view, Function<ReferenceData, V> make) {
            Manifest known = manifest(kind, name);
            return views.get(known.hash(), view, () -> load(latestManifest(known)), make);
        }

        /** Content that was uploaded again has a later manifest, with the offset of its new chunks. */
        private Manifest latestManifest(Manifest known) {
            catchUpOnce();
            return manifest(known.kind(), known.pinned());
        }

        Manifest manifest(ReferenceKind kind, String name) {
            // A bare name may have a later upload, and an upload that was replaced may have expired.
            if (!index.isCurrent(kind, name)) {
                catchUpOnce();
            }
            Manifest manifest = index.find(kind, name);
            if (manifest == null) {
                List<String> known = new ArrayList<>(index.candidates(kind, name));
                if (kind == ReferenceKind.FRAGILITY_SET) {
                    known.addAll(ReferenceName.RESERVED);
                }
                throw new UnknownReference(kind, name, known);
            }
            return manifest;
        }

        private void catchUpOnce() {
            if (!caughtUp) {
                catchUp();
                caughtUp = true;
            }
        }
    }
}
