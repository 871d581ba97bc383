package dev.driftline.engine.internal.fragility.dynamics;

import dev.driftline.engine.internal.simd.VectorApi;
import java.util.Optional;

/** Finds the solvers that this JVM can run. */
public final class Solvers {
    private static final String VECTOR = "dev.driftline.engine.internal.fragility.vector.VectorSolver";

    private Solvers() {}

    /** The vector solver, if the JVM was started with {@code --add-modules=jdk.incubator.vector}. */
    public static Optional<Solver> vector() {
        return VectorApi.load(VECTOR, Solver.class);
    }

    /** The vector solver where it is the faster. */
    public static Solver fastest() {
        return vector().filter(solver -> VectorApi.fast()).orElseGet(ScalarSolver::new);
    }
}
