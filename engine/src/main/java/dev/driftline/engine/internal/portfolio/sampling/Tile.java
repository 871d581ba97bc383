package dev.driftline.engine.internal.portfolio.sampling;

import dev.driftline.engine.internal.portfolio.field.MeasureBasis;
import dev.driftline.engine.internal.portfolio.field.WithinEventField;
import dev.driftline.engine.internal.portfolio.shaking.Medians;
import java.util.List;

/**
 * Some buildings of a chunk that lie close together, and so share the nodes of the field and the anchors of the medians.
 * Buildings at one place stand together. It is immutable, and threads may share it.
 *
 * @param members each building's place in the chunk
 * @param placeOf for each member, its place in the tile
 * @param measuresOf for each member, the place in {@code measures} of each of its model's measures
 * @param cellOf for each member, its place in {@code cells}
 * @param cells places in the plan's cells
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, nor changed
record Tile(
        int[] members,
        int[] placeOf,
        int[][] measuresOf,
        int[] cellOf,
        int[] cells,
        List<MeasureBasis> measures,
        WithinEventField field,
        Medians medians) {

    /** About the memory that it takes. */
    long bytes() {
        return 160L * members.length + 72L * field.rows() / measures.size() + 4L * field.rows() + 16L * medians.rows();
    }
}
