package dev.driftline.gateway.platform.database;

import dev.driftline.messaging.Unavailable;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Set;
import javax.sql.DataSource;

/**
 * Runs work on PostgreSQL, on the caller's thread and a pooled connection. A failure that may pass, such as a lost
 * connection or a deadlock, is thrown as {@link Unavailable}. A statement that the database refuses is thrown as
 * {@link IllegalStateException}.
 */
@Singleton
public class Database {
    /** SQLSTATE classes that say nothing against the statement: connection, rollback, resources, shutdown, I/O. */
    private static final Set<String> TRANSIENT_CLASSES = Set.of("08", "40", "53", "57", "58");

    /** The SQLSTATE of a write to a primary that has just become a standby. */
    private static final String READ_ONLY = "25006";

    private final DataSource source;
    private final BorrowedConnections borrowed = new BorrowedConnections();

    Database(DataSource source) {
        this.source = source;
    }

    /** Work on one connection. */
    @FunctionalInterface
    public interface Work<T> {
        T apply(Sql sql) throws SQLException;
    }

    /** Work on one connection, without a result. */
    @FunctionalInterface
    public interface Action {
        void apply(Sql sql) throws SQLException;
    }

    /** Runs statements outside a transaction: each commits by itself. */
    public <T> T read(Work<T> work) {
        try (Connection connection = connect()) {
            return borrowed.run(connection, work);
        } catch (SQLException e) {
            throw translate(e);
        }
    }

    /** Runs statements that commit together, or not at all if the work throws. */
    public <T> T transaction(Work<T> work) {
        return read(sql -> {
            Connection connection = sql.connection();
            connection.setAutoCommit(false);
            try {
                T result = work.apply(sql);
                connection.commit();
                return result;
            } catch (SQLException | RuntimeException e) {
                rollBack(connection, e);
                throw e;
            }
        });
    }

    /** A {@link #transaction} without a result. */
    public void write(Action action) {
        transaction(sql -> {
            action.apply(sql);
            return true;
        });
    }

    /** Makes all work in hand fail with {@link Unavailable}. */
    void abortAll() {
        borrowed.abortAll();
    }

    private Connection connect() {
        try {
            return source.getConnection();
        } catch (SQLException e) {
            throw new Unavailable("The database", e);
        }
    }

    private static void rollBack(Connection connection, Exception cause) {
        try {
            connection.rollback();
        } catch (SQLException e) {
            cause.addSuppressed(e);
        }
    }

    /** {@link Unavailable} for a failure that may pass, and else {@link IllegalStateException}. */
    public static RuntimeException translate(SQLException e) {
        String state = e.getSQLState();
        return state == null
                        || state.length() < 2
                        || TRANSIENT_CLASSES.contains(state.substring(0, 2))
                        || state.equals(READ_ONLY)
                ? new Unavailable("The database", e)
                : new IllegalStateException("The database refused a statement: " + e.getMessage(), e);
    }
}
