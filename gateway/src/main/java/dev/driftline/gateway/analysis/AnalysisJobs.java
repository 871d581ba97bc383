package dev.driftline.gateway.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.Version;
import dev.driftline.contracts.analysis.AnalysisRequest;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.reference.ReferenceKind;
import dev.driftline.contracts.reference.ReferenceName;
import dev.driftline.contracts.result.Provenance;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.portfolio.AnalysisFigures;
import dev.driftline.engine.internal.portfolio.AnalysisMerger;
import dev.driftline.engine.internal.portfolio.AnalysisPlanner;
import dev.driftline.engine.internal.portfolio.messages.AnalysisPlan;
import dev.driftline.gateway.analysis.jobs.JobKind;
import dev.driftline.gateway.analysis.jobs.JobOwners;
import dev.driftline.gateway.earthquake.EarthquakeVersion;
import dev.driftline.gateway.earthquake.observations.ObservationStore;
import dev.driftline.gateway.earthquake.runs.PortfolioBatches;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.messaging.analysis.FrozenPortfolioWriter;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the job of an analysis freezes, and what is kept of it. Its methods run on the thread of the analyses' jobs. */
@Singleton
class AnalysisJobs implements JobOwners {
    /** The name of the group of the buildings that lack the tag. */
    private static final String UNGROUPED = "";

    private final Database database;
    private final PortfolioBatches batches;
    private final AnalysisLimits limits;

    AnalysisJobs(Database database, PortfolioBatches batches, AnalysisLimits limits) {
        this.database = database;
        this.batches = batches;
        this.limits = limits;
    }

    @Override
    public JobKind kind() {
        return JobKind.ANALYSIS;
    }

    @Override
    public List<Long> pending(Sql sql) throws SQLException {
        return AnalysisStore.pending(sql);
    }

    @Override
    public Optional<AnalysisPlan> freeze(Sql snapshot, long key, FrozenPortfolioWriter writer) throws SQLException {
        StoredAnalysis analysis =
                database.read(sql -> AnalysisStore.holdPending(sql, key)).orElse(null);
        if (analysis == null) {
            return Optional.empty();
        }
        Instant asOf = snapshot.list("select now()", row -> row.getTimestamp(1).toInstant())
                .get(0);
        database.write(sql -> AnalysisStore.change(sql, key, pending -> pending.frozen(asOf, List.of(), null)));

        String portfolio = analysis.result().portfolio();
        AnalysisRequest request = analysis.result().request();
        EarthquakeVersion earthquake = analysis.version() == null ? null : version(snapshot, analysis.version());
        AnalysisPlanner planner = new AnalysisPlanner(request);
        FrozenTerms terms = new FrozenTerms(snapshot, portfolio, request);
        batches.forEach(
                snapshot,
                new PortfolioBatches.Query(
                        portfolio,
                        earthquake,
                        request.lossRatio() == null,
                        request.groupTag() != null || terms.needsTags()),
                (batch, labels) -> {
                    writer.add(planner.add(batch, groups(request, labels)));
                    terms.add(batch.buildings(), i -> labels.get(i).tags());
                });
        terms.publish(planner, writer);
        double events = limits.expectedEvents(request);
        AnalysisPlan plan = planner.plan(events);
        limits.requireWork(plan.buildings(), events);

        List<Warning> warnings = new ArrayList<>(earthquake == null ? List.of() : earthquake.warnings());
        warnings.addAll(terms.warnings());
        if (earthquake != null && ObservationStore.any(snapshot, portfolio, earthquake.names(), earthquake.drill())) {
            warnings.add(
                    new Warning(
                            "observations-not-used",
                            "The portfolio has observations of this earthquake, which an analysis does not use. The earthquake's own range does."));
        }
        Provenance provenance = provenance(analysis, writer.hash());
        database.write(sql -> {
            if (AnalysisStore.holdPending(sql, key).isPresent()) {
                InsuranceTables.saveLayers(sql, key, terms.layers());
                AnalysisStore.change(sql, key, pending -> pending.frozen(asOf, warnings, provenance));
            }
        });
        return Optional.of(plan);
    }

    @Override
    public void finish(Sql sql, long key, AnalysisPlan plan, AnalysisMerger merger) throws SQLException {
        if (AnalysisStore.holdPending(sql, key).isPresent()) {
            AnalysisFigures figures = merger.figures();
            AnalysisTable.EVENTS.save(sql, key, merger.eventLosses());
            AnalysisTable.BUILDINGS.save(sql, key, merger.buildingLosses());
            InsuranceTables.finish(sql, key, merger, figures.groups());
            AnalysisStore.change(sql, key, pending -> pending.finished(figures));
        }
    }

    @Override
    public void fail(Sql sql, long key, String error) throws SQLException {
        AnalysisStore.change(sql, key, pending -> pending.failed(error));
    }

    @Override
    public boolean removeSomeDeleted(Sql sql) throws SQLException {
        return AnalysisStore.removeOneDeleted(sql);
    }

    private static @Nullable List<String> groups(AnalysisRequest request, List<PortfolioBatches.Labels> buildings) {
        if (request.groupBy() == null) {
            return null;
        }
        String tag = request.groupTag();
        return buildings.stream()
                .map(labels -> requireNonNullElse(
                        tag == null ? labels.structure() : labels.tags().get(tag), UNGROUPED))
                .toList();
    }

    /** It is gone only if its earthquake has just been deleted, and the analysis with it. */
    private static EarthquakeVersion version(Sql snapshot, String hash) throws SQLException {
        return snapshot.first(
                        "select document from earthquake_versions where hash = ?",
                        row -> Json.read(row.getBytes(1), EarthquakeVersion.class),
                        hash)
                .orElseThrow(() -> new Refusal("earthquake-deleted", "The earthquake has been deleted."));
    }

    /** Two analyses with the same request and provenance have the same figures. */
    private static Provenance provenance(StoredAnalysis analysis, String portfolioHash) {
        AnalysisRequest request = analysis.result().request();
        Map<String, String> hashes = new TreeMap<>();
        hashes.put("portfolios/" + analysis.result().portfolio(), portfolioHash);
        String method = "portfolio/loss-ratio";
        if (request.sourceModel() != null) {
            ReferenceName model = ReferenceName.parse(request.sourceModel());
            hashes.put(ReferenceKind.SOURCE_MODEL.path() + "/" + model.name(), requireNonNull(model.hash()));
            method = "portfolio/event-set";
        } else if (analysis.version() != null) {
            hashes.put("earthquakes/" + request.earthquake(), analysis.version());
            method = "portfolio/joint-samples";
        }
        return new Provenance(Version.CURRENT, List.of(method), request.seed(), hashes);
    }
}
