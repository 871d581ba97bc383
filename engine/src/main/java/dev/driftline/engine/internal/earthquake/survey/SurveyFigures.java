package dev.driftline.engine.internal.earthquake.survey;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.impact.CountInterval;
import dev.driftline.contracts.impact.EarthquakeSummary.BuildingCounts;
import dev.driftline.contracts.impact.EarthquakeSummary.DamageCounts;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.earthquake.totals.SummaryFigures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What observations add to an earthquake's summary. Include each observed portfolio first. An instance is for one thread. */
public final class SurveyFigures {
    private static final int ENOUGH_AT_RANDOM = 100;

    private final List<Findings> portfolios = new ArrayList<>();
    private final Map<List<String>, Scale> scales = new HashMap<>();
    private long notUpdated;

    /** Portfolios err in the same direction more often than not, so the ends of their intervals are added. */
    private record Scale(long buildings, List<CountInterval> intervals) {
        Scale plus(Scale other) {
            return new Scale(
                    buildings + other.buildings,
                    IntStream.range(0, intervals.size())
                            .mapToObj(i -> sum(intervals.get(i), other.intervals.get(i)))
                            .toList());
        }

        private static CountInterval sum(CountInterval one, CountInterval other) {
            return new CountInterval(
                    one.state(), one.expected() + other.expected(), one.low() + other.low(), one.high() + other.high());
        }
    }

    /** Takes a portfolio's findings, with its own figures. */
    public void include(Findings findings, SummaryFigures figures) {
        if (findings.observed() == 0) {
            return;
        }
        portfolios.add(findings);
        notUpdated += figures.assessed();
        for (DamageCounts counts : requireNonNullElse(figures.damage(), List.<DamageCounts>of())) {
            notUpdated -= buildings(counts);
            findings.spreads().stream()
                    .filter(spread -> spread.scale().equals(counts.states()))
                    .forEach(spread -> scales.merge(
                            counts.states(),
                            new Scale(buildings(counts), spread.intervals(counts.expected())),
                            Scale::plus));
        }
    }

    public BuildingCounts addTo(BuildingCounts counts) {
        return new BuildingCounts(
                counts.total(),
                counts.assessed(),
                counts.outside(),
                counts.notAssessed(),
                counts.pending(),
                sum(Findings::observed),
                portfolios.isEmpty() ? null : Long.valueOf(sum(Findings::atRandom)),
                portfolios.isEmpty() ? null : Long.valueOf(notUpdated));
    }

    /** Gives intervals to each scale all of whose buildings are in observed portfolios. The run must have finished. */
    public @Nullable List<DamageCounts> addTo(@Nullable List<DamageCounts> damage) {
        return damage == null
                ? null
                : damage.stream()
                        .map(counts -> {
                            Scale scale = scales.get(counts.states());
                            return scale == null || scale.buildings() != buildings(counts)
                                    ? counts
                                    : new DamageCounts(counts.states(), counts.expected(), scale.intervals());
                        })
                        .toList();
    }

    public List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        portfolios.stream()
                .filter(findings -> findings.used() > 0)
                .mapToLong(Findings::atRandom)
                .filter(count -> count < ENOUGH_AT_RANDOM)
                .min()
                .ifPresent(count -> warnings.add(new Warning(
                        "few-random-observations",
                        "Only " + count + " of a portfolio's observed buildings were chosen at random, and fewer than "
                                + ENOUGH_AT_RANDOM
                                + " can leave its totals biased and their intervals too narrow. The list's sample="
                                + ENOUGH_AT_RANDOM + " gives buildings to visit.")));
        long unused = sum(findings -> findings.failed() ? 0 : findings.observed() - findings.used());
        if (unused > 0) {
            warnings.add(
                    new Warning(
                            "observations-unused",
                            "The observations of " + unused
                                    + " buildings change no figure. These buildings are outside the shaking,"
                                    + " are not assessed, have no damage states, or no longer have the state that was reported."));
        }
        if (portfolios.stream().anyMatch(Findings::otherKinds)) {
            warnings.add(
                    new Warning(
                            "losses-not-updated",
                            "Vulnerability functions price some losses of buildings that have damage states. Observations do not change those losses."));
        }
        if (portfolios.stream().anyMatch(Findings::failed)) {
            warnings.add(
                    new Warning(
                            "observations-not-applied",
                            "A fault in Driftline left a portfolio's figures without its observations; the gateway's log has its cause. The next observation tries again."));
        }
        return warnings;
    }

    private long sum(ToLongFunction<Findings> count) {
        return portfolios.stream().mapToLong(count).sum();
    }

    private static long buildings(DamageCounts counts) {
        return Math.round(counts.expected().stream().sum());
    }
}
