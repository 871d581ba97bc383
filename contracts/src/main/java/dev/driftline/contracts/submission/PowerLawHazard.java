package dev.driftline.contracts.submission;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.check.Range;
import dev.driftline.contracts.check.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A hazard whose probability of exceedance is a power of the shaking on each segment. */
@JsonTypeName("power-law")
@Doc("On each segment, the probability of exceeding x within years is k1 * x^k2.")
public record PowerLawHazard(
        Measure im,

        @Doc("The period that the probabilities cover.") @Range(min = 0.001, max = 1e6)
        double years,

        @Doc("Weakest shaking first.") @Size(min = 1, max = 20)
        List<Segment> segments)
        implements Hazard {

    /** The curve is counted from where its probability falls to this. */
    public static final double FIRST_PROBABILITY = 0.99;

    /** A rise at a joint up to this factor is put down to rounded coefficients. */
    private static final double LARGEST_RISE = 1.05;

    /** One power law. */
    public record Segment(
            @Doc("The level at which the segment ends. The last may have no end.")
            @Range(min = 1e-6, max = 1e6)
            @Nullable
            Double upTo,

            @Range(min = 1e-30, max = 1e15) double k1,
            @Range(min = -50, max = -0.1) double k2) {

        public double probabilityAt(double level) {
            return k1 * Math.pow(level, k2);
        }

        public double levelAt(double probability) {
            return Math.pow(probability / k1, 1 / k2);
        }
    }

    @Override
    public Measure measure() {
        return im;
    }

    @Override
    public void check(Problems problems) {
        double previousEnd = 0;
        for (int i = 0; i < segments.size(); i++) {
            Segment segment = segments.get(i);
            Problems at = problems.at("segments").at(i);
            if (i > 0) {
                double before = segments.get(i - 1).probabilityAt(previousEnd);
                double after = segment.probabilityAt(previousEnd);
                if (Math.min(after, 1) > LARGEST_RISE * before) {
                    at.add("must not start more than 5% above the end of the segment before it, but at " + previousEnd
                            + " the probability rises from " + (float) before + " to " + (float) after);
                }
            }
            Double end = segment.upTo();
            boolean last = i == segments.size() - 1;
            if (end == null) {
                at.at("upTo").require(last, "is required on every segment but the last");
                return;
            }
            if (end <= previousEnd) {
                at.at("upTo").add("must be above that of the segment before it (" + previousEnd + ")");
                return;
            }
            at.at("upTo")
                    .require(
                            !last || segment.probabilityAt(end) < FIRST_PROBABILITY,
                            "must reach a level at which the probability is below 0.99");
            previousEnd = end;
        }
    }
}
