package dev.driftline.contracts.result;

import dev.driftline.contracts.check.Doc;
import org.jspecify.annotations.Nullable;

/** One damage scenario of an RC frame. */
public record Scenario(
        @Doc("LD, ED or XD: limited, extended or extreme damage.")
        String name,

        @Doc("The index of the step that first meets its criterion, from 0.")
        int step,

        @Nullable Double pba,

        @Doc("Absent where the hazard does not give one.") @Nullable
        Double returnPeriod,

        @Doc("The equivalent floor area that is damaged, in square metres.")
        double area,

        Areas areaByKind,
        @Doc("Absent without an exposure.") @Nullable Double loss,
        double damageIndex,
        double deaths,
        double injuries) {

    /** The parts of the area. */
    public record Areas(double structure, double infill, double contents) {
        public double total() {
            return structure + infill + contents;
        }
    }
}
