package dev.driftline.formats.terms;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.finance.terms.PortfolioTerms;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One file of terms, read and checked.
 *
 * @param content holds only the list of its kind
 * @param warnings what was assumed or passed over in reading it
 */
public record TermsFile(Kind kind, long rows, PortfolioTerms content, List<Warning> warnings) {

    /** The three files that OED has beside its locations. */
    public enum Kind {
        ACCOUNT("account", "account file"),
        REINSURANCE_INFO("reinsurance-info", "reinsurance info file"),
        REINSURANCE_SCOPE("reinsurance-scope", "reinsurance scope file");

        /** Columns that an info file has and a scope file has not. */
        private static final Set<String> OF_INFO =
                Set.of("reinstype", "inuringpriority", "placedpercent", "reinsperil", "occlimit", "risklimit");

        private final String label;
        private final String described;

        Kind(String label, String described) {
            this.label = label;
            this.described = described;
        }

        /** The kind of a table whose columns have these keys; null for any other table. */
        public static @Nullable Kind of(Set<String> keys) {
            if (keys.contains("locperilscovered") || keys.contains("buildingtiv")) {
                return null;
            } else if (keys.contains("reinsnumber")) {
                return OF_INFO.stream().anyMatch(keys::contains) ? REINSURANCE_INFO : REINSURANCE_SCOPE;
            }
            return keys.contains("accnumber") && keys.contains("polnumber") ? ACCOUNT : null;
        }

        @JsonValue
        public String label() {
            return label;
        }

        /** For a sentence. */
        public String described() {
            return described;
        }
    }
}
