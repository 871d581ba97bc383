package dev.driftline.gateway.earthquake.results;

import dev.driftline.contracts.impact.Inspection;
import dev.driftline.contracts.impact.InspectionPriority;
import java.util.stream.Stream;

/** Which lines of an inspection list are wanted: those of some portfolios, within a range of ranks. */
public record InspectionQuery(PortfolioScope scope, double firstRank, double lastRank) {
    /** Every line, but for the buildings outside the shaking. */
    public static InspectionQuery all(PortfolioScope scope) {
        return new InspectionQuery(scope, -1, Place.NOT_LOCATED);
    }

    public InspectionQuery only(Inspection.Outcome outcome) {
        return switch (outcome) {
            case ASSESSED -> within(-1, 0);
            case NOT_ASSESSED -> within(Place.NOT_ASSESSED, Place.NOT_LOCATED);
            case OUTSIDE -> new InspectionQuery(scope, Place.OUTSIDE, equals(all(scope)) ? Place.OUTSIDE : lastRank);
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
        return new InspectionQuery(scope, Math.max(firstRank, first), Math.min(lastRank, last));
    }
}
