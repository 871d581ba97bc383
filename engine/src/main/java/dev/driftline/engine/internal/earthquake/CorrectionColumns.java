package dev.driftline.engine.internal.earthquake;

import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.engine.internal.observation.CorrectedDamage;
import dev.driftline.engine.internal.observation.Posterior;
import dev.driftline.engine.internal.observation.SharedErrors;
import dev.driftline.engine.internal.observation.StateRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * What observations say of a batch's buildings. Unseen buildings of one cell and class share a row.
 *
 * @param portfolios the errors that each observed portfolio's buildings share
 * @param starts for each building, where its row starts; -1 if nothing corrects it
 * @param rows each has a place in {@code portfolios}, the first and the last state that was seen or -1 twice, and
 *     {@link Posterior#localErrors}
 */
public record CorrectionColumns(List<SharedErrors> portfolios, Packed starts, Packed rows) {
    private static final int BEFORE_ERRORS = 3;

    public boolean corrects(int building) {
        return starts.get(building) >= 0;
    }

    /** The place in {@link #portfolios} of a building that is corrected. */
    public int portfolioOf(int building) {
        return (int) rows.get((int) starts.get(building));
    }

    /** Corrects a building's listed probabilities. */
    public CorrectedDamage apply(int building, double[] listed, List<String> scale) {
        int start = (int) starts.get(building);
        SharedErrors shared = portfolios.get(portfolioOf(building));
        int first = (int) rows.get(start + 1);
        return new CorrectedDamage(
                listed,
                scale,
                shared,
                rows.slice(start + BEFORE_ERRORS, shared.localLength()),
                first < 0 ? null : new StateRange(first, (int) rows.get(start + 2)));
    }

    /** The most numbers that one building of a portfolio adds. */
    public static int mostNumbers(SharedErrors shared) {
        return 1 + BEFORE_ERRORS + shared.localLength();
    }

    /** Fills the columns of one batch. It belongs to one thread. */
    public static final class Builder {
        private final IdentityHashMap<SharedErrors, Integer> portfolios = new IdentityHashMap<>();
        private final List<SharedErrors> inOrder = new ArrayList<>();
        private final Map<Key, Integer> known = new HashMap<>();
        private final DoubleStream.Builder rows = DoubleStream.builder();
        private final double[] starts;
        private int length;

        private record Key(
                int portfolio,
                int cell,
                String className,
                @Nullable StateRange seen) {}

        public Builder(int buildings) {
            starts = new double[buildings];
            Arrays.fill(starts, -1);
        }

        public void set(int building, Posterior posterior, int cell, String className, @Nullable StateRange seen) {
            int portfolio = portfolios.computeIfAbsent(posterior.sharedErrors(), shared -> {
                inOrder.add(shared);
                return inOrder.size() - 1;
            });
            starts[building] = known.computeIfAbsent(new Key(portfolio, cell, className, seen), key -> {
                int start = length;
                double[] errors = posterior.localErrors(cell, className);
                rows.add(portfolio).add(seen == null ? -1 : seen.first()).add(seen == null ? -1 : seen.last());
                for (double number : errors) {
                    rows.add(number);
                }
                length += BEFORE_ERRORS + errors.length;
                return start;
            });
        }

        /** Null if no building is corrected. */
        public @Nullable CorrectionColumns build() {
            return length == 0
                    ? null
                    : new CorrectionColumns(
                            inOrder, Packed.of(starts), Packed.of(rows.build().toArray()));
        }
    }
}
