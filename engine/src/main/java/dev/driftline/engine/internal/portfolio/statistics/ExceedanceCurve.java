package dev.driftline.engine.internal.portfolio.statistics;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/**
 * Yearly losses in falling order, read at return periods as the Open Results Data standard does. Of N years, the loss of
 * rank k has the return period N / k, and losses between two ranks are linear in the return period.
 */
public final class ExceedanceCurve {

    private final int years;

    /** The years' losses in rising order. Years that are not here lost nothing. */
    private final double[] rising;

    /** {@code losses} may leave out years without a loss. */
    public ExceedanceCurve(double[] losses, int years) {
        this.years = years;
        rising = Arrays.stream(losses).filter(loss -> loss > 0).sorted().toArray();
    }

    /** The number of years at or beyond a return period, which must be from 1 to the number of years. */
    public int rank(double returnPeriod) {
        return (int) Math.ceil(years / returnPeriod);
    }

    public double loss(double returnPeriod) {
        int rank = rank(returnPeriod);
        double own = ranked(rank);
        if (own == 0 || rank == 1) {
            return own;
        }
        double below = (double) years / rank;
        double above = (double) years / (rank - 1);
        return own + (ranked(rank - 1) - own) * (returnPeriod - below) / (above - below);
    }

    /** The tail value at risk: the mean of the losses at or beyond the return period's. */
    public double tvar(double returnPeriod) {
        int rank = rank(returnPeriod);
        double loss = loss(returnPeriod);
        double excess = 0;
        for (int worse = 1; worse < rank; worse++) {
            excess += ranked(worse) - loss;
        }
        return loss + excess / rank;
    }

    /** With {@link #high}, holds the true loss nine times in ten. The years that exceed it are a binomial count. */
    public double low(double returnPeriod) {
        return Math.min(loss(returnPeriod), ranked(exceeding(returnPeriod, 0.95) + 1));
    }

    public double high(double returnPeriod) {
        return Math.max(loss(returnPeriod), ranked(Math.max(1, exceeding(returnPeriod, 0.05))));
    }

    private int exceeding(double returnPeriod, double probability) {
        return BinomialDistribution.of(years, 1 / returnPeriod).inverseCumulativeProbability(probability);
    }

    private double ranked(int rank) {
        return rank > rising.length ? 0 : rising[rising.length - rank];
    }
}
