package dev.driftline.gateway.platform.database;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGStatement;

/** Statements on one connection. Values are always bound, never put into the statement's text. */
public record Sql(Connection connection) {
    private static final int ROWS_PER_FETCH = 2_000;

    /** The driver otherwise has numbers and bytes sent as text until a statement's sixth use. */
    private static final int BINARY_AT_ONCE = -1;

    /** Reads the result set's current row. */
    @FunctionalInterface
    public interface Row<T> {
        T read(ResultSet row) throws SQLException;
    }

    public <T> List<T> list(String statement, Row<T> reader, @Nullable Object... values) throws SQLException {
        try (PreparedStatement prepared = prepare(statement, values);
                ResultSet rows = prepared.executeQuery()) {
            List<T> all = new ArrayList<>();
            while (rows.next()) {
                all.add(reader.read(rows));
            }
            return all;
        }
    }

    public <T> Optional<T> first(String statement, Row<T> reader, @Nullable Object... values) throws SQLException {
        return list(statement, reader, values).stream().findFirst();
    }

    /** Consumes the result set's current row. */
    @FunctionalInterface
    public interface RowSink {
        void accept(ResultSet row) throws SQLException, IOException;
    }

    /** Reads a result of any size a few rows at a time. It must run in a transaction. */
    public void stream(String statement, RowSink sink, @Nullable Object... values) throws SQLException {
        stream(ROWS_PER_FETCH, statement, sink, values);
    }

    /** The same for large rows, of which it holds only this many at a time. */
    public void stream(int rowsPerFetch, String statement, RowSink sink, @Nullable Object... values)
            throws SQLException {
        try (PreparedStatement prepared = prepare(statement, values)) {
            prepared.setFetchSize(rowsPerFetch);
            prepared.unwrap(PGStatement.class).setPrepareThreshold(BINARY_AT_ONCE);
            try (ResultSet rows = prepared.executeQuery()) {
                while (rows.next()) {
                    sink.accept(rows);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs a statement, and returns the number of rows that it changed. */
    public int execute(String statement, @Nullable Object... values) throws SQLException {
        try (PreparedStatement prepared = prepare(statement, values)) {
            prepared.execute();
            return Math.max(0, prepared.getUpdateCount());
        }
    }

    private PreparedStatement prepare(String statement, @Nullable Object[] values) throws SQLException {
        PreparedStatement prepared = connection.prepareStatement(statement);
        for (int i = 0; i < values.length; i++) {
            prepared.setObject(i + 1, values[i] instanceof Instant time ? time.atOffset(ZoneOffset.UTC) : values[i]);
        }
        return prepared;
    }
}
