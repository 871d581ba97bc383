package dev.driftline.engine;

import dev.driftline.contracts.catalog.Catalog;
import dev.driftline.contracts.check.InvalidInput;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.reference.ContentHash;
import dev.driftline.contracts.reference.ReferenceData;
import dev.driftline.contracts.reference.ReferenceKind;
import dev.driftline.contracts.reference.ReferenceName;
import dev.driftline.contracts.reference.References;
import dev.driftline.contracts.reference.UnknownReference;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** An engine's reference data, held in memory. Names and hashes work as they do for uploads. It is thread-safe. */
final class LocalReferences implements References {
    static final LocalReferences NONE = new LocalReferences(Map.of());

    private record Key(ReferenceKind kind, String name) {}

    /** The data, with the indexes and other views that have been made of it. */
    private record Content(ReferenceData data, String hash, Map<Class<?>, Object> views) {}

    private final Map<Key, Content> contents;

    private LocalReferences(Map<Key, Content> contents) {
        this.contents = contents;
    }

    LocalReferences with(String name, ReferenceData data) {
        if (!name.matches(ReferenceName.BARE)) {
            throw InvalidInput.at("/name", "must be " + ReferenceName.BARE_MEANING);
        }
        if (data.kind() == ReferenceKind.FRAGILITY_SET && Catalog.reserved(name)) {
            throw InvalidInput.at("/name", "is that of a built-in catalog");
        }
        String hash = ContentHash.of(data, OutputStream.nullOutputStream());
        Map<Key, Content> more = new HashMap<>(contents);
        more.put(new Key(data.kind(), name), new Content(data, hash, new ConcurrentHashMap<>()));
        return new LocalReferences(Map.copyOf(more));
    }

    @Override
    public String pin(ReferenceKind kind, String name) {
        return new ReferenceName(
                        ReferenceName.parse(name).name(), find(kind, name).hash())
                .toString();
    }

    @Override
    public <V> V view(ReferenceKind kind, String name, Class<V> view, Function<ReferenceData, V> make) {
        Content content = find(kind, name);
        return view.cast(content.views().computeIfAbsent(view, first -> make.apply(content.data())));
    }

    private Content find(ReferenceKind kind, String name) {
        ReferenceName wanted = ReferenceName.parse(name);
        Content content = contents.get(new Key(kind, wanted.name()));
        if (content == null || (wanted.hash() != null && !wanted.hash().equals(content.hash()))) {
            throw new UnknownReference(
                    "There is no " + kind.noun() + " " + Problems.quote(name) + ". Add it with Engine.withReference.");
        }
        return content;
    }
}
