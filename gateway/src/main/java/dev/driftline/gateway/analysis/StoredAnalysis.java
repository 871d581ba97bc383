package dev.driftline.gateway.analysis;

import dev.driftline.contracts.analysis.AnalysisRequest;
import dev.driftline.contracts.analysis.AnalysisResult;
import dev.driftline.contracts.result.Provenance;
import dev.driftline.contracts.result.Status;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.portfolio.AnalysisFigures;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A row of the table {@code analyses}. An analysis is accepted as pending, is {@link #frozen} once for each attempt, and
 * then is {@link #finished} or has {@link #failed}, after which it never changes.
 *
 * @param version the hash of its earthquake's version, if it has one
 */
record StoredAnalysis(long key, @Nullable String version, AnalysisResult result) {

    /** A new analysis, which has no key yet. */
    static StoredAnalysis accepted(String portfolio, String id, AnalysisRequest request, @Nullable String version) {
        return new StoredAnalysis(
                0,
                version,
                new AnalysisResult(
                        id,
                        portfolio,
                        Status.PENDING,
                        0,
                        null,
                        request,
                        now(),
                        null,
                        null,
                        null,
                        null,
                        List.of(),
                        null,
                        null,
                        null,
                        null));
    }

    boolean isPending() {
        return result.status() == Status.PENDING;
    }

    StoredAnalysis withProgress(double progress) {
        return with(Status.PENDING, progress, null, result.asOf(), result.warnings(), result.provenance(), null);
    }

    /**
     * Its portfolio's snapshot has been taken, or has been read to its end.
     *
     * @param warnings what the freeze found; they head those of the figures
     */
    StoredAnalysis frozen(Instant asOf, List<Warning> warnings, @Nullable Provenance provenance) {
        return with(Status.PENDING, 0, null, asOf, warnings, provenance, null);
    }

    StoredAnalysis finished(AnalysisFigures figures) {
        List<Warning> warnings = Stream.concat(result.warnings().stream(), figures.warnings().stream())
                .distinct()
                .toList();
        return with(Status.DONE, 1, null, result.asOf(), warnings, result.provenance(), figures);
    }

    StoredAnalysis failed(String error) {
        return with(Status.FAILED, 0, error, result.asOf(), result.warnings(), result.provenance(), null);
    }

    /** As a list shows it: without its groups, which can be large. */
    AnalysisResult listed() {
        AnalysisResult r = result;
        return new AnalysisResult(
                r.id(),
                r.portfolio(),
                r.status(),
                r.progress(),
                r.error(),
                r.request(),
                r.createdAt(),
                r.asOf(),
                r.finishedAt(),
                r.buildings(),
                r.events(),
                r.warnings(),
                r.provenance(),
                r.totals(),
                r.deaths(),
                null);
    }

    private StoredAnalysis with(
            Status status,
            double progress,
            @Nullable String error,
            @Nullable Instant asOf,
            List<Warning> warnings,
            @Nullable Provenance provenance,
            @Nullable AnalysisFigures figures) {
        if (!isPending()) {
            throw new IllegalStateException(
                    "The analysis has already ended: it is " + result.status().label() + ".");
        }
        return new StoredAnalysis(
                key,
                version,
                new AnalysisResult(
                        result.id(),
                        result.portfolio(),
                        status,
                        progress,
                        error,
                        result.request(),
                        result.createdAt(),
                        asOf,
                        status == Status.PENDING ? null : now(),
                        figures == null ? null : figures.buildings(),
                        figures == null ? null : figures.events(),
                        warnings,
                        provenance,
                        figures == null ? null : figures.totals(),
                        figures == null ? null : figures.deaths(),
                        figures == null ? null : figures.groups()));
    }

    private static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.MILLIS);
    }
}
