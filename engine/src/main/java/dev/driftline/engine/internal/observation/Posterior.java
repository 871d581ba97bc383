package dev.driftline.engine.internal.observation;

import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.engine.internal.fragility.model.Normal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What one portfolio's observations say of the errors in its list. It is immutable, and does not depend on the order of
 * its buildings.
 *
 * <p>The full covariance is too large to travel with a batch, so it is kept as a few factors: one for the slope, one for
 * each limit state, and one for the portfolio's total loss. What they leave of a cell's and a class's error counts as the
 * building's own. That keeps each building's probabilities exactly, and the variance of the total loss to first order.
 */
public final class Posterior {
    /** A factor with less variance than this share of its own is a mix of the earlier ones. */
    private static final double NEGLIGIBLE = 1e-12;

    private static final Comparator<SurveyedBuilding> ONE_ORDER = Comparator.comparingDouble(SurveyedBuilding::lat)
            .thenComparingDouble(SurveyedBuilding::lon)
            .thenComparing(SurveyedBuilding::className)
            .thenComparing(SurveyedBuilding::toString);

    private final Unknowns unknowns;
    private final double[] mean;
    private final double[] variances;

    /** Between each cell and each class. */
    private final DMatrixRMaj covariances;

    /** For each factor, the loading of each unknown. */
    private final List<double[]> loadings = new ArrayList<>();

    private final SharedErrors shared;
    private final List<CountSpread> spreads;

    /**
     * Fits the model, on the caller's thread.
     *
     * @param buildings all those that were seen, and a random sample of the rest; at least one in all
     * @param sampledShare the share of the rest that the sample holds
     */
    public Posterior(List<SurveyedBuilding> buildings, double sampledShare, Assumptions assumptions) {
        List<SurveyedBuilding> ordered = buildings.stream().sorted(ONE_ORDER).toList();
        unknowns = new Unknowns(ordered);
        LaplaceFit fit = new LaplaceFit(unknowns, ordered, assumptions.wrongReports());
        mean = fit.mean();
        DMatrixRMaj covariance = fit.curvature().inverse();
        variances = new double[mean.length];
        Arrays.setAll(variances, place -> covariance.get(place, place));
        covariances =
                CommonOps_DDRM.extract(covariance, 0, unknowns.slope(), unknowns.slope() + 1, unknowns.firstSpacing());
        int[] sharedPlaces = IntStream.concat(
                        IntStream.of(unknowns.slope()), IntStream.range(unknowns.firstSpacing(), mean.length))
                .toArray();
        for (int place : sharedPlaces) {
            double[] alone = new double[mean.length];
            alone[place] = 1;
            addFactor(alone, covariance);
        }
        addFactor(totalLoss(ordered), covariance);
        shared = new SharedErrors(
                loadings.size(),
                unknowns.scales(),
                Packed.of(Arrays.stream(sharedPlaces)
                        .mapToObj(place -> DoubleStream.concat(
                                DoubleStream.of(mean[place]), loadings.stream().mapToDouble(factor -> factor[place])))
                        .flatMapToDouble(row -> row)
                        .toArray()));
        spreads = new CountSampler(unknowns, fit, sampledShare).spreads(ordered, this::probabilities);
    }

    public SharedErrors sharedErrors() {
        return shared;
    }

    public int cellAt(double lat, double lon) {
        return unknowns.cells().at(lat, lon);
    }

    /** The error of a cell and a class together: its mean, the variance that no factor holds, and its loadings. */
    public double[] localErrors(int cell, String className) {
        int ofClass = unknowns.ofClass(className);
        boolean known = ofClass != Unknowns.NONE;
        double[] row = new double[shared.localLength()];
        double variance = variances[cell]
                + (known
                        ? variances[ofClass] + 2 * covariances.get(cell, ofClass - unknowns.slope() - 1)
                        : Assumptions.CLASS * Assumptions.CLASS);
        for (int factor = 0; factor < loadings.size(); factor++) {
            double loading = loadings.get(factor)[cell] + (known ? loadings.get(factor)[ofClass] : 0);
            row[CorrectedDamage.BEFORE_LOADINGS + factor] = loading;
            variance -= loading * loading;
        }
        row[0] = mean[cell] + (known ? mean[ofClass] : 0);
        row[1] = Math.max(0, variance);
        return row;
    }

    /** The corrected probabilities of any building of the portfolio. */
    public double[] probabilities(SurveyedBuilding building) {
        return new CorrectedDamage(
                        building.listed().toArray(),
                        building.scale(),
                        shared,
                        localErrors(cellAt(building.lat(), building.lon()), building.className()),
                        building.seen())
                .probabilities();
    }

    /** How uncertain the counts of damaged buildings are, for each scale of the buildings that were given. */
    public List<CountSpread> spreads() {
        return spreads;
    }

    /** The gradient in w of the unseen buildings' values times their expected states, which stands for their loss. */
    private double[] totalLoss(List<SurveyedBuilding> buildings) {
        double[] gradient = new double[mean.length];
        for (SurveyedBuilding building : buildings) {
            if (building.seen() == null) {
                Unknowns.Terms terms = unknowns.termsOf(building);
                for (int limit = 0; limit < terms.probits().limits(); limit++) {
                    terms.addCoefficients(
                            limit,
                            building.value() * (limit + 1) * Normal.density(terms.probit(limit, mean)),
                            gradient,
                            0);
                }
            }
        }
        return gradient;
    }

    /** Adds, as a factor, the part of a weighted sum of the unknowns that is independent of the earlier factors. */
    private void addFactor(double[] weights, DMatrixRMaj covariance) {
        double[] left = LaplaceFit.times(covariance, weights);
        double whole = LaplaceFit.dot(weights, left);
        for (double[] factor : loadings) {
            double held = LaplaceFit.dot(weights, factor);
            Arrays.setAll(left, place -> left[place] - held * factor[place]);
        }
        double variance = LaplaceFit.dot(weights, left);
        if (variance > NEGLIGIBLE * whole) {
            loadings.add(
                    Arrays.stream(left).map(part -> part / Math.sqrt(variance)).toArray());
        }
    }
}
