package dev.driftline.gateway.store;

import java.sql.SQLException;

/** Transactions that read one moment of the database. */
public final class Snapshots {
    private static final String USE_INDEXES =
            "set local enable_seqscan = off; set local enable_bitmapscan = off; set local jit = off";

    private Snapshots() {}

    /** Must come first in its transaction. It also does {@link #useIndexes}. */
    public static void begin(Sql sql) throws SQLException {
        sql.execute("set transaction isolation level repeatable read, read only; " + USE_INDEXES);
    }

    /** For rows that are read seconds after they were written, when the planner's statistics know nothing of them. */
    public static void useIndexes(Sql sql) throws SQLException {
        sql.execute(USE_INDEXES);
    }
}
