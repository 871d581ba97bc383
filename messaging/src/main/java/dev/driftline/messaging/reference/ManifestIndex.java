package dev.driftline.messaging.reference;

import dev.driftline.contracts.reference.Manifest;
import dev.driftline.contracts.reference.ReferenceKind;
import dev.driftline.contracts.reference.ReferenceName;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The manifests that a replica has read so far. */
final class ManifestIndex {
    private record Entry(Manifest manifest, long offset) {}

    /** By kind, under both {@code name} and {@code name@hash}. */
    private final Map<ReferenceKind, Map<String, Entry>> entries = new ConcurrentHashMap<>();

    /** Adds a manifest. One that is read again, or late, does not replace a newer one. */
    void add(Manifest manifest, long offset) {
        for (String name : List.of(manifest.pinned(), manifest.name())) {
            of(manifest.kind()).merge(name, new Entry(manifest, offset), (a, b) -> a.offset() > b.offset() ? a : b);
        }
    }

    /** Forgets the upload that has this {@link Manifest#key}, unless it was uploaded again after the offset. */
    void remove(String key, long offset) {
        entries.values()
                .forEach(ofKind -> ofKind.values()
                        .removeIf(entry -> entry.offset() < offset
                                && entry.manifest().key().equals(key)));
    }

    /** Whether a name is pinned to the content that its bare name has now. */
    boolean isCurrent(ReferenceKind kind, String pinned) {
        Manifest current = find(kind, ReferenceName.parse(pinned).name());
        return current != null && current.pinned().equals(pinned);
    }

    /** The uploads whose name was given another content before a time. */
    List<Manifest> replacedBefore(Instant time) {
        List<Manifest> replaced = new ArrayList<>();
        Map<String, Manifest> latest = new HashMap<>();
        for (Manifest manifest : all()) {
            Manifest earlier = latest.put(manifest.kind().path() + "/" + manifest.name(), manifest);
            if (earlier != null && manifest.uploaded().isBefore(time)) {
                replaced.add(earlier);
            }
        }
        return replaced;
    }

    /** Every upload, the earliest first. */
    List<Manifest> all() {
        return entries.values().stream()
                .flatMap(ofKind -> ofKind.entrySet().stream())
                .filter(entry -> entry.getKey().contains("@"))
                .map(Map.Entry::getValue)
                .sorted(Comparator.comparingLong(Entry::offset))
                .map(Entry::manifest)
                .toList();
    }

    @Nullable
    Manifest find(ReferenceKind kind, String name) {
        Entry entry = of(kind).get(name);
        return entry == null ? null : entry.manifest();
    }

    /** Each name's current manifest, by name. */
    List<Manifest> current(ReferenceKind kind) {
        return of(kind).entrySet().stream()
                .filter(entry ->
                        entry.getKey().equals(entry.getValue().manifest().name()))
                .map(entry -> entry.getValue().manifest())
                .sorted(Comparator.comparing(Manifest::name))
                .toList();
    }

    /** Suggestions for an unknown name: the name's own hashes if it has any, else the other names. */
    List<String> candidates(ReferenceKind kind, String name) {
        String prefix = ReferenceName.parse(name).name() + "@";
        List<String> versions = of(kind).keySet().stream()
                .filter(key -> key.startsWith(prefix))
                .sorted()
                .toList();
        return versions.isEmpty() ? current(kind).stream().map(Manifest::name).toList() : versions;
    }

    private Map<String, Entry> of(ReferenceKind kind) {
        return entries.computeIfAbsent(kind, unused -> new ConcurrentHashMap<>());
    }
}
