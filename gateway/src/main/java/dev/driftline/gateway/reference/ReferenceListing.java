package dev.driftline.gateway.reference;

import dev.driftline.contracts.Measure;
import dev.driftline.contracts.catalog.Catalog;
import dev.driftline.contracts.catalog.CatalogClass;
import dev.driftline.contracts.reference.Manifest;
import dev.driftline.contracts.reference.ReferenceKind;
import dev.driftline.contracts.reference.ReferenceName;
import dev.driftline.contracts.reference.ReferenceSummary;
import dev.driftline.contracts.reference.UnknownReference;
import dev.driftline.gateway.platform.http.HttpProblem;
import dev.driftline.messaging.reference.ReferenceLibrary;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Says what reference data there is: the uploads, and among the fragility sets the built-in ones. */
@Singleton
public class ReferenceListing {
    private final ReferenceLibrary library;

    ReferenceListing(ReferenceLibrary library) {
        this.library = library;
    }

    /** The built-in sets first, then the uploads by name. */
    public List<ReferenceEntry> list(ReferenceKind kind) {
        Stream<String> builtIn = kind == ReferenceKind.FRAGILITY_SET ? ReferenceName.RESERVED.stream() : Stream.of();
        return Stream.concat(
                        builtIn.map(name -> builtIn(name, false)),
                        library.list(kind).stream().map(manifest -> ReferenceEntry.stored(manifest, null)))
                .toList();
    }

    /** One name, bare or pinned; for a fragility set, with its ids. */
    public ReferenceEntry describe(ReferenceKind kind, String name) {
        boolean isSet = kind == ReferenceKind.FRAGILITY_SET;
        if (isSet && ReferenceName.RESERVED.contains(name)) {
            return builtIn(name, true);
        }
        try {
            Manifest manifest = library.describe(kind, name);
            List<String> ids = isSet
                    ? List.copyOf(
                            library.lookup().fragilitySet(manifest.pinned()).ids())
                    : null;
            return ReferenceEntry.stored(manifest, ids);
        } catch (UnknownReference e) {
            throw HttpProblem.notFound(e.detail());
        }
    }

    private static ReferenceEntry builtIn(String set, boolean withIds) {
        List<CatalogClass> classes = Catalog.classes().stream()
                .filter(each -> Catalog.setOf(each.name()).equals(set))
                .toList();
        List<String> states = classes.get(0).states();
        Measure im = classes.get(0).im();
        ReferenceSummary summary = new ReferenceSummary(
                "fragility",
                Map.of(im.name(), im.unit()),
                null,
                states.subList(1, states.size()),
                classes.size(),
                null,
                null,
                null,
                null,
                null);
        List<String> ids = classes.stream()
                .map(each -> each.name().substring(set.length() + 1))
                .toList();
        return new ReferenceEntry(
                ReferenceKind.FRAGILITY_SET,
                set,
                true,
                null,
                null,
                null,
                summary,
                withIds ? ids : null,
                null,
                null,
                null);
    }
}
