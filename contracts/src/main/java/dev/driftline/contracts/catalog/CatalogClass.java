package dev.driftline.contracts.catalog;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Doc;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A built-in class of building, with its lognormal fragility. */
public record CatalogClass(
        @Doc("What a catalog structure calls it, such as hazus/C1M/low.")
        String name,

        String description,
        Measure im,
        @Doc("The damage states, no damage first.") List<String> states,
        Doubles medians,
        Doubles betas,

        @Doc("The Hazus building type, such as C1M.") @Nullable
        String hazusType) {}
