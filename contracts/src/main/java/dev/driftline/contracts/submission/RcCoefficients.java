package dev.driftline.contracts.submission;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Format;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.check.Range;
import dev.driftline.contracts.check.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The groups of coefficients of Mezzi et al. Each field that is left out takes the paper's figure. */
public final class RcCoefficients {
    private RcCoefficients() {}

    /** Step 3: the shares of collapsed elements that make a scenario. */
    public record Criteria(
            @Doc("Of all elements, for ED; 0.1.") @Range(above = 0, max = 1) @Nullable
            Double extended,

            @Doc("Of one storey's elements, for ED; 0.2.") @Range(above = 0, max = 1) @Nullable
            Double extendedInStorey,

            @Doc("Of all elements, for XD; 0.5.") @Range(above = 0, max = 1) @Nullable
            Double extreme) {
        public static final Criteria PAPER = new Criteria(null, null, null);

        public double extendedOrDefault() {
            return requireNonNullElse(extended, 0.1);
        }

        public double extendedInStoreyOrDefault() {
            return requireNonNullElse(extendedInStorey, 0.2);
        }

        public double extremeOrDefault() {
            return requireNonNullElse(extreme, 0.5);
        }
    }

    /** Step 4: the share of a deck field that a collapsed element stands for, and the factor of its way of failing. */
    public record AreaFactors(
            @Doc("0.4.") @Range(min = 0, max = 100) @Nullable
            Double column,

            @Doc("0.5.") @Range(min = 0, max = 100) @Nullable
            Double mainBeam,

            @Doc("0.2.") @Range(min = 0, max = 100) @Nullable
            Double secondaryBeam,

            @Doc("1.") @Range(min = 0, max = 100) @Nullable Double brittle,

            @Doc("0.5.") @Range(min = 0, max = 100) @Nullable
            Double ductile) {
        public static final AreaFactors PAPER = new AreaFactors(null, null, null, null, null);

        public double of(RcStep.Element element, RcStep.Mode mode) {
            double share = switch (element) {
                case COLUMN -> requireNonNullElse(column, 0.4);
                case MAIN_BEAM -> requireNonNullElse(mainBeam, 0.5);
                case SECONDARY_BEAM -> requireNonNullElse(secondaryBeam, 0.2);
            };
            return share
                    * (mode == RcStep.Mode.BRITTLE
                            ? requireNonNullElse(brittle, 1.0)
                            : requireNonNullElse(ductile, 0.5));
        }
    }

    /** Step 4, Figure 2: how far a collapse spreads. It is bilinear within the table, and constant outside it. */
    public record Amplification(
            @Doc("A storey's number over the number of storeys, rising.")
            @Size(min = 1, max = 100)
            @Range(min = 0, max = 1)
            Doubles storeyRates,

            @Doc("The share of the storey's elements that have collapsed, rising.")
            @Size(min = 1, max = 100)
            @Range(min = 0, max = 1)
            Doubles damagedShares,

            @Doc("A row per storey rate, and a column per damaged share.")
            @Size(min = 1, max = 100)
            @Range(min = 0, max = 100)
            List<Doubles> rows) {

        public double valueAt(double storeyRate, double damagedShare) {
            Doubles column =
                    Doubles.generate(rows.size(), i -> new Polyline(damagedShares, rows.get(i)).valueAt(damagedShare));
            return new Polyline(storeyRates, column).valueAt(storeyRate);
        }

        void check(Problems problems) {
            problems.at("storeyRates").requireRising(storeyRates);
            problems.at("damagedShares").requireRising(damagedShares);
            problems.at("rows").requireOneEach(rows.size(), storeyRates.size(), "storey rate");
            for (int i = 0; i < rows.size(); i++) {
                problems.at("rows").at(i).requireOneEach(rows.get(i).size(), damagedShares.size(), "damaged share");
            }
        }
    }

    /** Step 6: contents that are lost together. */
    public record ContentsClass(
            @Format(regex = Names.FREE_TEXT, meaning = Names.FREE_TEXT_MEANING) @Nullable
            String name,

            @Doc("The floor acceleration, in g, from which they are lost. Give it, or drift.")
            @Range(above = 0, max = 100)
            @Nullable
            Double acceleration,

            @Range(above = 0, max = 0.5) @Nullable Double drift,

            @Doc("Their share of the cost of the building with all its contents.") @Range(min = 0, max = 0.99)
            double share) {
        /** Table 1. */
        public static final List<ContentsClass> PAPER = List.of(
                new ContentsClass("furnishings", 0.25, null, 0.2 / 3),
                new ContentsClass("computers", 0.20, null, 0.2 / 3),
                new ContentsClass("lights and false ceilings", null, 0.005, 0.2 / 3));

        public boolean lostIn(RcStep.Response storey) {
            return acceleration != null
                    ? storey.acceleration() >= acceleration
                    : storey.drift() >= requireNonNull(drift);
        }
    }

    /** Step 8, Figure 3: from the damage index to shares of the people. */
    public record CasualtyCurves(
            @Doc("The share killed, by damage index: 0 at 0.1, 0.1 at 0.5 and 0.2 at 1.") @Nullable
            Polyline deaths,

            @Doc("The share injured, by damage index. Give it, or injuriesPerDeath.") @Nullable
            Polyline injuries,

            @Doc("3, which is an assumption.") @Range(min = 0, max = 1000) @Nullable
            Double injuriesPerDeath,

            @Doc("The factor on both, by mean drift: 1 at 0.01 and 3 at 0.03.") @Nullable
            Polyline driftFactor) {
        public static final CasualtyCurves PAPER = new CasualtyCurves(null, null, null, null);

        void check(Problems problems) {
            if (deaths != null) {
                deaths.check(1, problems.at("deaths"));
            }
            if (injuries != null) {
                injuries.check(1, problems.at("injuries"));
                problems.at("injuriesPerDeath")
                        .require(injuriesPerDeath == null, "must be left out where injuries is given");
            }
            if (driftFactor != null) {
                driftFactor.check(Double.POSITIVE_INFINITY, problems.at("driftFactor"));
            }
        }
    }
}
