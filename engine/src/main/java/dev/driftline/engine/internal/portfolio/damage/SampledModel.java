package dev.driftline.engine.internal.portfolio.damage;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.LossKind;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.Sha256;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.reassessment.ImpactModel;
import dev.driftline.contracts.reference.FragilitySet;
import dev.driftline.contracts.result.Consequences;
import dev.driftline.contracts.result.Fragility;
import dev.driftline.contracts.result.UploadedModel;
import dev.driftline.engine.internal.fragility.model.FragilityModel;
import dev.driftline.engine.internal.fragility.model.Normal;
import dev.driftline.engine.internal.fragility.model.UploadedCurves;
import dev.driftline.engine.internal.loss.consequence.Branch;
import dev.driftline.engine.internal.loss.consequence.Pricing;
import dev.driftline.engine.internal.loss.event.EventModel;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A class of buildings, made ready for sampling: for each {@link Branch}, how each kind of loss is drawn. It prices what
 * {@link EventModel} prices, and has the same means. It is immutable, and threads may share it.
 */
public final class SampledModel {

    /** The kinds that are sampled, in the order of a building's amounts. */
    static final List<LossKind> KINDS = List.of(
            LossKind.STRUCTURAL,
            LossKind.NONSTRUCTURAL,
            LossKind.OTHER_STRUCTURES,
            LossKind.CONTENTS,
            LossKind.INTERRUPTION,
            LossKind.DEATHS);

    /** The amount that stands for a daily loss, which damage states price beyond a year. It comes after the kinds. */
    static final int DAILY = KINDS.size();

    /** An amount, and its ratio for each outcome. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Priced(int amount, float[] ratios) {}

    /**
     * One function of a branch, and the amounts that it prices.
     *
     * @param measure its place in {@link #measures}
     * @param damageStates whether the outcomes are the building's damage states
     */
    record Part(Outcomes outcomes, int measure, boolean damageStates, List<Priced> priced) {}

    /**
     * One of the things that a building may be.
     *
     * @param from the branch is taken where a standard normal draw is at least this, and below the next branch's
     * @param className equal for buildings of one class
     */
    record Alternative(double weight, float from, long className, List<Part> parts) {}

    final List<Alternative> alternatives = new ArrayList<>();
    private final List<Measure> measures;
    private final int rankingMeasures;

    public SampledModel(ImpactModel model) {
        Fragility fragility = model.fragility();
        UploadedModel uploaded = fragility.uploaded();
        Consequences.Rates rates = requireNonNullElse(model.rates(), Consequences.Rates.NONE);
        measures = uploaded == null ? List.of(fragility.im()) : uploaded.measures();
        rankingMeasures = uploaded == null ? 1 : uploaded.rankingMeasures().size();
        if (uploaded == null) {
            Part part = new Part(statesOf(fragility), 0, true, byStates(rates, Set.of()));
            alternatives.add(new Alternative(1, Float.NEGATIVE_INFINITY, nameOf(fragility), List.of(part)));
            return;
        }
        double before = 0;
        for (Branch branch : Branch.of(uploaded, rates, model.ratesByFunction())) {
            float from = (float) -Normal.exceededWith(before);
            alternatives.add(new Alternative(branch.weight(), from, nameOf(branch), partsOf(branch)));
            before += branch.weight();
        }
    }

    /** Every measure that the class uses, the ranking ones first. */
    public List<Measure> measures() {
        return measures;
    }

    /** A building is left out if its shaking lacks one of the first so many measures, as it is from an earthquake's list. */
    public int rankingMeasures() {
        return rankingMeasures;
    }

    /** The level of a measure below which the class comes to no harm. */
    public float harmless(int measure) {
        return (float) parts().filter(part -> part.measure() == measure)
                .mapToDouble(part -> part.outcomes().harmless())
                .min()
                .orElse(Float.MAX_VALUE);
    }

    /** About the memory that it keeps in use. */
    public long bytes() {
        return 500 + parts().mapToLong(part -> part.outcomes().bytes()).sum();
    }

    /** For each amount, the share that is priced if only the measures whose bits are set are known. */
    double[] pricedShares(long known) {
        double[] shares = new double[DAILY + 1];
        for (Alternative alternative : alternatives) {
            for (Part part : alternative.parts()) {
                if ((known & (1L << part.measure())) != 0) {
                    part.priced().forEach(priced -> shares[priced.amount()] += alternative.weight());
                }
            }
        }
        return shares;
    }

    private Stream<Part> parts() {
        return alternatives.stream().flatMap(alternative -> alternative.parts().stream());
    }

    private List<Part> partsOf(Branch branch) {
        List<Part> parts = new ArrayList<>();
        FragilitySet.Curves fragility = branch.fragility();
        if (fragility != null) {
            parts.add(new Part(
                    new TabulatedStates(fragility.im(), UploadedCurves.of(fragility)),
                    measures.indexOf(fragility.im()),
                    true,
                    byStates(branch.rates(), branch.vulnerabilities().keySet())));
        }
        for (LossKind kind : KINDS) {
            FragilitySet.Curves function = branch.vulnerabilities().get(kind);
            if (function instanceof FragilitySet.Vulnerability given) {
                RatioGrid grid = RatioGrid.of(given);
                parts.add(new Part(grid, measures.indexOf(given.im()), false, byFunction(kind, grid.ratios)));
            } else if (function instanceof FragilitySet.MassFunction given) {
                Doubles ratios = Doubles.generate(
                        given.ratios().size() + 1,
                        i -> i == 0 ? 0 : given.ratios().get(i - 1));
                parts.add(new Part(
                        new TabulatedStates(given.im(), UploadedCurves.ofRatios(given)),
                        measures.indexOf(given.im()),
                        false,
                        byFunction(kind, floats(ratios, 1))));
            }
        }
        return parts;
    }

    private static Outcomes statesOf(Fragility fragility) {
        boolean lognormal = fragility.parts() == null
                && fragility.matrix() == null
                && !fragility.im().equals(Measure.MMI);
        return lognormal
                ? new LognormalStates(requireNonNull(fragility.medians()), requireNonNull(fragility.betas()))
                : new TabulatedStates(fragility.im(), FragilityModel.of(fragility));
    }

    private static List<Priced> byFunction(LossKind kind, float[] ratios) {
        Priced own = new Priced(KINDS.indexOf(kind), ratios);
        return kind == LossKind.INTERRUPTION ? List.of(own, new Priced(DAILY, ratios)) : List.of(own);
    }

    private static List<Priced> byStates(Consequences.Rates rates, Set<LossKind> byFunctions) {
        List<Priced> priced = new ArrayList<>();
        for (LossKind kind : KINDS) {
            Doubles shares = rates.of(kind);
            if (shares != null && !byFunctions.contains(kind)) {
                priced.add(new Priced(KINDS.indexOf(kind), floats(shares, 1)));
                if (kind == LossKind.INTERRUPTION) {
                    Consequences oneADay = new Consequences("", 0, null, 1.0, null, null, rates);
                    priced.add(new Priced(
                            DAILY,
                            floats(requireNonNull(new Pricing(oneADay).byState(kind)), 1 / Consequences.DAYS_IN_YEAR)));
                }
            }
        }
        return priced;
    }

    /** As in every mean, an undamaged building loses nothing. */
    private static float[] floats(Doubles byState, double scale) {
        float[] ratios = new float[byState.size()];
        for (int state = 1; state < ratios.length; state++) {
            ratios[state] = (float) (scale * byState.get(state));
        }
        return ratios;
    }

    /** A branch's class is the function that ranks it. */
    private static long nameOf(Branch branch) {
        Object curves = branch.fragility() != null
                ? branch.fragility()
                : KINDS.stream()
                        .map(branch.vulnerabilities()::get)
                        .filter(Objects::nonNull)
                        .limit(1)
                        .toList();
        return nameOf(List.of(branch.id(), curves));
    }

    private static long nameOf(Object definition) {
        return ByteBuffer.wrap(Sha256.of(Json.write(definition))).getLong();
    }
}
