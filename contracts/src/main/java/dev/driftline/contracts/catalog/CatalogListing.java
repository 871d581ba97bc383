package dev.driftline.contracts.catalog;

import dev.driftline.contracts.check.Doc;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** The body of {@code GET /v1/catalog}. */
public record CatalogListing(
        @Doc("The edition of each set.") Map<String, String> editions,
        List<CatalogClass> classes,
        List<Occupancy> occupancies) {

    /** The entries whose name and description hold every word of the query, in any letter case. */
    public static CatalogListing matching(String query) {
        List<String> words = List.of(query.toLowerCase(Locale.ROOT).strip().split("\\s+", -1));
        return new CatalogListing(
                new TreeMap<>(Catalog.EDITIONS),
                Catalog.classes().stream()
                        .filter(entry -> holds(words, entry.name(), entry.description()))
                        .toList(),
                Catalog.occupancies().stream()
                        .filter(entry -> holds(words, entry.code(), entry.description()))
                        .toList());
    }

    private static boolean holds(List<String> words, String name, String description) {
        return words.stream().allMatch((name + " " + description).toLowerCase(Locale.ROOT)::contains);
    }
}
