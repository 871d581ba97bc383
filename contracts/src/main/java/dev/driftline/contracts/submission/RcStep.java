package dev.driftline.contracts.submission;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Range;
import dev.driftline.contracts.check.Size;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The state of a reinforced concrete frame at one intensity of its analysis. */
public record RcStep(
        @Doc("Peak bedrock acceleration in g. Give it, or returnPeriod, or both.")
        @Range(min = 1e-6, max = 100)
        @Nullable
        Double pba,

        @Doc("Years.") @Range(min = 0.01, max = 1e9) @Nullable
        Double returnPeriod,

        @Doc("One for each storey, the lowest first.") @Size(min = 1, max = RcScenariosStructure.MOST_STOREYS)
        List<Response> storeys) {

    /** What one storey goes through. */
    public record Response(
            @Doc("The interstorey drift, as a fraction.") @Range(min = 0, max = 0.5)
            double drift,

            @Doc("The floor's acceleration in g.") @Range(min = 0, max = 100)
            double acceleration,

            @Doc("Every element that has collapsed so far.") @Size(max = 100) @Nullable
            List<Collapse> collapsed) {

        public Stream<Collapse> collapses() {
            return collapsed == null ? Stream.empty() : collapsed.stream();
        }

        public int count() {
            return collapses().mapToInt(Collapse::count).sum();
        }

        int count(Element element) {
            return collapses()
                    .filter(collapse -> collapse.element() == element)
                    .mapToInt(Collapse::count)
                    .sum();
        }
    }

    /** Elements of one kind that failed in one way. */
    public record Collapse(
            Element element,
            Mode mode,
            @Range(min = 0, max = 1e6) int count) {}

    /** The kinds of structural element. */
    public enum Element {
        COLUMN,
        MAIN_BEAM,
        SECONDARY_BEAM;

        @JsonValue
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** How an element failed. */
    public enum Mode {
        BRITTLE,
        DUCTILE;

        @JsonValue
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
