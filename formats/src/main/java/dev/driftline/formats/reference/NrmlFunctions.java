package dev.driftline.formats.reference;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.reference.FragilitySet;
import dev.driftline.formats.nrml.NrmlElement;
import dev.driftline.formats.text.PlainValues;
import dev.driftline.formats.upload.ReadContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads single functions of one NRML model. One that cannot be used throws {@code UnreadableFile} with the reason. */
final class NrmlFunctions {
    private static final int MOST_LEVELS = 500;
    private static final double STRONGEST_LEVEL = 1e6;

    /** How far from 1 the probabilities of a level may add up to, since they are printed rounded. */
    private static final double MASS_ROUNDING = 0.021;

    private final NrmlElement model;
    private final ReadContext context;

    NrmlFunctions(NrmlElement model, ReadContext context) {
        this.model = model;
        this.context = context;
    }

    /** Reads NRML 0.5's fragilityFunction, or 0.4's ffs. */
    FragilitySet.Curves fragility(NrmlElement function, NrmlElement levels, List<String> limitStates) {
        boolean old = function.is("ffs");
        Measure im = measure(levels);
        double limit = requireNonNullElse(level("noDamageLimit", levels, function, model), 0.0);
        String continuous = old ? "ffc" : "params";
        if (function.all(continuous).isEmpty()) {
            Doubles imls = levels(levels);
            List<Doubles> poes = LimitStates.inOrder(function, old ? "ffd" : "poes", limitStates).stream()
                    .map(state -> series(state.children().isEmpty() ? state : state.child("poEs"), imls, 1))
                    .toList();
            return new FragilitySet.Discrete(im, limit, imls, poes);
        }
        String shape = requireNonNullElse(function.optional(old ? "type" : "shape"), "logncdf");
        if (!shape.matches("(?i)logncdf|lognormal")) {
            throw function.fault("has the shape " + Problems.quote(shape) + ", but only lognormal curves are read");
        }
        double least = requireNonNullElse(level("minIML", levels, model), 0.0);
        Double most = level("maxIML", levels, model);
        if (most != null && most <= least) {
            throw levels.fault("must have a maxIML above its minIML");
        }
        List<NrmlElement> moments = LimitStates.inOrder(function, continuous, limitStates).stream()
                .map(state -> state.is("params") ? state : state.child("params"))
                .toList();
        // The file's mean and stddev are arithmetic: beta^2 = ln(1 + cov^2), and median = mean / sqrt(1 + cov^2).
        Doubles variances = Doubles.generate(moments.size(), i -> {
            double cov = moment(moments.get(i), "stddev") / moment(moments.get(i), "mean");
            return StrictMath.log1p(cov * cov);
        });
        Doubles medians = Doubles.generate(
                moments.size(), i -> moments.get(i).number("mean") * StrictMath.exp(-variances.get(i) / 2));
        return new FragilitySet.Continuous(
                im, limit, medians, variances.map(Math::sqrt), least == 0 ? null : least, most);
    }

    /** A level of shaking, from the first of the elements that has this attribute; null if none has. */
    private static @Nullable Double level(String attribute, NrmlElement... holders) {
        NrmlElement holder = Stream.of(holders)
                .filter(each -> each.optional(attribute) != null)
                .findFirst()
                .orElse(null);
        if (holder == null) {
            return null;
        }
        double level = holder.number(attribute);
        if (level < 0 || level > STRONGEST_LEVEL) {
            throw holder.fault("has the " + attribute + " " + level + ", which is no level of shaking");
        }
        return level;
    }

    private static double moment(NrmlElement params, String name) {
        double value = params.number(name);
        if (value < 1e-12 || value > 1e12) {
            throw params.fault("must have a " + name + " above 0 (1e-12 to 1e12), but has " + value);
        }
        return value;
    }

    /** Reads NRML 0.5's vulnerabilityFunction. */
    FragilitySet.Curves vulnerability(NrmlElement function) {
        return function.attribute("dist").equalsIgnoreCase("PM")
                ? massFunction(function, function.child("imls"))
                : moments(function, "dist", function.child("imls"), "meanLRs", "covLRs");
    }

    /** Reads NRML 0.4's discreteVulnerability, whose set holds the levels. */
    FragilitySet.Curves vulnerabilityOfSet(NrmlElement function, NrmlElement set) {
        return moments(function, "probabilisticDistribution", set.child("IML"), "lossRatio", "coefficientsVariation");
    }

    private FragilitySet.Curves moments(
            NrmlElement function, String distribution, NrmlElement levels, String meansName, String covsName) {
        String dist = function.attribute(distribution).toUpperCase(Locale.ROOT);
        if (!dist.equals("LN") && !dist.equals("BT")) {
            throw function.fault(
                    "has the distribution " + Problems.quote(dist) + ", but only LN, BT and NRML 0.5's PM are read");
        }
        Measure im = measure(levels);
        Doubles imls = levels(levels);
        Doubles means = series(function.child(meansName), imls, 1);
        Doubles covs = series(function.child(covsName), imls, 1e9);
        for (int i = 0; dist.equals("BT") && i < imls.size(); i++) {
            if (covs.get(i) * covs.get(i) * means.get(i) > 1 - means.get(i) + 1e-3) {
                context.warn(
                        "beta-too-wide",
                        "Some levels have more spread than a beta distribution of their mean can."
                                + " Policies take the widest there is: no loss, or all.");
            }
        }
        return new FragilitySet.Vulnerability(im, imls, means, covs, dist.equals("BT"));
    }

    private FragilitySet.Curves massFunction(NrmlElement function, NrmlElement levels) {
        Measure im = measure(levels);
        Doubles imls = levels(levels);
        Map<Double, Doubles> byRatio = new TreeMap<>();
        for (NrmlElement row : function.all("probabilities")) {
            double ratio = row.number("lr");
            if (ratio < 0 || ratio > 1 || byRatio.put(Math.abs(ratio), series(row, imls, 1)) != null) {
                throw row.fault("must have an lr from 0 to 1 that no other has, but has " + ratio);
            }
        }
        Doubles sums = Doubles.generate(
                imls.size(),
                i -> byRatio.values().stream().mapToDouble(row -> row.get(i)).sum());
        for (int i = 0; i < imls.size(); i++) {
            if (Math.abs(sums.get(i) - 1) > MASS_ROUNDING) {
                throw function.fault("has probabilities that add up to " + (float) sums.get(i) + " at level "
                        + imls.get(i) + ", not 1");
            } else if (Math.abs(sums.get(i) - 1) > 1e-3) {
                context.warn("probabilities-scaled", "Some levels' probabilities were scaled to add up to 1.");
            }
        }
        return new FragilitySet.MassFunction(
                im,
                imls,
                Doubles.of(byRatio.keySet().stream().mapToDouble(ratio -> ratio).toArray()),
                byRatio.values().stream()
                        .map(row -> Doubles.generate(imls.size(), i -> row.get(i) / sums.get(i)))
                        .toList());
    }

    private static Doubles levels(NrmlElement levels) {
        Doubles values = levels.numbers();
        if (values.size() > MOST_LEVELS || !CurveLayer.areLevels(values) || values.last() == 0) {
            throw levels.fault("must hold 1 to " + MOST_LEVELS + " levels that rise from 0 or more");
        }
        return values;
    }

    private static Doubles series(NrmlElement element, Doubles levels, double most) {
        Doubles values = element.numbers();
        if (values.size() != levels.size()) {
            throw element.fault("has " + values.size() + " values for " + levels.size() + " levels");
        }
        values.stream().filter(value -> value < 0 || value > most).findFirst().ifPresent(value -> {
            throw element.fault("must hold values from 0 to " + (long) most + ", but has " + value);
        });
        return values;
    }

    private Measure measure(NrmlElement levels) {
        Measure im = PlainValues.measure(levels.attribute("imt"));
        String unit = levels.optional("imlUnit") != null ? levels.optional("imlUnit") : model.optional("imlUnit");
        if (unit != null && !im.equals(Measure.MMI) && !unit.equalsIgnoreCase(im.unit())) {
            throw levels.fault("is in " + Problems.quote(unit) + ", but " + im + " must be in " + im.unit());
        }
        return im;
    }
}
