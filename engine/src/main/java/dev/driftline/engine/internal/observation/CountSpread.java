package dev.driftline.engine.internal.observation;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.impact.CountInterval;
import java.util.ArrayList;
import java.util.List;

/**
 * How uncertain one portfolio's counts of damaged buildings are, on one scale. Each list has a number for each limit
 * state. The spread is worked out from a sample, and is scaled to the counts that the whole list gives.
 *
 * @param seen the expected count among the buildings that were seen
 * @param unseen the expected count among the rest, as the sample has it
 * @param below how far the 5th percentile lies below their sum
 * @param above how far the 95th percentile lies above it
 */
public record CountSpread(List<String> scale, Doubles seen, Doubles unseen, Doubles below, Doubles above) {
    /** The 90% interval of the number in each state or worse, given the expected number in each state. */
    public List<CountInterval> intervals(Doubles expected) {
        double all = Math.rint(expected.stream().sum());
        List<CountInterval> intervals = new ArrayList<>();
        for (int limit = 0; limit < seen.size(); limit++) {
            double count = expected.stream().skip(limit + 1L).sum();
            double stretch = unseen.get(limit) < 1 ? 1 : Math.max(0, count - seen.get(limit)) / unseen.get(limit);
            intervals.add(new CountInterval(
                    scale.get(limit + 1),
                    count,
                    Math.max(0, count - stretch * below.get(limit)),
                    Math.max(count, Math.min(all, count + stretch * above.get(limit)))));
        }
        return intervals;
    }
}
