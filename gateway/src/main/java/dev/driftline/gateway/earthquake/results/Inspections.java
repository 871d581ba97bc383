package dev.driftline.gateway.earthquake.results;

import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.impact.EarlierResults;
import dev.driftline.contracts.impact.Inspection;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.result.Status;
import dev.driftline.gateway.earthquake.EarthquakeName;
import dev.driftline.gateway.earthquake.results.InspectionLines.Line;
import dev.driftline.gateway.earthquake.runs.CurrentRun;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.database.Snapshots;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.gateway.platform.http.HttpProblem;
import dev.driftline.gateway.platform.http.PageTokens;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads inspection lists, worst first: a page at a time, or whole. Each read is of one run and one snapshot. */
@Singleton
public class Inspections {
    /** An alert's ten lines must fit in one record, whatever their tags. */
    private static final int MOST_BYTES_OF_TAGS = 50_000;

    private final Database database;

    Inspections(Database database) {
        this.database = database;
    }

    /** Part of an inspection list. */
    public record InspectionPage(
            @Doc("The earthquake's. Until it is done the list is incomplete, or is that of resultsOf.")
            Status status,

            List<Inspection> items,

            @Doc("Give this as after, for the next page.") @Nullable
            String next,

            @Doc("Present while the list is that of an earlier run, and whole.") @Nullable
            EarlierResults resultsOf) {}

    /** Names one run's list, so that an export can read it later. */
    public record RunList(long run, Status status, @Nullable EarlierResults resultsOf, InspectionQuery query) {}

    /** Takes the lines of a list. */
    @FunctionalInterface
    public interface Sink {
        void accept(Inspection inspection) throws IOException;
    }

    /** The lines after a place. An unknown earthquake is a 404, and a place in the list of a superseded run a 409. */
    public InspectionPage page(EarthquakeName name, InspectionQuery query, @Nullable String after, int limit) {
        return database.transaction(sql -> {
            Snapshots.begin(sql);
            Snapshots.useIndexes(sql);
            CurrentRun run = CurrentRun.named(sql, name).orElseThrow(() -> CurrentRun.unknown(name));
            Place from = after == null ? Place.start(query) : place(after, run.run(), query);
            List<Line> lines = new ArrayList<>();
            InspectionLines.forEach(sql, run.run(), query, from, limit + 1, lines::add);
            String next = null;
            if (lines.size() > limit) {
                Place last = lines.get(limit - 1).place();
                next = PageTokens.write(run.run(), last.rank(), last.buildingId(), last.portfolio());
            }
            return new InspectionPage(
                    run.statusFor(sql, query.scope().parameter()),
                    lines.stream().limit(limit).map(Line::inspection).toList(),
                    next,
                    run.earlierResults());
        });
    }

    /** The list that readers see. An unknown earthquake is a 404. */
    public RunList current(EarthquakeName name, InspectionQuery query) {
        return database.transaction(sql -> {
            Snapshots.begin(sql);
            CurrentRun run = CurrentRun.named(sql, name).orElseThrow(() -> CurrentRun.unknown(name));
            return new RunList(run.run(), run.statusFor(sql, query.scope().parameter()), run.earlierResults(), query);
        });
    }

    /** Gives the whole list, within the caller's snapshot. */
    public static void stream(Sql sql, RunList list, Sink sink) throws SQLException {
        Snapshots.useIndexes(sql);
        if (CurrentRun.of(sql, list.run()).isEmpty()) {
            throw superseded();
        }
        InspectionLines.forEach(
                sql, list.run(), list.query(), Place.start(list.query()), null, line -> sink.accept(line.inspection()));
    }

    /** The first lines, for an alert. A line whose tags are very long goes without them. */
    public static List<Inspection> top(Sql sql, long run, PortfolioScope scope, int limit) throws SQLException {
        InspectionQuery query = InspectionQuery.all(scope);
        List<Inspection> lines = new ArrayList<>();
        InspectionLines.forEach(sql, run, query, Place.start(query), limit, line -> {
            Inspection whole = line.inspection();
            lines.add(
                    whole.tags() != null && Json.write(whole.tags()).length > MOST_BYTES_OF_TAGS
                            ? whole.withoutTags()
                            : whole);
        });
        return lines;
    }

    private static Place place(String token, long run, InspectionQuery query) {
        List<String> keys = PageTokens.read(token, 4);
        try {
            if (Long.parseLong(keys.get(0)) != run) {
                throw superseded();
            }
            double rank = Double.parseDouble(keys.get(1));
            return rank >= query.firstRank() ? new Place(rank, keys.get(2), keys.get(3)) : Place.start(query);
        } catch (NumberFormatException e) {
            throw PageTokens.invalid();
        }
    }

    private static HttpProblem superseded() {
        return new HttpProblem(
                409, "The earthquake has been assessed anew since this list was begun. Read it from its start.");
    }
}
