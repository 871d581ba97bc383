package dev.driftline.contracts.submission;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.check.Range;
import dev.driftline.contracts.check.Size;
import java.util.List;
import java.util.stream.IntStream;

/** The counts of a multiple-stripe analysis. */
@JsonTypeName("stripes")
@Doc("Counts of the runs that reached each limit state, to which lognormal curves are fitted by maximum likelihood.")
public record StripesStructure(
        Measure im,

        @Doc("The shaking of each stripe, rising.") @Size(min = 2, max = 200) @Range(min = 1e-6, max = 1e6)
        Doubles levels,

        @Doc("The number of runs in each stripe.") @Size(min = 2, max = 200) @Range(min = 1, max = 1e9)
        List<Integer> trials,

        @Doc("A row per limit state, mildest first, of the runs in each stripe that reached it.")
        @Size(min = 1, max = MOST_LIMIT_STATES)
        @Range(min = 0, max = 1e9)
        List<List<Integer>> exceedances)
        implements Structure {

    @Override
    public Measure measure() {
        return im;
    }

    @Override
    public Integer limitStates() {
        return exceedances.size();
    }

    @Override
    public void check(Problems problems) {
        if (!problems.at("levels").requireRising(levels)
                || !problems.at("trials").requireOneEach(trials.size(), levels.size(), "level")) {
            return;
        }
        for (int state = 0; state < exceedances.size(); state++) {
            Problems at = problems.at("exceedances").at(state);
            if (!countsAreSound(state, at)) {
                return;
            }
            requireFit(exceedances.get(state), at);
        }
    }

    private boolean countsAreSound(int state, Problems problems) {
        List<Integer> counts = exceedances.get(state);
        List<Integer> most = state == 0 ? trials : exceedances.get(state - 1);
        if (!problems.requireOneEach(counts.size(), levels.size(), "level")) {
            return false;
        }
        for (int i = 0; i < counts.size(); i++) {
            if (counts.get(i) > most.get(i)) {
                problems.at(i)
                        .add("must not pass " + (state == 0 ? "the trials" : "the count of the milder limit state")
                                + " (" + most.get(i) + "), but is " + counts.get(i));
                return false;
            }
        }
        return true;
    }

    /** The likelihood has a maximum with a positive slope just where failures and survivals overlap, and failures rise. */
    private void requireFit(List<Integer> counts, Problems problems) {
        int firstFailure = IntStream.range(0, counts.size())
                .filter(i -> counts.get(i) > 0)
                .min()
                .orElse(-1);
        int lastSurvival = IntStream.range(0, counts.size())
                .filter(i -> counts.get(i) < trials.get(i))
                .max()
                .orElse(-1);
        if (firstFailure < 0) {
            problems.add("settles no fit: none of the runs failed. Add stripes at stronger shaking.");
        } else if (lastSurvival < 0) {
            problems.add("settles no fit: all of the runs failed. Add stripes at weaker shaking.");
        } else if (lastSurvival <= firstFailure) {
            problems.add("settles no fit: it is a perfect split, with no failure below " + levels.get(firstFailure)
                    + " and no survival above " + levels.get(lastSurvival)
                    + ", so beta is unknown. Add stripes near there.");
        } else {
            problems.require(
                    meanLnLevel(counts) > meanLnLevel(trials) + 1e-12,
                    "settles no fit: failures do not rise with the shaking.");
        }
    }

    private double meanLnLevel(List<Integer> weights) {
        return IntStream.range(0, weights.size())
                        .mapToDouble(i -> weights.get(i) * Math.log(levels.get(i)))
                        .sum()
                / weights.stream().mapToDouble(Integer::doubleValue).sum();
    }
}
