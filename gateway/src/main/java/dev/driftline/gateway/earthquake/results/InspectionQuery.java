package dev.driftline.gateway.earthquake.results;

import dev.driftline.contracts.impact.Inspection;
import dev.driftline.contracts.impact.InspectionPriority;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which lines of an inspection list are wanted: those of some portfolios, within a range of ranks.
 *
 * @param observed whether only buildings with an observation are wanted, or only those without; null for both
 * @param sample if present, only so many of the lines, chosen at random
 */
public record InspectionQuery(
        PortfolioScope scope,
        double firstRank,
        double lastRank,
        @Nullable Boolean observed,
        @Nullable Integer sample) {
    /** Every line, but for the buildings outside the shaking. */
    public static InspectionQuery all(PortfolioScope scope) {
        return new InspectionQuery(scope, -1, Place.NOT_LOCATED, null, null);
    }

    /** Call it after any {@code only}. */
    public InspectionQuery observed(boolean seen) {
        return new InspectionQuery(scope, firstRank, lastRank, seen, sample);
    }

    /** A random sample of the assessed buildings that nobody has seen. */
    public InspectionQuery sampled(int size) {
        InspectionQuery assessed = only(Inspection.Outcome.ASSESSED);
        return new InspectionQuery(scope, assessed.firstRank, assessed.lastRank, false, size);
    }

    public InspectionQuery only(Inspection.Outcome outcome) {
        return switch (outcome) {
            case ASSESSED -> within(-1, 0);
            case NOT_ASSESSED -> within(Place.NOT_ASSESSED, Place.NOT_LOCATED);
            case OUTSIDE ->
                new InspectionQuery(
                        scope, Place.OUTSIDE, equals(all(scope)) ? Place.OUTSIDE : lastRank, observed, sample);
        };
    }

    boolean outside() {
        return firstRank == Place.OUTSIDE && lastRank == Place.OUTSIDE;
    }

    public InspectionQuery only(InspectionPriority priority) {
        double highest = Stream.of(InspectionPriority.values())
                .mapToDouble(InspectionPriority::leastScore)
                .filter(score -> score > priority.leastScore())
                .map(Math::nextDown)
                .min()
                .orElse(1);
        return within(-highest, 0 - priority.leastScore());
    }

    private InspectionQuery within(double first, double last) {
        return new InspectionQuery(scope, Math.max(firstRank, first), Math.min(lastRank, last), observed, sample);
    }
}
