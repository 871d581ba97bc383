package dev.driftline.engine.internal.portfolio.statistics;

import dev.driftline.contracts.analysis.LossDistribution;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The years in which a source model's events fall, and the figures of a loss that is known event by event. */
public final class EventYears {

    private static final List<Integer> RETURN_PERIODS =
            List.of(10, 25, 50, 100, 200, 250, 500, 1_000, 2_500, 5_000, 10_000);

    /** A return period is given only if at least this many years lie beyond it. */
    private static final int FEWEST_BEYOND = 10;

    private final int years;

    /** The years that have an event, in rising order. */
    private final int[] eventful;

    /** For each event, the place of its year among those. */
    private final int[] places;

    public EventYears(int[] yearOfEvent, int years) {
        this.years = years;
        eventful = Arrays.stream(yearOfEvent).sorted().distinct().toArray();
        places = Arrays.stream(yearOfEvent)
                .map(year -> Arrays.binarySearch(eventful, year))
                .toArray();
    }

    /** Whether there are years enough to give the loss at a return period. */
    public boolean reaches(int returnPeriod) {
        return (long) returnPeriod * FEWEST_BEYOND <= years;
    }

    public LossDistribution distribution(double[] byEvent) {
        double[] sums = sums(byEvent);
        double[] largest = new double[eventful.length];
        for (int event = 0; event < places.length; event++) {
            largest[places[event]] = Math.max(largest[places[event]], byEvent[event]);
        }
        ExceedanceCurve occurrence = new ExceedanceCurve(largest, years);
        ExceedanceCurve aggregate = new ExceedanceCurve(sums, years);
        Moments moments = Moments.of(sums, years);
        return new LossDistribution(
                moments.mean(),
                moments.standardError(),
                moments.deviation(),
                null,
                RETURN_PERIODS.stream()
                        .filter(this::reaches)
                        .map(period -> new LossDistribution.ReturnPeriodLoss(
                                period,
                                occurrence.loss(period),
                                aggregate.loss(period),
                                occurrence.tvar(period),
                                aggregate.tvar(period),
                                occurrence.low(period),
                                occurrence.high(period)))
                        .toList());
    }

    /** The years with a loss whose sums are at or beyond a return period's. Of equal years, the earlier is taken. */
    public List<Integer> worst(double[] byEvent, int returnPeriod) {
        double[] sums = sums(byEvent);
        return IntStream.range(0, sums.length)
                .filter(place -> sums[place] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(place -> -sums[place]))
                .limit(new ExceedanceCurve(sums, years).rank(returnPeriod))
                .map(place -> eventful[place])
                .sorted()
                .toList();
    }

    private double[] sums(double[] byEvent) {
        double[] sums = new double[eventful.length];
        for (int event = 0; event < places.length; event++) {
            sums[places[event]] += byEvent[event];
        }
        return sums;
    }
}
