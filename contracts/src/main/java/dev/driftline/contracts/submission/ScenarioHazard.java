package dev.driftline.contracts.submission;

import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.check.Range;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One event, with lognormal shaking. */
@JsonTypeName("scenario")
@Doc("One event, with lognormal shaking: give im, median and beta, or a landform.")
public record ScenarioHazard(
        @Nullable Measure im,
        @Range(min = 0, max = 10_000) @Nullable Double median,

        @Doc("Standard deviation of ln shaking; 0 for shaking that is known.") @Range(min = 0, max = 5) @Nullable
        Double beta,

        @Doc("Takes the PGV that this landform had in Nada Ward in the 1995 Kobe earthquake.") @Nullable
        Landform landform)
        implements Hazard {

    /** The four landforms of Nada Ward. */
    public enum Landform {
        MOUNTAIN,
        TERRACE,
        ALLUVIAL_FAN,
        DELTA;

        @JsonValue
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    @Override
    public Measure measure() {
        return im == null ? Measure.PGV : im;
    }

    @Override
    public boolean singleEvent() {
        return true;
    }

    @Override
    public void check(Problems problems) {
        boolean own = landform == null;
        String detail = own ? "is required, unless a landform is given" : "must be left out where a landform is given";
        problems.at("im")
                .require(own ? im != null : measure().equals(Measure.PGV), own ? detail : "must be PGV for a landform");
        problems.at("median").require(own == (median != null), detail);
        problems.at("beta").require(own == (beta != null), detail);
    }
}
