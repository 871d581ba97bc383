package dev.driftline.gateway.analysis;

import dev.driftline.contracts.analysis.BuildingLoss;
import dev.driftline.contracts.analysis.EventLoss;
import dev.driftline.contracts.json.Json;
import dev.driftline.gateway.platform.database.Sql;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * One table of finished analyses, such as the event loss table. This class writes {@code analysis_rows}, which holds
 * the rows of all of them in blocks. Every method works within the caller's transaction.
 *
 * @param block the array type of its rows
 */
record AnalysisTable<T>(String name, Class<T[]> block) {
    static final AnalysisTable<EventLoss> EVENTS = new AnalysisTable<>("events", EventLoss[].class);
    static final AnalysisTable<BuildingLoss> BUILDINGS = new AnalysisTable<>("buildings", BuildingLoss[].class);

    private static final int ROWS_PER_BLOCK = 1_000;
    private static final int BLOCKS_PER_READ = 16;

    /** Takes a table's rows one by one. */
    @FunctionalInterface
    interface Sink<T> {
        void accept(T row) throws IOException;
    }

    void save(Sql sql, long analysis, Stream<T> all) throws SQLException {
        Iterator<T> rows = all.sequential().iterator();
        for (long first = 0; rows.hasNext(); first += ROWS_PER_BLOCK) {
            List<T> some = new ArrayList<>(ROWS_PER_BLOCK);
            while (rows.hasNext() && some.size() < ROWS_PER_BLOCK) {
                some.add(rows.next());
            }
            sql.execute(
                    "insert into analysis_rows values (?, ?, ?, ?)", analysis, name, first, deflate(Json.write(some)));
        }
    }

    void clear(Sql sql, long analysis) throws SQLException {
        sql.execute("delete from analysis_rows where analysis = ? and name = ?", analysis, name);
    }

    /** Gives at most {@code count} rows, from the one numbered {@code from}. The first is 0. */
    void forEach(Sql sql, long analysis, long from, int count, Sink<T> sink) throws SQLException {
        long end = from + count;
        sql.stream(
                BLOCKS_PER_READ,
                "select first_row, block from analysis_rows"
                        + " where analysis = ? and name = ? and first_row > ? and first_row < ? order by first_row",
                stored -> {
                    long number = stored.getLong(1);
                    for (T row : inflate(stored.getBytes(2))) {
                        if (number >= from && number < end) {
                            sink.accept(row);
                        }
                        number++;
                    }
                },
                analysis,
                name,
                from - ROWS_PER_BLOCK,
                end);
    }

    private static byte[] deflate(byte[] json) {
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(bytes, deflater, json.length)) {
            out.write(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        return bytes.toByteArray();
    }

    private T[] inflate(byte[] stored) throws IOException {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(stored))) {
            return Json.read(in.readAllBytes(), block);
        }
    }
}
