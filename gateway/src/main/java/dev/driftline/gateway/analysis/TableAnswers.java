package dev.driftline.gateway.analysis;

import dev.driftline.contracts.result.Status;
import dev.driftline.formats.Options;
import dev.driftline.formats.export.CsvOutput;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.database.Snapshots;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.gateway.platform.export.Exports;
import dev.driftline.gateway.platform.export.ListFormat;
import dev.driftline.gateway.platform.http.HttpProblem;
import dev.driftline.gateway.platform.http.PageTokens;
import dev.driftline.gateway.platform.http.Parameters;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Serves a finished analysis's tables, on the request's thread: a page of JSON, or all the rows as CSV. */
@Singleton
class TableAnswers {
    private static final int USUAL_PAGE = 100;
    private static final int LARGEST_PAGE = 10_000;

    private final Database database;
    private final Exports exports;

    TableAnswers(Database database, Exports exports) {
        this.database = database;
        this.exports = exports;
    }

    /** A column of a CSV file. */
    record Column<T>(String name, Function<T, @Nullable Object> cell) {}

    /**
     * Answers a request for a table.
     *
     * @param page makes the body from a page's rows and its {@code next}
     * @throws HttpProblem 404 for an unknown analysis, and 409 for one that is not done
     */
    <T> Response answer(
            String portfolio,
            String id,
            AnalysisTable<T> table,
            List<Column<T>> columns,
            BiFunction<List<T>, @Nullable String, Object> page,
            HttpHeaders headers,
            UriInfo uri) {
        Parameters.requireKnown(uri, List.of("format", "limit", "after"));
        String format = uri.getQueryParameters().getFirst("format");
        if (ListFormat.of(headers, format == null ? null : Options.oneOf("format", format, List.of("json", "csv")))
                == ListFormat.CSV) {
            Parameters.requireKnown(uri, List.of("format"));
            database.read(sql -> requireDone(sql, portfolio, id));
            return ListFormat.CSV.download(id + "-" + table.name(), csv(portfolio, id, table, columns));
        }
        String asked = uri.getQueryParameters().getFirst("limit");
        int limit = asked == null ? USUAL_PAGE : Options.wholeNumber("limit", asked, 1, LARGEST_PAGE);
        long from = PageTokens.readNumber(uri.getQueryParameters().getFirst("after"), 0);
        List<T> rows = new ArrayList<>();
        database.write(sql -> {
            Snapshots.begin(sql);
            table.forEach(sql, requireDone(sql, portfolio, id), from, limit + 1, rows::add);
        });
        Object body = rows.size() > limit
                ? page.apply(rows.subList(0, limit), PageTokens.write(from + limit))
                : page.apply(rows, null);
        return Response.ok(body, MediaType.APPLICATION_JSON).build();
    }

    /** The analysis's key. */
    static long requireDone(Sql sql, String portfolio, String id) throws SQLException {
        StoredAnalysis analysis = AnalysisStore.require(sql, portfolio, id);
        Status status = analysis.result().status();
        if (status != Status.DONE) {
            throw new HttpProblem(409, "The analysis has no tables, since its status is " + status.label() + ".");
        }
        return analysis.key();
    }

    private <T> StreamingOutput csv(String portfolio, String id, AnalysisTable<T> table, List<Column<T>> columns) {
        return exports.body((sql, out) -> {
            long analysis = requireDone(sql, portfolio, id);
            CsvOutput csv = new CsvOutput(out);
            csv.row(columns.stream().map(Column::name).toList());
            table.forEach(sql, analysis, 0, Integer.MAX_VALUE, row -> {
                List<@Nullable Object> cells = new ArrayList<>(columns.size());
                columns.forEach(column -> cells.add(column.cell().apply(row)));
                csv.row(cells);
            });
            csv.flush();
        });
    }
}
