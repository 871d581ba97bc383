package dev.driftline.contracts.catalog;

import dev.driftline.contracts.check.Nearest;
import dev.driftline.contracts.check.Problems;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The built-in classes and occupancies: FEMA's Hazus, and the Kobe classes of Murao and Yamazaki (2000). */
public final class Catalog {
    public static final String HAZUS = "hazus";
    public static final String KOBE = "kobe";

    /** The edition of each set, as a result's provenance names it. */
    public static final Map<String, String> EDITIONS = Map.of(HAZUS, "hazus-6.1", KOBE, "kobe-2000");

    /** Hazus's code levels, weakest first. */
    public static final List<String> CODE_LEVELS = List.of("pre", "low", "moderate", "high");

    /** A last state of this name falls short of collapse. */
    public static final String SEVERE = "severe";

    private static final int SUGGESTIONS = 3;
    private static final Map<String, HazusType> TYPES = byKey(CatalogTables.hazusTypes(), HazusType::code);
    private static final Map<String, Occupancy> OCCUPANCIES = byKey(CatalogTables.occupancies(), Occupancy::code);
    private static final Map<String, CatalogClass> CLASSES = byKey(CatalogTables.classes(TYPES), CatalogClass::name);

    private Catalog() {}

    public static Collection<CatalogClass> classes() {
        return CLASSES.values();
    }

    public static Collection<HazusType> hazusTypes() {
        return TYPES.values();
    }

    public static Collection<Occupancy> occupancies() {
        return OCCUPANCIES.values();
    }

    public static @Nullable CatalogClass find(String name) {
        return CLASSES.get(name);
    }

    public static @Nullable HazusType hazusType(String code) {
        return TYPES.get(code);
    }

    /** The Hazus type of a class; null for any other name. */
    public static @Nullable HazusType hazusTypeOf(@Nullable String className) {
        CatalogClass found = className == null ? null : CLASSES.get(className);
        return found == null || found.hazusType() == null ? null : TYPES.get(found.hazusType());
    }

    public static @Nullable Occupancy occupancy(String code) {
        return OCCUPANCIES.get(code);
    }

    /** The set of a name: what stands before its first slash. */
    public static String setOf(String name) {
        int slash = name.indexOf('/');
        return slash < 0 ? name : name.substring(0, slash);
    }

    /** Whether a name is in one of the reserved sets, in any letter case, whether or not the set has such a class. */
    public static boolean reserved(String name) {
        return EDITIONS.containsKey(setOf(name).toLowerCase(Locale.ROOT));
    }

    /** Completes a sentence about a name that is not a class, with the nearest that are. */
    public static String unknownClass(String name) {
        return "is " + Problems.quote(name) + ", which is not in the catalog."
                + Nearest.suggest(name, CLASSES.keySet(), SUGGESTIONS);
    }

    /** The same for an occupancy. */
    public static String unknownOccupancy(String code) {
        return "is " + Problems.quote(code) + ", which is not a Hazus occupancy."
                + Nearest.suggest(code, OCCUPANCIES.keySet(), SUGGESTIONS);
    }

    private static <T> Map<String, T> byKey(List<T> items, Function<T, String> key) {
        Map<String, T> map = new LinkedHashMap<>();
        items.forEach(item -> map.put(key.apply(item), item));
        return Collections.unmodifiableMap(map);
    }
}
