package dev.driftline.engine.internal.earthquake.totals;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.reassessment.Caveat;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Each {@link Sum} over some buildings, and the caveats that any of them has. An instance is for one thread. */
public final class Sums {
    private final Map<Sum, ExactSum> sums = new EnumMap<>(Sum.class);
    private int caveats;

    /** Null, like NaN, means that there is no figure. */
    void add(Sum sum, @Nullable Double figure) {
        if (figure != null && !figure.isNaN()) {
            running(sum).add(figure);
        }
    }

    /** Adds the exact difference of two figures, unless one is NaN. */
    void addChange(Sum sum, double before, double after) {
        if (!Double.isNaN(before + after)) {
            running(sum).add(after);
            running(sum).add(-before);
        }
    }

    void countOne(Sum sum) {
        running(sum).add(1);
    }

    /** Adds what was summed elsewhere; null adds nothing. */
    public void include(Sum sum, @Nullable BigDecimal amount) {
        if (amount != null) {
            running(sum).add(amount);
        }
    }

    void include(Sums other) {
        other.sums.forEach((sum, amount) -> include(sum, amount.value()));
        includeCaveats(other.caveats);
    }

    /** Takes a set of {@link Caveat#bit}. */
    public void includeCaveats(int bits) {
        caveats |= bits;
    }

    public int caveats() {
        return caveats;
    }

    /** Null if there was no figure. */
    public @Nullable BigDecimal exact(Sum sum) {
        ExactSum found = sums.get(sum);
        if (found == null) {
            return sum.isCount() ? BigDecimal.ZERO : null;
        }
        return found.value();
    }

    @Nullable
    Double figure(Sum sum) {
        BigDecimal exact = exact(sum);
        return exact == null ? null : Double.valueOf(exact.doubleValue());
    }

    long count(Sum sum) {
        return requireNonNull(exact(sum)).longValueExact();
    }

    private ExactSum running(Sum sum) {
        return sums.computeIfAbsent(sum, first -> new ExactSum());
    }
}
