package dev.driftline.gateway.earthquake.results;

import dev.driftline.engine.internal.earthquake.EarthquakeBatch;
import dev.driftline.gateway.platform.database.Batches;
import dev.driftline.gateway.platform.database.BinaryCopy;
import dev.driftline.gateway.platform.database.Sql;
import java.sql.SQLException;
import java.util.List;

/**
 * Writes the table {@code earthquake_result_blocks}, which holds each run's inspection list as {@link LineBlock}s. It
 * also deletes from {@code earthquake_results}, where release 0.1.0 stored a row for each line. {@link StoredLines}
 * reads both.
 */
final class InspectionStore {
    private static final String COPY =
            "copy earthquake_result_blocks (run, first_rank, last_rank, portfolio, first_id, last_id, lines)";

    private static final int COLUMNS = 7;
    private static final int USUAL_BYTES_BESIDE_LINES = 128;

    private InspectionStore() {}

    static void save(Sql sql, BinaryCopy rows) throws SQLException {
        rows.run(sql, COPY);
    }

    static void delete(Sql sql, long run) throws SQLException {
        sql.execute("delete from earthquake_result_blocks where run = ?", run);
        sql.execute("delete from earthquake_results where run = ?", run);
    }

    static int removeSome(Sql sql, List<Long> runs, String portfolio) throws SQLException {
        String which = "run = any (?) and portfolio = ?";
        Long[] ids = runs.toArray(Long[]::new);
        return sql.execute(
                        "delete from earthquake_result_blocks where" + Batches.some("earthquake_result_blocks", which),
                        ids,
                        portfolio)
                + sql.execute(
                        "delete from earthquake_results where" + Batches.some("earthquake_results", which),
                        ids,
                        portfolio);
    }

    /** A batch's rows, for {@link #save}. Encoding them first keeps the transaction short. */
    static BinaryCopy encode(EarthquakeBatch batch) {
        List<LineBlock> blocks = LineBlock.of(StoredLine.of(batch));
        BinaryCopy rows = new BinaryCopy(blocks.stream()
                .mapToInt(block -> block.bytes().length + USUAL_BYTES_BESIDE_LINES)
                .sum());
        for (LineBlock block : blocks) {
            rows.row(COLUMNS)
                    .int8(batch.run())
                    .float8(block.first().rank())
                    .float8(block.last().rank())
                    .text(block.first().portfolio())
                    .text(block.first().buildingId())
                    .text(block.last().buildingId())
                    .bytes(block.bytes());
        }
        return rows;
    }
}
