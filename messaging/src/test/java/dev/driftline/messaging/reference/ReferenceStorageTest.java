package dev.driftline.messaging.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.reference.Accelerogram;
import dev.driftline.contracts.reference.Chunk;
import dev.driftline.contracts.reference.Manifest;
import dev.driftline.contracts.reference.ReferenceData;
import dev.driftline.contracts.reference.ReferenceKind;
import dev.driftline.contracts.reference.ReferenceSummary;
import dev.driftline.messaging.Publisher;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReferenceStorageTest {
    private static final Accelerogram TEN = new Accelerogram(0.01, Doubles.generate(10, i -> i));

    private final List<String> loads = new ArrayList<>();

    private void get(ViewCache cache, String hash, Function<ReferenceData, Object> make) {
        cache.get(
                hash,
                Object.class,
                () -> {
                    loads.add(hash);
                    return TEN;
                },
                make);
    }

    private static Manifest manifest(String hash) {
        return new Manifest(ReferenceKind.RECORD, "r", hash, Instant.EPOCH, 1, 0, ReferenceSummary.of(TEN));
    }

    @Test
    void contentComesBackFromSeveralChunks() {
        SplittableRandom random = new SplittableRandom(1);
        Accelerogram large = new Accelerogram(0.01, Doubles.generate(100_000, i -> random.nextDouble()));
        PackedContent packed = PackedContent.of(large);
        List<Chunk> chunks =
                IntStream.range(0, packed.chunks()).mapToObj(packed::chunk).toList();

        assertThat(chunks.size()).isGreaterThan(1);
        assertThat(Json.write(chunks.get(0)).length).isLessThan(Publisher.LARGEST_EVENT);
        assertThat(PackedContent.unpack(chunks).equals(large)).isTrue();
        assertThat(packed.hash()).isNotEqualTo(PackedContent.of(TEN).hash());
    }

    @Test
    void theCacheDropsWhatWasUsedLeast() {
        ViewCache cache = new ViewCache(20);

        List.of("a", "b", "a", "c", "a", "b").forEach(hash -> get(cache, hash, data -> data));

        assertThat(loads).containsExactly("a", "b", "c", "b");
    }

    @Test
    void theNewestEntryIsKeptThoughItIsLargerThanTheCache() {
        ViewCache cache = new ViewCache(5);

        List.of("a", "a", "a", "b", "b", "a").forEach(hash -> get(cache, hash, data -> data));

        assertThat(loads).containsExactly("a", "b", "a");
    }

    @Test
    void theNewestEntryIsKeptThoughOlderOnesAreUsedMore() {
        ViewCache cache = new ViewCache(20);
        for (int i = 0; i < 50; i++) {
            List.of("a", "b").forEach(hash -> get(cache, hash, data -> data));
        }

        List.of("c", "c", "d", "d").forEach(hash -> get(cache, hash, data -> data));

        assertThat(loads).containsExactly("a", "b", "c", "d");
    }

    @Test
    void twoNewEntriesThatAlternateDisplaceOldOnes() {
        ViewCache cache = new ViewCache(20);
        for (List<String> pair : List.of(List.of("a", "b"), List.of("c", "d"))) {
            for (int i = 0; i < 50; i++) {
                pair.forEach(hash -> get(cache, hash, data -> data));
            }
        }

        assertThat(loads).containsExactly("a", "b", "c", "d");
    }

    @Test
    void contentThatIsRefusedIsReadOnce() {
        ViewCache cache = new ViewCache(20);
        for (int i = 0; i < 2; i++) {
            assertThatThrownBy(() -> get(cache, "a", data -> {
                        throw new Refusal("wrong-map", "No.");
                    }))
                    .hasMessage("No.");
        }
        assertThat(loads).containsExactly("a");
    }

    @Test
    void theLatestManifestIsCurrentAndEarlierHashesStay() {
        ManifestIndex index = new ManifestIndex();
        index.add(manifest("new"), 2);
        index.add(manifest("old"), 1);

        assertThat(index.current(ReferenceKind.RECORD)).containsExactly(manifest("new"));
        assertThat(index.find(ReferenceKind.RECORD, "r@old")).isEqualTo(manifest("old"));
        assertThat(index.find(ReferenceKind.HAZARD_MAP, "r")).isNull();
    }

    @Test
    void anUploadAgesFromWhenItWasReplacedAndATombstoneRemovesIt() {
        ManifestIndex index = new ManifestIndex();
        for (int day = 0; day < 3; day++) {
            Instant uploaded = Instant.EPOCH.plus(Duration.ofDays(day));
            index.add(
                    new Manifest(ReferenceKind.RECORD, "r", "h" + day, uploaded, 1, 0, ReferenceSummary.of(TEN)), day);
        }

        assertThat(index.replacedBefore(Instant.EPOCH.plus(Duration.ofHours(12))))
                .isEmpty();
        assertThat(index.replacedBefore(Instant.MAX)).extracting(Manifest::hash).containsExactly("h0", "h1");
        index.remove("records/r@h0", 3);
        index.remove("records/r@h2", 1);
        assertThat(index.all()).extracting(Manifest::hash).containsExactly("h1", "h2");
    }
}
