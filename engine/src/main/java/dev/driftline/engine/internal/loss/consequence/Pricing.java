package dev.driftline.engine.internal.loss.consequence;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.LossKind;
import dev.driftline.contracts.result.Consequences;
import dev.driftline.contracts.result.Loss;
import dev.driftline.contracts.result.Unpriced;
import dev.driftline.contracts.submission.Policy;
import dev.driftline.engine.internal.finance.LocationTerms;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Prices damage states from a building's {@link Consequences}. Every mean takes {@code reached}: the probability, or the
 * annual rate, of each limit state. It is Σ reached_i × (loss_i − loss_(i−1)): Li et al. (2022), Eq. 2, by limit states.
 */
public final class Pricing {

    private final Consequences consequences;
    private final Part structural;
    private final Part nonstructural;
    private final Part otherStructures;
    private final Part contents;
    private final Part downtime;
    private final Part deaths;
    private final Part injuries;

    /** An amount, and what each state takes of it: a share, or for a daily loss a number of days. */
    private record Part(double amount, @Nullable Doubles perState) {
        static final Part NONE = new Part(0, null);

        static Part of(Consequences amounts, Consequences.Rates rates, LossKind kind) {
            Double amount = amounts.amount(kind);
            return amount == null ? NONE : new Part(amount, rates.of(kind));
        }

        double in(int state, double valueLeft) {
            return perState == null ? 0 : valueLeft * amount * perState.get(state);
        }
    }

    public Pricing(Consequences consequences) {
        this(consequences, consequences.rates());
    }

    /** Prices the amounts by other rates than their own. */
    public Pricing(Consequences amounts, Consequences.Rates rates) {
        consequences = amounts;
        structural = Part.of(amounts, rates, LossKind.STRUCTURAL);
        nonstructural = Part.of(amounts, rates, LossKind.NONSTRUCTURAL);
        otherStructures = Part.of(amounts, rates, LossKind.OTHER_STRUCTURES);
        contents = Part.of(amounts, rates, LossKind.CONTENTS);
        // A daily loss goes on beyond a year.
        downtime = amounts.dailyLoss() != null && rates.interruptionRatios() == null
                ? new Part(amounts.dailyLoss(), rates.repairDays())
                : Part.of(amounts, rates, LossKind.INTERRUPTION);
        deaths = Part.of(amounts, rates, LossKind.DEATHS);
        injuries = Part.of(amounts, rates, LossKind.INJURIES);
    }

    public Consequences consequences() {
        return consequences;
    }

    /** The mean losses. */
    public MeanLoss at(Doubles reached) {
        return new MeanLoss() {
            @Override
            public @Nullable Double of(LossKind kind) {
                return mean(kind, reached);
            }

            @Override
            public @Nullable Double insured(double valueLeft) {
                return consequences.policy() == null
                        ? null
                        : Double.valueOf(mean(reached, state -> paidIn(state, valueLeft)));
            }

            @Override
            public double total(double valueLeft) {
                return mean(reached, state -> lossIn(state, valueLeft));
            }
        };
    }

    /** Whether the building has this amount, and the rates price it. */
    public boolean prices(LossKind kind) {
        return part(kind).perState() != null;
    }

    /** The amounts that the rates do not price. */
    public List<Unpriced> unpriced() {
        return UnpricedList.of(consequences, kind -> prices(kind) ? 0 : 1);
    }

    /** The loss of one kind in each damage state; null unless it is priced. */
    public @Nullable Doubles byState(LossKind kind) {
        Part part = part(kind);
        return part.perState() == null ? null : part.perState().map(share -> part.amount() * share);
    }

    /** The whole loss in one damage state, where state 0 is no damage. */
    public double lossIn(int state, double valueLeft) {
        return structural.in(state, valueLeft)
                + nonstructural.in(state, valueLeft)
                + otherStructures.in(state, valueLeft)
                + contents.in(state, 1)
                + downtime.in(state, 1);
    }

    /** The chance, or the rate, of a state in which the policy pays. */
    public double claims(Doubles reached) {
        double claims = 0;
        for (int state = reached.size(); state > 0 && paidIn(state, 1) > 0; state--) {
            claims = reached.get(state - 1);
        }
        return claims;
    }

    /** A step for each state that costs more than the one before: a loss is reached as often as its mildest state. */
    public List<Loss.Step> exceedance(Doubles chances, @Nullable Doubles rates) {
        List<Loss.Step> steps = new ArrayList<>();
        double milder = 0;
        for (int i = 0; i < chances.size(); i++) {
            double loss = lossIn(i + 1, 1);
            if (loss > milder) {
                steps.add(new Loss.Step(loss, chances.get(i), rates == null ? null : Double.valueOf(rates.get(i))));
                milder = loss;
            }
        }
        return steps;
    }

    /** The mean loss of one kind; null unless it is priced. */
    public @Nullable Double mean(LossKind kind, Doubles reached) {
        Part part = part(kind);
        return part.perState() == null ? null : Double.valueOf(part.amount() * mean(reached, part.perState()::get));
    }

    /** The mean of any figure that is given for each damage state, and is 0 without damage. */
    public static double mean(Doubles reached, IntToDoubleFunction inState) {
        double sum = 0;
        double milder = 0;
        for (int i = 0; i < reached.size(); i++) {
            double own = inState.applyAsDouble(i + 1);
            sum += reached.get(i) * (own - milder);
            milder = own;
        }
        return sum;
    }

    private double paidIn(int state, double valueLeft) {
        Policy policy = consequences.policy();
        return policy == null
                ? 0
                : LocationTerms.paid(
                        policy,
                        structural.in(state, valueLeft) + nonstructural.in(state, valueLeft),
                        otherStructures.in(state, valueLeft),
                        contents.in(state, 1),
                        downtime.in(state, 1));
    }

    private Part part(LossKind kind) {
        return switch (kind) {
            case STRUCTURAL -> structural;
            case NONSTRUCTURAL -> nonstructural;
            case OTHER_STRUCTURES -> otherStructures;
            case CONTENTS -> contents;
            case INTERRUPTION -> downtime;
            case DEATHS -> deaths;
            case INJURIES -> injuries;
        };
    }
}
