package dev.driftline.engine.internal.portfolio.damage;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.LossKind;
import dev.driftline.contracts.result.Consequences;
import dev.driftline.contracts.submission.Policy;
import org.jspecify.annotations.Nullable;

/** One building, made ready for sampling. It is immutable, and threads may share it. */
public final class SampledBuilding {

    /** For each of the model's amounts, the coverage that it belongs to; deaths come after the four coverages. */
    static final int[] COVERAGES = {0, 0, 1, 2, 3, 4, 3};

    private static final int DEATHS = SampledModel.KINDS.indexOf(LossKind.DEATHS);
    private static final int INTERRUPTION = SampledModel.KINDS.indexOf(LossKind.INTERRUPTION);

    /** Below this share, an unpriced part is a mapping's rounding. */
    private static final double ROUNDING = 1e-9;

    final SampledModel model;
    final long name;

    /** By {@link SampledModel#KINDS}, and then a year's daily loss. */
    final float[] amounts = new float[SampledModel.DAILY + 1];

    /** The policy, if it is more than one deductible and one limit. */
    final @Nullable Policy detailedPolicy;

    final float deductible;
    final float limit;
    private final boolean insured;
    private final boolean deaths;
    private final boolean money;
    private final double unpriced;

    /**
     * Prepares a building.
     *
     * @param name a hash of its portfolio and id, which keys its draws
     * @param knownMeasures a bit for each of the model's measures that its shaking has
     */
    public SampledBuilding(SampledModel model, long name, Consequences given, long knownMeasures) {
        this.model = model;
        this.name = name;
        double[] shares = model.pricedShares(knownMeasures);
        double left = 0;
        boolean anyMoney = false;
        boolean anyDeaths = false;
        for (int kind = 0; kind < SampledModel.KINDS.size(); kind++) {
            Double amount = given.amount(SampledModel.KINDS.get(kind));
            int place = kind == INTERRUPTION && given.dailyLoss() != null ? SampledModel.DAILY : kind;
            if (amount != null) {
                amounts[place] = shares[place] > 0 ? amount.floatValue() : 0;
                anyDeaths |= kind == DEATHS && shares[place] > 0;
                anyMoney |= kind != DEATHS && shares[place] > 0;
                left += kind != DEATHS && shares[place] < 1 - ROUNDING ? amount * (1 - shares[place]) : 0;
            }
        }
        money = anyMoney;
        deaths = anyDeaths;
        unpriced = left;
        Policy policy = given.policy();
        insured = policy != null;
        boolean bare =
                policy == null || (policy.isPlain() && policy.coverages() == null && policy.propertyDamage() == null);
        detailedPolicy = bare ? null : policy;
        deductible = policy == null
                ? 0
                : requireNonNullElse(policy.deductible(), 0.0).floatValue();
        limit = policy == null || policy.limit() == null
                ? Float.POSITIVE_INFINITY
                : policy.limit().floatValue();
    }

    public SampledModel model() {
        return model;
    }

    public long name() {
        return name;
    }

    /** Whether it has a policy of its own. */
    public boolean insured() {
        return insured;
    }

    /** Whether any of its money is priced. */
    public boolean money() {
        return money;
    }

    /** Whether it has people, and a model of their deaths. */
    public boolean deaths() {
        return deaths;
    }

    /** The money that no model prices. */
    public double unpriced() {
        return unpriced;
    }
}
