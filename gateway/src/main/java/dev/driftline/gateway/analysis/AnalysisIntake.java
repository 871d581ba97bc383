package dev.driftline.gateway.analysis;

import dev.driftline.contracts.analysis.AnalysisRequest;
import dev.driftline.contracts.check.InvalidInput;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.event.Deletion;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.json.StrictJson;
import dev.driftline.contracts.reference.ReferenceKind;
import dev.driftline.contracts.reference.UnknownReference;
import dev.driftline.engine.internal.portfolio.AnalysisPlanner;
import dev.driftline.engine.internal.portfolio.messages.AnalysisPlan;
import dev.driftline.gateway.earthquake.EarthquakeName;
import dev.driftline.gateway.earthquake.runs.CurrentRun;
import dev.driftline.gateway.earthquake.runs.RunStore;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.gateway.platform.deletion.DeletionStore;
import dev.driftline.gateway.platform.deletion.PurgeStore;
import dev.driftline.gateway.platform.http.HttpProblem;
import dev.driftline.gateway.portfolio.assessments.AssessmentIds;
import dev.driftline.gateway.portfolio.buildings.Portfolios;
import dev.driftline.gateway.reference.ReferenceLock;
import dev.driftline.messaging.ReferenceSource;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Accepts analyses, on the request's thread. It refuses one that cannot be done before any work starts, and pins the
 * earthquake's version or the source model's content. Once its row is committed, some gateway will run it.
 */
@Singleton
class AnalysisIntake {
    private static final int LARGEST_REQUEST = 100_000;

    private static final String CELLS = """
            select coalesce(tags ->> ?, case when ? then structure end), currency, count(*)
            from buildings where portfolio = ? and status <> 'retired' and %s group by 1, 2 limit %d
            """.formatted(PurgeStore.visible("buildings"), AnalysisPlanner.MOST_CELLS + 1);

    private static final String CURRENCIES = """
            select null, currency, sum(buildings) from tallies where portfolio = ? group by 2 having sum(buildings) > 0
            """;

    private final Database database;
    private final ReferenceSource references;
    private final ReferenceLock referenceLock;
    private final AnalysisLimits limits;

    AnalysisIntake(Database database, ReferenceSource references, ReferenceLock referenceLock, AnalysisLimits limits) {
        this.referenceLock = referenceLock;
        this.database = database;
        this.references = references;
        this.limits = limits;
    }

    static AnalysisRequest read(InputStream body) throws IOException {
        byte[] json = body.readNBytes(LARGEST_REQUEST + 1);
        if (json.length > LARGEST_REQUEST) {
            throw new HttpProblem(413, "An analysis's request may have at most " + LARGEST_REQUEST + " bytes.");
        }
        return StrictJson.read(json, AnalysisRequest.class);
    }

    /**
     * Returns the analysis's id.
     *
     * @param drill as in {@link EarthquakeName}
     */
    String accept(String portfolio, AnalysisRequest sent, @Nullable Boolean drill) {
        String id = sent.id() == null ? AssessmentIds.fresh() : sent.id();
        if (sent.id() != null && database.read(sql -> isRepeat(sql, portfolio, id, sent))) {
            return id;
        }
        limits.requireSize(sent);
        return referenceLock.whileShared(() -> create(portfolio, id, sent, drill));
    }

    private String create(String portfolio, String id, AnalysisRequest sent, @Nullable Boolean drill) {
        AnalysisRequest request = completed(sent);
        double events = limits.expectedEvents(request);
        database.write(sql -> {
            DeletionStore.holdOff(sql, Deletion.Subject.PORTFOLIO);
            if (!Portfolios.exists(sql, portfolio)) {
                throw Portfolios.unknown(portfolio);
            }
            requireFeasible(sql, portfolio, request, events);
            String version =
                    request.earthquake() == null ? null : version(sql, new EarthquakeName(request.earthquake(), drill));
            limits.requireRoom(AnalysisStore.countPending(sql, portfolio));
            if (!AnalysisStore.create(sql, StoredAnalysis.accepted(portfolio, id, request, version), Json.write(sent))
                    && !isRepeat(sql, portfolio, id, sent)) {
                throw taken(id);
            }
        });
        return id;
    }

    /** False if the id is free. It refuses an id that another request has taken. */
    private static boolean isRepeat(Sql sql, String portfolio, String id, AnalysisRequest sent) throws SQLException {
        Optional<AnalysisRequest> first = AnalysisStore.request(sql, portfolio, id);
        if (first.isPresent() && !first.get().equals(sent)) {
            throw taken(id);
        }
        return first.isPresent();
    }

    private static HttpProblem taken(String id) {
        return new HttpProblem(
                409,
                "This portfolio has another analysis " + Problems.quote(id)
                        + ". Choose another id, or delete that one.");
    }

    /** The request as it is recorded: without its id, and with all that a later default or upload could change. */
    private AnalysisRequest completed(AnalysisRequest sent) {
        return new AnalysisRequest(
                null,
                sent.earthquake(),
                sent.sourceModel() == null ? null : pin(sent.sourceModel()),
                sent.lossRatio(),
                sent.earthquake() == null ? null : Integer.valueOf(sent.samplesOrDefault()),
                sent.sourceModel() == null ? null : Integer.valueOf(sent.yearsOrDefault()),
                sent.lossRatio() != null ? null : Long.valueOf(sent.seedOrDefault()),
                sent.correlation(),
                sent.groupBy(),
                sent.currency(),
                sent.exchangeRates());
    }

    private String pin(String sourceModel) {
        try {
            return references.lookup().pin(ReferenceKind.SOURCE_MODEL, sourceModel);
        } catch (UnknownReference unknown) {
            throw InvalidInput.at("/sourceModel", unknown.detail());
        }
    }

    private static String version(Sql sql, EarthquakeName name) throws SQLException {
        DeletionStore.holdOff(sql, Deletion.Subject.EARTHQUAKE);
        CurrentRun run = CurrentRun.named(sql, name)
                .orElseThrow(() -> InvalidInput.at(
                        "/earthquake",
                        "must be an earthquake that has been reported, but is " + Problems.quote(name.id())));
        return RunStore.current(sql, run.earthquake()).orElseThrow().version();
    }

    private void requireFeasible(Sql sql, String portfolio, AnalysisRequest request, double events)
            throws SQLException {
        record Counted(AnalysisPlan.Cell cell, long buildings) {}
        Sql.Row<Counted> reader =
                row -> new Counted(new AnalysisPlan.Cell(row.getString(1), row.getString(2), 0, 0), row.getLong(3));
        List<Counted> cells = request.groupBy() == null
                ? sql.list(CURRENCIES, reader, portfolio)
                : sql.list(CELLS, reader, request.groupTag(), request.groupTag() == null, portfolio);
        String tag = request.groupTag();
        if (tag != null
                && !cells.isEmpty()
                && cells.stream().allMatch(counted -> counted.cell().group() == null)) {
            throw InvalidInput.at(
                    "/groupBy", "must name a tag that a building has, but none has " + Problems.quote(tag));
        }
        AnalysisPlanner.requireFeasible(
                request, cells.stream().map(Counted::cell).toList(), events);
        limits.requireWork(cells.stream().mapToLong(Counted::buildings).sum(), events);
    }
}
