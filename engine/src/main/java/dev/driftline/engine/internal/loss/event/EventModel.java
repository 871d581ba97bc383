package dev.driftline.engine.internal.loss.event;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.reassessment.ImpactModel;
import dev.driftline.contracts.reference.FragilitySet;
import dev.driftline.contracts.result.Consequences;
import dev.driftline.contracts.result.Fragility;
import dev.driftline.contracts.result.UploadedModel;
import dev.driftline.engine.internal.fragility.damage.DamageStates;
import dev.driftline.engine.internal.fragility.damage.EventCurves;
import dev.driftline.engine.internal.fragility.model.FragilityModel;
import dev.driftline.engine.internal.fragility.model.UploadedCurves;
import dev.driftline.engine.internal.loss.consequence.Branch;
import dev.driftline.engine.internal.loss.consequence.MeanLoss;
import dev.driftline.engine.internal.loss.consequence.Pricing;
import dev.driftline.engine.internal.loss.vulnerability.BranchedModel;
import dev.driftline.engine.internal.loss.vulnerability.JointShaking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A class of buildings, made ready for earthquakes: it gives damage from shaking, and loss from shaking and a building's
 * amounts. Make it once for an {@link ImpactModel} and keep it. Many threads may share it.
 *
 * <p>Shaking is a median and a deviation for each of {@link #measures}, in that order. A median of NaN says that the measure is
 * lacking: what needs it is then unpriced. Nothing is thrown for shaking that gives no finite figure, so check the figures.
 */
public final class EventModel {

    private final ImpactModel model;
    private final List<Measure> measures;
    private final int rankingMeasures;
    private final boolean hasStates;

    /** The curves that rank the building, each with its share. */
    private final List<Curves> ranking = new ArrayList<>();

    /** Null where one list of rates on the damage states prices everything. */
    private final @Nullable BranchedModel branched;

    /** By identity, since hashing a function's numbers for every building would be slow. */
    private final IdentityHashMap<FragilitySet.Curves, Curves> functions = new IdentityHashMap<>();

    private record Curves(EventCurves curves, int measure, double share) {
        Doubles reached(double[] medians, double[] sigmas) {
            return curves.reached(medians[measure], sigmas[measure]);
        }
    }

    private EventModel(ImpactModel model) {
        Fragility fragility = model.fragility();
        UploadedModel uploaded = fragility.uploaded();
        this.model = model;
        this.measures = uploaded == null ? List.of(fragility.im()) : uploaded.measures();
        this.rankingMeasures = uploaded == null ? 1 : uploaded.rankingMeasures().size();
        this.hasStates = uploaded == null || uploaded.hasStates();
        if (uploaded == null || Branch.needless(fragility, model.ratesByFunction())) {
            ranking.add(new Curves(new EventCurves(FragilityModel.of(fragility), fragility.im()), 0, 1));
            branched = null;
        } else {
            double[] shares = UploadedCurves.shares(uploaded.functions());
            for (int i = 0; i < shares.length; i++) {
                ranking.add(prepare(uploaded.functions().get(i).curves(), shares[i]));
            }
            uploaded.allFunctions().stream().skip(shares.length).forEach(function -> prepare(function.curves(), 0));
            branched = new BranchedModel(uploaded, rates(), model.ratesByFunction());
        }
    }

    public static EventModel of(ImpactModel model) {
        return new EventModel(model);
    }

    /** Every measure that the class uses, the ranking ones first. */
    public List<Measure> measures() {
        return measures;
    }

    /** How many of the measures {@link #damage} needs. It is 1, unless a taxonomy is mapped across measures. */
    public int rankingMeasures() {
        return rankingMeasures;
    }

    /** The number of damage states, no damage among them; 0 for a vulnerability function. */
    public int states() {
        return hasStates ? model.fragility().states().size() : 0;
    }

    /** The names of the damage states; none for a vulnerability function. */
    public List<String> stateNames() {
        return hasStates ? model.fragility().states() : List.of();
    }

    /** Whether the class's buildings have an exposure, and so can be given to {@link #loss}. */
    public boolean hasExposure() {
        return model.rates() != null;
    }

    /** The class's rates, for the {@link Consequences} that {@link #loss} takes. */
    public Consequences.Rates rates() {
        return requireNonNullElse(model.rates(), Consequences.Rates.NONE);
    }

    /** Needs every ranking measure. */
    public EventDamage damage(double[] medians, double[] sigmas) {
        Doubles reached = ranking.size() == 1 ? ranking.get(0).reached(medians, sigmas) : mixed(medians, sigmas);
        // A NaN in any state carries into the mildest.
        double score = Double.isNaN(reached.get(0)) ? Double.NaN : reached.get(Math.max(0, reached.size() - 2));
        return new EventDamage(hasStates ? DamageStates.probabilities(reached) : Doubles.of(), score);
    }

    /**
     * A building's losses.
     *
     * @param probabilities what {@link #damage} gave for this shaking; not read for a vulnerability function
     * @param amounts with the occupants of the earthquake's hour; their rates are not read
     */
    public EventLoss loss(double[] medians, double[] sigmas, double[] probabilities, Consequences amounts) {
        return loss(
                medians,
                sigmas,
                probabilities,
                amounts,
                function -> curvesOf(function).reached(medians, sigmas));
    }

    /**
     * A building's losses once observations have corrected its probabilities, which each of its fragility functions then
     * takes. A kind of loss that has a vulnerability function of its own stays as it was.
     */
    public EventLoss correctedLoss(double[] medians, double[] sigmas, double[] probabilities, Consequences amounts) {
        Doubles reached = reached(probabilities);
        return loss(medians, sigmas, probabilities, amounts, function -> {
            Curves curves = curvesOf(function);
            return ranking.contains(curves) ? reached : curves.reached(medians, sigmas);
        });
    }

    private Curves curvesOf(FragilitySet.Curves function) {
        return requireNonNull(functions.get(function));
    }

    private EventLoss loss(
            double[] medians,
            double[] sigmas,
            double[] probabilities,
            Consequences amounts,
            Function<FragilitySet.Curves, Doubles> reached) {
        if (branched == null) {
            Pricing pricing = new Pricing(amounts, rates());
            return EventLoss.of(pricing.at(reached(probabilities)), pricing.unpriced());
        }
        Predicate<Measure> available = im -> !Double.isNaN(medians[measures.indexOf(im)]);
        MeanLoss mean = branched.price(amounts, available, reached, JointShaking.inEvent(measures, medians, sigmas));
        return EventLoss.of(mean, branched.unpriced(amounts, available));
    }

    private Curves prepare(FragilitySet.Curves function, double share) {
        Curves curves = new Curves(
                new EventCurves(UploadedCurves.of(function), function.im()), measures.indexOf(function.im()), share);
        functions.put(function, curves);
        return curves;
    }

    private Doubles mixed(double[] medians, double[] sigmas) {
        double[] sums = new double[Math.max(1, states() - 1)];
        for (Curves part : ranking) {
            Doubles own = part.reached(medians, sigmas);
            Arrays.setAll(sums, state -> Math.min(1, sums[state] + part.share() * own.get(state)));
        }
        return Doubles.of(sums);
    }

    /** The chance of each limit state, summed from the worst so that small ones keep their digits. */
    private Doubles reached(double[] probabilities) {
        double[] reached = new double[states() - 1];
        double worse = 0;
        for (int state = reached.length; state > 0; state--) {
            worse += probabilities[state];
            reached[state - 1] = worse;
        }
        return Doubles.of(reached);
    }
}
