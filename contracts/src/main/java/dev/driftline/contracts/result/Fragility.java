package dev.driftline.contracts.result;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.catalog.Catalog;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.reference.FragilitySet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A building's fragility. It holds all that is needed to assess the building under other shaking. */
@Doc(
        "The building's fragility: lognormal curves (medians, betas), a matrix, the parts of a mix, or uploaded functions.")
public record Fragility(
        @Doc("The catalog class that was used.") @Nullable String name,
        Measure im,

        @Doc("The damage states, no damage first. Each later one is a limit state.")
        List<String> states,

        @Nullable Doubles medians,
        @Nullable Doubles betas,
        @Nullable StateMatrix matrix,
        @Nullable Fit fit,

        @Doc("The share of the last state that collapses, where not all of it does.") @Nullable
        Double collapseShare,

        @Nullable List<Part> parts,

        @Nullable UploadedModel uploaded) {

    /** Last states that fall short of collapse: Kobe's, and those of an RC frame that does not reach XD. */
    private static final Set<String> SHORT_OF_COLLAPSE = Set.of(Catalog.SEVERE, "LD", "ED");

    /** One class of a mix. */
    public record Part(
            String name,
            @Doc("Its share of the buildings.") double share,
            Doubles medians,
            Doubles betas,
            @Nullable Double collapseShare) {}

    /** The drift line that lognormal curves came from. */
    public record Fit(
            double slope,
            double intercept,

            @Doc("Deviation of ln drift about the line; absent unless it was fitted to more than two runs.") @Nullable
            Double residualSigma,

            @Doc("The deviation of ln drift that was used.") double beta,
            @Doc("The drift of each limit state.") Doubles thresholds,
            @Nullable Points points) {}

    /** The runs that were fitted, for plotting. */
    public record Points(
            Doubles levels,

            @Doc("A row for each of the first records, 100 at most. Null is a run that was left out.")
            List<List<@Nullable Double>> lnDrifts,

            @Doc("The number of records fitted.") int records) {}

    public static Fragility lognormal(
            Measure im, List<String> states, Doubles medians, Doubles betas, @Nullable Fit fit) {
        return new Fragility(null, im, states, medians, betas, null, fit, null, null, null);
    }

    public static Fragility tabulated(Measure im, List<String> states, StateMatrix matrix) {
        return new Fragility(null, im, states, null, null, matrix, null, null, null, null);
    }

    public static Fragility mixed(Measure im, List<String> states, List<Part> parts) {
        return new Fragility(null, im, states, null, null, null, null, null, parts, null);
    }

    /** One continuous function also shows as medians and betas. */
    public static Fragility uploaded(String name, List<String> states, UploadedModel model) {
        FragilitySet.Curves first = model.functions().get(0).curves();
        return model.functions().size() == 1 && first instanceof FragilitySet.Continuous only
                ? new Fragility(name, only.im(), states, only.medians(), only.betas(), null, null, null, null, model)
                : new Fragility(name, first.im(), states, null, null, null, null, null, null, model);
    }

    public static boolean endsInCollapse(List<String> states) {
        return !UploadedModel.areLayers(states) && !SHORT_OF_COLLAPSE.contains(states.get(states.size() - 1));
    }

    /** This fragility as that of a catalog class. */
    public Fragility named(String className, @Nullable Double share) {
        return new Fragility(className, im, states, medians, betas, matrix, fit, share, parts, uploaded);
    }

    /** The share of the last state that is collapse; null where that state falls short of it. A mix has a share in each part instead. */
    public @Nullable Double collapsing() {
        return endsInCollapse(states) && parts == null ? requireNonNullElse(collapseShare, 1.0) : null;
    }

    public Fragility withoutPoints() {
        if (fit == null || fit.points() == null) {
            return this;
        }
        Fit bare = new Fit(fit.slope(), fit.intercept(), fit.residualSigma(), fit.beta(), fit.thresholds(), null);
        return new Fragility(name, im, states, medians, betas, matrix, bare, collapseShare, parts, uploaded);
    }
}
