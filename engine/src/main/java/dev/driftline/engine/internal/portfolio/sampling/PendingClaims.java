package dev.driftline.engine.internal.portfolio.sampling;

import dev.driftline.engine.internal.portfolio.damage.LossSampler;
import dev.driftline.engine.internal.portfolio.damage.SampledBuilding;
import dev.driftline.engine.internal.portfolio.kernel.Block;
import dev.driftline.engine.internal.portfolio.kernel.Kernels;
import dev.driftline.engine.internal.portfolio.messages.EventBatch;
import java.util.Arrays;

/**
 * The losses that wait for the terms, event by event. Buildings are sampled under many events at once, while terms take all
 * the buildings of one event, so the losses of a few events are held in between. It belongs to one thread.
 */
final class PendingClaims {

    /** The most losses that are held, as buildings times events: 16 MB where every one has a loss. */
    private static final int MOST_HELD = 2_000_000;

    private static final int COVERAGES = 4;

    private final TermsLedger ledger;

    /** For each event: a building, and the bits of what its policy pays, or of its four coverages' losses. */
    private final int[][] held;

    private final int[] sizes;
    private int firstEvent;

    PendingClaims(TermsLedger ledger) {
        this.ledger = ledger;
        int fitting = MOST_HELD / Math.max(1, ledger.terms.buildings());
        held = new int[Math.max(2 * Kernels.WIDTH, Math.min(Kernels.LANES, Integer.highestOneBit(fitting)))][64];
        sizes = new int[held.length];
    }

    /** How many events it holds at once. */
    int span() {
        return held.length;
    }

    /** Starts on the events of a batch from this one. */
    void start(int event) {
        firstEvent = event;
    }

    boolean needsCoverages(int building) {
        return ledger.terms.needsGroundUp(building);
    }

    /** Holds the losses of the building that was last sampled. */
    void add(int building, SampledBuilding sampled, LossSampler losses, Block block) {
        if (needsCoverages(building)) {
            for (int lane = 0; lane < block.count(); lane++) {
                if (losses.groundUp()[lane] > 0) {
                    int event = block.places[lane] - firstEvent;
                    append(event, ~building, losses.coverage(0)[lane]);
                    for (int coverage = 1; coverage < COVERAGES; coverage++) {
                        append(event, ~building, losses.coverage(coverage)[lane]);
                    }
                }
            }
        } else if (ledger.terms.insures(building)) {
            float[] paid = losses.paid(sampled);
            for (int lane = 0; lane < block.count(); lane++) {
                if (paid[lane] > 0) {
                    append(block.places[lane] - firstEvent, building, paid[lane]);
                }
            }
        }
    }

    /** Settles every event that has a loss. */
    void settle(EventBatch batch, Runnable checkpoint) {
        for (int event = 0; event < held.length; event++) {
            int[] own = held[event];
            for (int at = 0; at < sizes[event]; at += own[at] < 0 ? 2 * COVERAGES : 2) {
                if (own[at] < 0) {
                    ledger.settlement.add(
                            ~own[at], loss(own, at), loss(own, at + 2), loss(own, at + 4), loss(own, at + 6));
                } else {
                    ledger.settlement.addPaid(own[at], loss(own, at));
                }
            }
            if (sizes[event] > 0) {
                ledger.settle(batch, firstEvent + event);
                checkpoint.run();
            }
            sizes[event] = 0;
        }
    }

    private void append(int event, int building, float loss) {
        int at = sizes[event];
        if (at == held[event].length) {
            held[event] = Arrays.copyOf(held[event], 2 * at);
        }
        held[event][at] = building;
        held[event][at + 1] = Float.floatToRawIntBits(loss);
        sizes[event] = at + 2;
    }

    private static float loss(int[] own, int at) {
        return Float.intBitsToFloat(own[at + 1]);
    }
}
