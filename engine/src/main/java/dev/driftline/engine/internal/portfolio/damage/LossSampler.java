package dev.driftline.engine.internal.portfolio.damage;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.submission.Policy;
import dev.driftline.engine.internal.finance.LocationTerms;
import dev.driftline.engine.internal.portfolio.kernel.Block;
import dev.driftline.engine.internal.portfolio.kernel.Draws;
import dev.driftline.engine.internal.portfolio.kernel.Kernels;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Samples one building after another under the events of a block, and leaves its losses in rows. All its kinds of loss share
 * one score, √c × its class's draw + √(1 − c) × its own. It belongs to one thread.
 */
public final class LossSampler {

    private static final int COVERAGES = 4;
    private static final int DEATHS = 4;
    private static final int CLASS_SLOTS = 2048;

    /** The shaking at the building that is being sampled. */
    public interface Site {

        /** The levels of one of the model's measures. */
        float[] levels(int measure);

        /** May change the building's damage states. */
        void adjust(int[] states);
    }

    private final Kernels kernels;
    private final Block block;
    private final long classRoot;
    private final long buildingRoot;
    private final long branchRoot;
    private final float classWeight;
    private final float ownWeight;

    /** The classes' draws for the block, by the low bits of their names. Two classes in one slot draw again in turn. */
    private final float[][] classDraws = new float[CLASS_SLOTS][];

    private final long[] classInSlot = new long[CLASS_SLOTS];
    private final BitSet drawnSlots = new BitSet();
    private final IdentityHashMap<Policy, LocationTerms> compiled = new IdentityHashMap<>();

    /** The four coverages, and deaths. Where coverages need not be told apart, the first holds all the money. */
    private final float[][] losses = new float[COVERAGES + 1][Kernels.LANES];

    private final float[][] ofBranch = new float[COVERAGES + 1][Kernels.LANES];
    private final float[][] afterTerms = new float[COVERAGES][Kernels.LANES];
    private final float[] total = new float[Kernels.LANES];
    private final float[] paid = new float[Kernels.LANES];
    private final float[] scores = new float[Kernels.LANES];
    private final float[] dither = new float[Kernels.LANES];
    private final float[] choice = new float[Kernels.LANES];
    private final int[] outcomes = new int[Kernels.LANES];
    private final int[] spare = new int[Kernels.LANES];

    /** Where there are few outcomes, all of a building's money is added up for each, and looked up once. */
    private final float[] moneyByState = new float[16];

    private boolean byCoverage;

    public LossSampler(Kernels kernels, Block block, long seed, double sameClass) {
        this.kernels = kernels;
        this.block = block;
        classRoot = Draws.Purpose.CLASS.key(seed);
        buildingRoot = Draws.Purpose.BUILDING.key(seed);
        branchRoot = Draws.Purpose.BRANCH.key(seed);
        classWeight = (float) Math.sqrt(sameClass);
        ownWeight = (float) Math.sqrt(1 - sameClass);
    }

    /** Call it whenever the block's events have changed. */
    public void startBlock() {
        drawnSlots.clear();
    }

    /** Samples a building. With {@code coverages}, {@link #coverage} may be read afterwards. */
    public void sample(SampledBuilding building, Site site, boolean coverages) {
        int n = block.lanes();
        byCoverage = coverages || building.detailedPolicy != null;
        List<SampledModel.Alternative> alternatives = building.model.alternatives;
        sample(building, alternatives.get(0), site, losses);
        if (alternatives.size() > 1) {
            kernels.normals(Draws.key(branchRoot, building.name), block.keys, 0, 1, choice, n);
            for (int i = 1; i < alternatives.size(); i++) {
                sample(building, alternatives.get(i), site, ofBranch);
                for (int row = 0; row < losses.length; row++) {
                    if (used(building, row)) {
                        kernels.copyFrom(choice, alternatives.get(i).from(), ofBranch[row], losses[row], n);
                    }
                }
            }
        }
        if (byCoverage) {
            System.arraycopy(losses[0], 0, total, 0, n);
            kernels.mix(1, losses[1], 1, losses[2], 1, losses[3], 1, total, n);
        }
    }

    public float[] groundUp() {
        return byCoverage ? total : losses[0];
    }

    /** The building, other structures, contents or interruption, by their numbers from 0. */
    public float[] coverage(int coverage) {
        return losses[coverage];
    }

    /** Only for a building that has {@link SampledBuilding#deaths}. */
    public float[] deaths() {
        return losses[DEATHS];
    }

    /** What the sampled building's own policy pays; its whole loss if it has none. */
    public float[] paid(SampledBuilding building) {
        int n = block.lanes();
        Policy policy = building.detailedPolicy;
        if (policy == null) {
            kernels.layer(groundUp(), building.deductible, building.limit, paid, n);
        } else if (policy.isPlain()) {
            Policy.Coverages each = requireNonNullElse(policy.coverages(), Policy.Coverages.NONE);
            layer(losses[0], each.building(), afterTerms[0]);
            layer(losses[1], each.otherStructures(), afterTerms[1]);
            layer(losses[2], each.contents(), afterTerms[2]);
            layer(losses[3], each.interruption(), afterTerms[3]);
            kernels.mix(0, afterTerms[0], 1, afterTerms[1], 1, afterTerms[2], 1, paid, n);
            layer(paid, policy.propertyDamage(), paid);
            kernels.mix(1, afterTerms[3], 1, paid, 0, paid, 0, paid, n);
            kernels.layer(paid, building.deductible, building.limit, paid, n);
        } else {
            LocationTerms terms = compiled.computeIfAbsent(policy, LocationTerms::of);
            for (int i = 0; i < n; i++) {
                paid[i] =
                        total[i] == 0 ? 0 : (float) terms.paid(losses[0][i], losses[1][i], losses[2][i], losses[3][i]);
            }
        }
        return paid;
    }

    private void sample(SampledBuilding building, SampledModel.Alternative alternative, Site site, float[][] into) {
        int n = block.lanes();
        kernels.scores(
                Draws.key(buildingRoot, building.name),
                block.keys,
                classDraw(alternative.className()),
                ownWeight,
                scores,
                dither,
                n);
        for (int row = 0; row < into.length; row++) {
            if (used(building, row)) {
                Arrays.fill(into[row], 0, n, 0);
            }
        }
        List<SampledModel.Part> parts = alternative.parts();
        for (int i = 0; i < parts.size(); i++) {
            price(building, parts.get(i), site, into);
        }
    }

    private void price(SampledBuilding building, SampledModel.Part part, Site site, float[][] into) {
        int n = block.lanes();
        boolean drawn = false;
        boolean byState = false;
        for (int i = 0; i < part.priced().size(); i++) {
            SampledModel.Priced priced = part.priced().get(i);
            float amount = building.amounts[priced.amount()];
            if (amount == 0) {
                continue;
            }
            if (!drawn) {
                part.outcomes().draw(kernels, site.levels(part.measure()), scores, dither, spare, outcomes, n);
                if (part.damageStates()) {
                    site.adjust(outcomes);
                }
                Arrays.fill(outcomes, block.count(), n, 0);
                drawn = true;
            }
            int row = SampledBuilding.COVERAGES[priced.amount()];
            if (byCoverage || row == DEATHS || priced.ratios().length > moneyByState.length) {
                kernels.addFromTable(priced.ratios(), outcomes, amount, into[byCoverage || row == DEATHS ? row : 0], n);
            } else {
                for (int state = 0; state < priced.ratios().length; state++) {
                    moneyByState[state] += amount * priced.ratios()[state];
                }
                byState = true;
            }
        }
        if (byState) {
            kernels.addFromTable(moneyByState, outcomes, 1, into[0], n);
            Arrays.fill(moneyByState, 0);
        }
    }

    private boolean used(SampledBuilding building, int row) {
        return row == DEATHS ? building.deaths() : row == 0 || byCoverage;
    }

    private float[] classDraw(long className) {
        int slot = (int) className & (CLASS_SLOTS - 1);
        if (!drawnSlots.get(slot) || classInSlot[slot] != className) {
            classDraws[slot] = classDraws[slot] == null ? new float[Kernels.LANES] : classDraws[slot];
            kernels.normals(
                    Draws.key(classRoot, className), block.keys, 0, classWeight, classDraws[slot], block.lanes());
            classInSlot[slot] = className;
            drawnSlots.set(slot);
        }
        return classDraws[slot];
    }

    private void layer(float[] from, Policy.@Nullable Terms terms, float[] out) {
        Double deductible = terms == null ? null : terms.deductible();
        Double limit = terms == null ? null : terms.limit();
        kernels.layer(
                from,
                deductible == null ? 0 : deductible.floatValue(),
                limit == null ? Float.POSITIVE_INFINITY : limit.floatValue(),
                out,
                block.lanes());
    }
}
