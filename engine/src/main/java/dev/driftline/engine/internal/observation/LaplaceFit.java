package dev.driftline.engine.internal.observation;

import dev.driftline.engine.internal.fragility.model.Normal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Finds the most probable errors w by Newton's method, and the curvature H there. The posterior is then taken as normal,
 * with that mean and the covariance H⁻¹.
 *
 * <p>It first believes every report, which has one answer. From there it lets each report be wrong, and weighs it by the
 * chance that it is right. So a lone absurd report loses its weight, while many that agree keep theirs.
 */
final class LaplaceFit {
    /** Steps end once twice the gain that they promise in the log posterior is below this. */
    private static final double TOLERANCE = 1e-4;

    /** The same for the first stage, which only finds where to start. */
    private static final double ROUGH_TOLERANCE = 1;

    /** Factoring the curvature is most of the work, so several steps share one. */
    private static final int STEPS_PER_FACTORING = 10;

    private static final int MOST_STEPS = 200;
    private static final int MOST_HALVINGS = 40;
    private static final double BEYOND_ALL = 40;

    private final List<Report> reports = new ArrayList<>();
    private final DMatrixRMaj priorPrecision;
    private double[] w;
    private final Cholesky curvature;

    /** The building's state is within the range if its probits are a above and b below a standard normal draw. */
    private record Report(Unknowns.Terms terms, StateRange range) {
        boolean hasA() {
            return range.first() > 0;
        }

        boolean hasB() {
            return range.last() < terms.probits().limits();
        }

        double a(double[] w) {
            return hasA() ? terms.probit(range.first() - 1, w) : BEYOND_ALL;
        }

        double b(double[] w) {
            return hasB() ? terms.probit(range.last(), w) : -BEYOND_ALL;
        }

        /** The chance of this report from an inspector who names a state at random. */
        double byChance() {
            return (double) range.size() / (terms.probits().limits() + 1);
        }
    }

    LaplaceFit(Unknowns unknowns, List<SurveyedBuilding> buildings, double wrongReports) {
        for (SurveyedBuilding building : buildings) {
            if (building.seen() != null) {
                reports.add(new Report(unknowns.termsOf(building), building.seen()));
            }
        }
        priorPrecision = unknowns.priorPrecision();
        w = new double[unknowns.size()];
        climb(0, ROUGH_TOLERANCE);
        climb(wrongReports, TOLERANCE);
        curvature = curvatureHere(wrongReports);
    }

    double[] mean() {
        return w;
    }

    Cholesky curvature() {
        return curvature;
    }

    private void climb(double wrong, double tolerance) {
        Cholesky factor = curvatureHere(wrong);
        for (int steps = 1; steps <= MOST_STEPS; steps++) {
            double[] gradient = times(priorPrecision, w);
            Arrays.setAll(gradient, i -> -gradient[i]);
            reports.forEach(report -> addDerivatives(report, wrong, gradient, null));
            double[] step = factor.solve(gradient);
            if (!advance(step, wrong) || dot(gradient, step) < tolerance) {
                return;
            } else if (steps % STEPS_PER_FACTORING == 0) {
                factor = curvatureHere(wrong);
            }
        }
    }

    private Cholesky curvatureHere(double wrong) {
        DMatrixRMaj hessian = priorPrecision.copy();
        double[] gradient = new double[w.length];
        reports.forEach(report -> addDerivatives(report, wrong, gradient, hessian));
        return new Cholesky(hessian);
    }

    /** Takes the step, halved until the posterior does not fall. False if no part of it will do. */
    private boolean advance(double[] step, double wrong) {
        double before = logPosterior(w, wrong);
        for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
            double share = Math.scalb(1.0, -halvings);
            double[] next = new double[w.length];
            Arrays.setAll(next, i -> w[i] + share * step[i]);
            if (logPosterior(next, wrong) >= before) {
                w = next;
                return true;
            }
        }
        return false;
    }

    private double logPosterior(double[] at, double wrong) {
        double sum = -dot(at, times(priorPrecision, at)) / 2;
        for (Report report : reports) {
            sum += Math.log((1 - wrong) * between(report.b(at), report.a(at)) + wrong * report.byChance());
        }
        return sum;
    }

    private void addDerivatives(Report report, double wrong, double[] gradient, @Nullable DMatrixRMaj hessian) {
        double a = report.a(w);
        double b = report.b(w);
        double likelihood = between(b, a);
        if (likelihood < Double.MIN_NORMAL) {
            return;
        }
        double right = (1 - wrong) * likelihood / ((1 - wrong) * likelihood + wrong * report.byChance());
        double alpha = Normal.density(a) / likelihood;
        double beta = Normal.density(b) / likelihood;
        Unknowns.Terms terms = report.terms();
        int ofA = report.range().first() - 1;
        int ofB = report.range().last();
        if (report.hasA()) {
            terms.addCoefficients(ofA, right * alpha, gradient, 0);
        }
        if (report.hasB()) {
            terms.addCoefficients(ofB, -right * beta, gradient, 0);
        }
        if (hessian == null) {
            return;
        }
        if (report.hasA()) {
            terms.addProduct(ofA, ofA, right * alpha * (alpha + a), hessian);
        }
        if (report.hasB()) {
            terms.addProduct(ofB, ofB, right * beta * (beta - b), hessian);
        }
        if (report.hasA() && report.hasB()) {
            terms.addProduct(ofA, ofB, -right * alpha * beta, hessian);
            terms.addProduct(ofB, ofA, -right * alpha * beta, hessian);
        }
    }

    /** Zero where the errors of two limit states have put them out of order. */
    private static double between(double b, double a) {
        return Math.max(0, Normal.between(b, a));
    }

    static double[] times(DMatrixRMaj matrix, double[] vector) {
        return CommonOps_DDRM.mult(matrix, DMatrixRMaj.wrap(vector.length, 1, vector), null).data;
    }

    static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }
}
