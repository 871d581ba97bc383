package dev.driftline.fragility.structure;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.catalog.Catalog;
import dev.driftline.contracts.catalog.CatalogClass;
import dev.driftline.contracts.catalog.HazusType;
import dev.driftline.contracts.result.Fragility;
import dev.driftline.contracts.result.Notes;
import dev.driftline.contracts.submission.CatalogStructure;
import org.jspecify.annotations.Nullable;

/** The fragility of the built-in classes. */
public final class CatalogFragility {
    private CatalogFragility() {}

    public static Fragility of(CatalogStructure structure, Notes notes) {
        CatalogClass found = find(structure.name());
        notes.used(model(found));
        return Fragility.lognormal(found.im(), found.states(), found.medians(), found.betas(), null)
                .named(found.name(), collapseShare(found));
    }

    private static CatalogClass find(String name) {
        CatalogClass found = Catalog.find(name);
        if (found == null) {
            throw new Refusal("unknown-class", "The structure's name " + Catalog.unknownClass(name));
        }
        return found;
    }

    private static String model(CatalogClass found) {
        return "fragility/" + Catalog.EDITIONS.get(Catalog.setOf(found.name()));
    }

    private static @Nullable Double collapseShare(CatalogClass found) {
        HazusType type = Catalog.hazusTypeOf(found.name());
        return type == null ? null : Double.valueOf(type.collapseShare());
    }
}
