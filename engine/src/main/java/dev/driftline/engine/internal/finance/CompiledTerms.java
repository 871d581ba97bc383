package dev.driftline.engine.internal.finance;

import java.nio.ByteBuffer;
import java.util.List;

/**
 * All the terms of some buildings as flat arrays, which {@link TermsCompiler} makes and {@link Settlement} applies. It never
 * changes, so threads may share it.
 *
 * <p>A <em>cover</em> is one building under one layer, or under none if it has a policy and no account. An array named
 * {@code first…} has, for each item and one more, where the item's part of another array starts. Amounts above the locations
 * are in the currency to which {@code rates} lead.
 */
@SuppressWarnings("ArrayRecordComponent") // the arrays are never compared, nor changed
public final class CompiledTerms {
    /** The layer of a cover that is in no account. */
    static final int NO_LAYER = -1;

    /** Attachment, limit and participation. */
    static final int LAYER_SIZE = 3;

    /** Risk attachment, risk limit, occurrence attachment, occurrence limit and placed share. */
    static final int TREATY_SIZE = 5;

    final Locations locations;
    final Accounts accounts;
    final Treaties treaties;

    /**
     * The buildings.
     *
     * @param termsAt where each one's policy starts in {@code terms}
     */
    record Locations(int[] termsAt, double[] terms, double[] rates, int[] firstCover) {}

    /**
     * The steps above the locations. Step i is the policy terms of layer i, and the conditions follow those.
     *
     * @param coverConditions the steps of each cover's conditions, by rising level
     * @param stepLevels a condition's level is above those of the conditions that must precede it
     * @param stepBounds 1 for each step of a layer that has a minimum or maximum deductible anywhere, else 0
     */
    record Accounts(
            int[] coverLayers,
            int[] firstCondition,
            int[] coverConditions,
            int[] stepLevels,
            int[] stepBounds,
            double[] stepTerms,
            double[] layerTerms) {}

    /**
     * The treaties. A risk belongs to one treaty.
     *
     * @param coverRisks the risks that each cover is part of, by rising stage
     * @param riskStages the treaties of one stage all see the same loss
     */
    record Treaties(
            int[] firstRisk,
            int[] coverRisks,
            int[] riskTreaties,
            int[] riskStages,
            double[] riskCeded,
            double[] terms) {}

    CompiledTerms(Locations locations, Accounts accounts, Treaties treaties) {
        this.locations = locations;
        this.accounts = accounts;
        this.treaties = treaties;
    }

    public int buildings() {
        return locations.termsAt.length;
    }

    public int layers() {
        return accounts.layerTerms.length / LAYER_SIZE;
    }

    /** Whether there is a net loss to report. */
    public boolean hasTreaties() {
        return treaties.terms.length > 0;
    }

    /** Whether anything insures the building: a policy of its own, or a layer. */
    public boolean insures(int building) {
        return locations.firstCover[building] < locations.firstCover[building + 1];
    }

    /** Whether a minimum or maximum deductible above the building needs its losses, even if its own policy pays nothing. */
    public boolean needsGroundUp(int building) {
        for (int cover = locations.firstCover[building]; cover < locations.firstCover[building + 1]; cover++) {
            int layer = accounts.coverLayers[cover];
            if (layer != NO_LAYER && accounts.stepBounds[layer] != 0) {
                return true;
            }
        }
        return false;
    }

    /** The form in which terms travel between services. It is never stored for long. */
    public byte[] toBytes() {
        List<int[]> ints = List.of(
                locations.termsAt,
                locations.firstCover,
                accounts.coverLayers,
                accounts.firstCondition,
                accounts.coverConditions,
                accounts.stepLevels,
                accounts.stepBounds,
                treaties.firstRisk,
                treaties.coverRisks,
                treaties.riskTreaties,
                treaties.riskStages);
        List<double[]> doubles = List.of(
                locations.terms,
                locations.rates,
                accounts.stepTerms,
                accounts.layerTerms,
                treaties.riskCeded,
                treaties.terms);
        long size = ints.stream().mapToLong(array -> 4 + 4L * array.length).sum()
                + doubles.stream().mapToLong(array -> 4 + 8L * array.length).sum();
        ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(size + 8))
                .putInt(ints.size())
                .putInt(doubles.size());
        for (int[] array : ints) {
            out.putInt(array.length).asIntBuffer().put(array);
            out.position(out.position() + Integer.BYTES * array.length);
        }
        for (double[] array : doubles) {
            out.putInt(array.length).asDoubleBuffer().put(array);
            out.position(out.position() + Double.BYTES * array.length);
        }
        return out.array();
    }

    public static CompiledTerms fromBytes(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        int[][] ints = new int[in.getInt()][];
        double[][] doubles = new double[in.getInt()][];
        for (int i = 0; i < ints.length; i++) {
            ints[i] = new int[in.getInt()];
            in.asIntBuffer().get(ints[i]);
            in.position(in.position() + Integer.BYTES * ints[i].length);
        }
        for (int i = 0; i < doubles.length; i++) {
            doubles[i] = new double[in.getInt()];
            in.asDoubleBuffer().get(doubles[i]);
            in.position(in.position() + Double.BYTES * doubles[i].length);
        }
        return new CompiledTerms(
                new Locations(ints[0], doubles[0], doubles[1], ints[1]),
                new Accounts(ints[2], ints[3], ints[4], ints[5], ints[6], doubles[2], doubles[3]),
                new Treaties(ints[7], ints[8], ints[9], ints[10], doubles[4], doubles[5]));
    }
}
