package dev.driftline.engine.internal.observation;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.linsol.chol.LinearSolverChol_DDRM;

/** A symmetric positive definite matrix A, factored as L Lᵀ. */
final class Cholesky {
    private final LinearSolverChol_DDRM solver;
    private final DMatrixRMaj lower;

    /** Overwrites the matrix with its factor. */
    Cholesky(DMatrixRMaj matrix) {
        CholeskyDecompositionInner_DDRM decomposition = new CholeskyDecompositionInner_DDRM(true);
        solver = new LinearSolverChol_DDRM(decomposition);
        if (!solver.setA(matrix)) {
            throw new ArithmeticException("The matrix is not positive definite");
        }
        lower = decomposition.getT();
    }

    /** A⁻¹ b. */
    double[] solve(double[] b) {
        double[] x = b.clone();
        TriangularSolver_DDRM.solveL(lower.data, x, x.length);
        TriangularSolver_DDRM.solveTranL(lower.data, x, x.length);
        return x;
    }

    /** A normal vector with mean zero and covariance A⁻¹. */
    double[] drawWithInverseCovariance(Random random) {
        double[] x = new double[lower.numRows];
        Arrays.setAll(x, i -> random.nextGaussian());
        // Solves Lᵀ x = ε by rows of L. EJML's solver reads its columns, out of the order of memory.
        for (int row = x.length - 1; row >= 0; row--) {
            double solved = x[row] / lower.get(row, row);
            x[row] = solved;
            for (int column = 0; column < row; column++) {
                x[column] -= solved * lower.data[row * x.length + column];
            }
        }
        return x;
    }

    DMatrixRMaj inverse() {
        DMatrixRMaj inverse = new DMatrixRMaj(lower.numRows, lower.numRows);
        solver.invert(inverse);
        return inverse;
    }
}
