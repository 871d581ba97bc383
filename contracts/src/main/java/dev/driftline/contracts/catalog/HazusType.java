package dev.driftline.contracts.catalog;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.check.Doc;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Hazus building type. */
public record HazusType(
        @Doc("Such as C1M.") String code,
        @Doc("The type without its height, such as C1.") String family,
        String description,
        int minStoreys,

        @Doc("Absent where the family has no taller type.") @Nullable
        Integer maxStoreys,

        @Doc("The levels that have curves, weakest first.") List<String> codeLevels,

        @Doc("The share of the complete state that collapses.")
        double collapseShare,

        @Doc("The share of the people indoors who die in each damage state, collapse included.")
        Doubles deathRates,

        @Doc("The same for injuries that need a hospital.") Doubles injuryRates) {

    public boolean covers(int storeys) {
        return storeys >= minStoreys && (maxStoreys == null || storeys <= maxStoreys);
    }

    /** The catalog name of this type at a code level. */
    public String className(String codeLevel) {
        return Catalog.HAZUS + "/" + code + "/" + codeLevel;
    }
}
