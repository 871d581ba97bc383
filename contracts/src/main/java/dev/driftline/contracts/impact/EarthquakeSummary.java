package dev.driftline.contracts.impact;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.json.AbsentAsNaN;
import dev.driftline.contracts.result.Loss;
import dev.driftline.contracts.result.Status;
import dev.driftline.contracts.result.Unpriced;
import dev.driftline.contracts.result.Warning;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What the current version of an earthquake did to some portfolios. */
@Doc("An earthquake's current version, and its effect on the portfolios that were asked for.")
public record EarthquakeSummary(
        String id,
        @Doc("The event's other ids.") List<String> aliases,
        @Doc("Done once every building has its result.") Status status,
        @Doc("Why the status is failed.") @Nullable String error,
        Instant time,
        double magnitude,
        double lat,
        double lon,
        @Nullable Double depth,
        Basis basis,
        @Nullable String originator,
        @Nullable Long version,

        @Doc("A drill or a scenario, which is kept apart from real events.")
        boolean drill,

        @Doc("An event with any label raises no alert.") List<EarthquakeLabel> labels,

        @Doc("The moment at which the portfolios were read.") @Nullable
        Instant asOf,

        @Nullable Instant finishedAt,
        BuildingCounts buildings,
        @Doc("The assessed buildings.") PriorityCounts priorities,
        List<EventTotal> totals,

        @Doc("Absent unless an assessed building has occupants, and a model for them.") @Nullable
        EventCasualties casualties,

        List<Warning> warnings,

        @Doc("The assessed buildings by damage state, for each scale of states.") @Nullable
        List<DamageCounts> damage,

        @Doc("The people whose deaths or injuries no model gives. The casualties leave them out.") @Nullable
        List<Unpriced> unpricedPeople,

        @Doc("Whose occupants were counted. Absent unless an assessed building gives its people by period.") @Nullable
        DayPeriod period,

        @Doc("Present while the results are those of an earlier run.") @Nullable
        EarlierResults resultsOf,

        @Doc(
                "How far the ranges in totals and casualties have come. Absent until a list with assessed buildings is done.")
        @Nullable
        RangeStatus range) {

    /** A summary without damage counts, unpriced people, a period, earlier results or a range. */
    public EarthquakeSummary(
            String id,
            List<String> aliases,
            Status status,
            @Nullable String error,
            Instant time,
            double magnitude,
            double lat,
            double lon,
            @Nullable Double depth,
            Basis basis,
            @Nullable String originator,
            @Nullable Long version,
            boolean drill,
            List<EarthquakeLabel> labels,
            @Nullable Instant asOf,
            @Nullable Instant finishedAt,
            BuildingCounts buildings,
            PriorityCounts priorities,
            List<EventTotal> totals,
            @Nullable EventCasualties casualties,
            List<Warning> warnings) {
        this(
                id,
                aliases,
                status,
                error,
                time,
                magnitude,
                lat,
                lon,
                depth,
                basis,
                originator,
                version,
                drill,
                labels,
                asOf,
                finishedAt,
                buildings,
                priorities,
                totals,
                casualties,
                warnings,
                null,
                null,
                null,
                null,
                null);
    }

    /** Where the shaking comes from. */
    public enum Basis {
        SOURCE,
        SHAKEMAP;

        @JsonValue
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The assessed, outside, not assessed and pending buildings add up to the total. */
    public record BuildingCounts(
            long total,
            long assessed,
            long outside,
            long notAssessed,
            long pending,

            @Doc("The buildings that an inspector has seen.") @Nullable
            Long observed,

            @Doc("Those of them that were chosen at random. Absent without observations.") @Nullable
            Long observedAtRandom,

            @Doc(
                    "The assessed buildings of observed portfolios that have no damage states to update. Absent without observations.")
            @Nullable
            Long notUpdated) {

        /** Counts that say nothing of observations. */
        public BuildingCounts(long total, long assessed, long outside, long notAssessed, long pending) {
            this(total, assessed, outside, notAssessed, pending, null, null, null);
        }
    }

    /** Numbers of buildings. */
    public record PriorityCounts(long red, long orange, long yellow, long green) {}

    /** Expected amounts in one currency. */
    public record EventTotal(
            String currency,

            @Doc("The assessed buildings that have a loss in this currency.")
            long buildings,

            @Doc("The value of those buildings.") double value,
            double loss,

            @Doc("Absent unless one of them has a policy.") @Nullable
            Double insured,

            @Doc("Every amount of the assessed buildings, priced or not. A dailyLoss counts as 365 days of it.")
            @Nullable
            Double exposed,

            Loss.@Nullable ByKind lossByKind,

            @Doc("The part of exposed that no model prices. The loss leaves it out.") @Nullable
            List<Unpriced> unpriced,

            @Doc("Appears shortly after the status is done.")
            LossRange.@Nullable OfMoney range,

            @Doc("Absent unless observations have corrected the figures.") @Nullable
            BeforeObservations beforeObservations) {

        /** A total without its range. */
        public EventTotal(
                String currency,
                long buildings,
                double value,
                double loss,
                @Nullable Double insured,
                @Nullable Double exposed,
                Loss.@Nullable ByKind lossByKind,
                @Nullable List<Unpriced> unpriced) {
            this(currency, buildings, value, loss, insured, exposed, lossByKind, unpriced, null, null);
        }

        /** A total that is not split by kind. */
        public EventTotal(String currency, long buildings, double value, double loss, @Nullable Double insured) {
            this(currency, buildings, value, loss, insured, null, null, null);
        }

        public EventTotal withRange(LossRange.@Nullable OfMoney range) {
            return new EventTotal(
                    currency,
                    buildings,
                    value,
                    loss,
                    insured,
                    exposed,
                    lossByKind,
                    unpriced,
                    range,
                    beforeObservations);
        }
    }

    /** A total's amounts from shaking and fragility alone. */
    public record BeforeObservations(double loss, @Nullable Double insured) {}

    /** The buildings that share one scale of damage states. */
    public record DamageCounts(
            @Doc("No damage first.") List<String> states,

            @Doc("The expected number of buildings in each state.")
            Doubles expected,

            @Doc(
                    "The number in each state or worse, with its 90% interval. Present once each portfolio that has such buildings has observations.")
            @Nullable
            List<CountInterval> orWorse) {

        /** Counts without intervals. */
        public DamageCounts(List<String> states, Doubles expected) {
            this(states, expected, null);
        }
    }

    /** Expected numbers of people. Where no model gives one of them, it is NaN, and absent in JSON. */
    public record EventCasualties(
            @Doc("Absent where no model gives deaths.") @AbsentAsNaN
            double deaths,

            @Doc("Absent where no model gives injuries.") @AbsentAsNaN
            double injuries,

            @Doc("Of the deaths. Appears shortly after the status is done.") @Nullable
            LossRange range) {

        /** Casualties without their range. */
        public EventCasualties(double deaths, double injuries) {
            this(deaths, injuries, null);
        }
    }
}
