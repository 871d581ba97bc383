package dev.driftline.engine.internal.finance.terms;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row of a reinsurance info file. The layers of one treaty share their number, and so their scope. A limit of 0 means none.
 *
 * @param currency null where the file gives none, so that its amounts are in the currency of what it covers
 * @param notApplied the names of the terms that it states and that are not applied
 */
public record Treaty(
        String reinsNumber,
        long row,
        Type type,
        RiskLevel riskLevel,
        int inuringPriority,
        @Nullable String currency,
        double cededPercent,
        double placedPercent,
        double riskAttachment,
        double riskLimit,
        double occAttachment,
        double occLimit,
        boolean coversPeril,
        List<String> notApplied) {

    /** OED's {@code ReinsType}. */
    public enum Type {
        /** Facultative. */
        FAC,
        /** Quota share. */
        QS,
        /** Surplus share. */
        SS,
        /** Per-risk excess of loss. */
        PR,
        /** Catastrophe excess of loss. */
        CXL,
        /** Aggregate excess of loss, which is not applied. */
        AXL;

        public boolean hasRiskAttachment() {
            return this == FAC || this == SS || this == PR;
        }

        public boolean hasRiskLimit() {
            return this != CXL;
        }

        public boolean hasOccAttachment() {
            return this == PR || this == CXL;
        }

        public boolean hasOccLimit() {
            return this != FAC;
        }
    }

    /** What counts as one risk. Within one inuring priority, treaties apply in this order. */
    public enum RiskLevel {
        LOC(ScopeField.LOC_NUMBER),
        LGR(ScopeField.LOC_GROUP),
        POL(ScopeField.POL_NUMBER),
        ACC(ScopeField.ACC_NUMBER),
        PORTFOLIO(null);

        private final @Nullable ScopeField field;

        RiskLevel(@Nullable ScopeField field) {
            this.field = field;
        }

        /** The field that names one such risk. */
        public @Nullable ScopeField field() {
            return field;
        }
    }

    /** Whether it can recover anything. */
    public boolean applies() {
        return coversPeril && type != Type.AXL;
    }
}
