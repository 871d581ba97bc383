package dev.driftline.gateway.analysis;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.analysis.AnalysisRequest;
import dev.driftline.contracts.check.InvalidInput;
import dev.driftline.contracts.reference.ReferenceKind;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.engine.internal.portfolio.AnalysisTasks;
import dev.driftline.gateway.analysis.jobs.AnalysisSettings;
import dev.driftline.gateway.platform.http.HttpProblem;
import dev.driftline.messaging.ReferenceSource;
import jakarta.inject.Singleton;
import java.util.Locale;

/** Holds analyses to the {@link AnalysisSettings}. Each refusal names its limit and its setting. */
@Singleton
class AnalysisLimits {
    private final AnalysisSettings settings;
    private final ReferenceSource references;

    AnalysisLimits(AnalysisSettings settings, ReferenceSource references) {
        this.settings = settings;
        this.references = references;
    }

    /** The view of a source model that the gateway keeps. */
    private record AnnualRate(double events) {}

    void requireSize(AnalysisRequest request) {
        if (request.earthquake() != null && request.samplesOrDefault() > settings.maxSamples()) {
            throw InvalidInput.at("/samples", atMost(settings.maxSamples(), "SAMPLES", request.samplesOrDefault()));
        }
        if (request.sourceModel() != null && request.yearsOrDefault() > settings.maxYears()) {
            throw InvalidInput.at("/years", atMost(settings.maxYears(), "YEARS", request.yearsOrDefault()));
        }
    }

    /** The samples of an earthquake, or the events that a source model is expected to give. */
    double expectedEvents(AnalysisRequest request) {
        String name = request.sourceModel();
        if (name == null) {
            return request.earthquake() == null ? 1 : request.samplesOrDefault();
        }
        AnnualRate rate = references
                .lookup()
                .view(
                        ReferenceKind.SOURCE_MODEL,
                        name,
                        AnnualRate.class,
                        model -> new AnnualRate(AnalysisTasks.expectedEvents((SourceModel) model, 1)));
        return rate.events() * request.yearsOrDefault();
    }

    void requireWork(long buildings, double events) {
        if (buildings == 0) {
            throw new Refusal("empty-portfolio", "The portfolio has no buildings to analyse.");
        } else if (buildings > settings.maxBuildings()) {
            throw tooLarge("An analysis's buildings " + atMost(settings.maxBuildings(), "BUILDINGS", (double) buildings)
                    + ".");
        } else if ((double) buildings * events > (double) settings.maxWork()) {
            throw tooLarge("Buildings times events " + atMost(settings.maxWork(), "WORK", (double) buildings * events)
                    + ". Ask for fewer years or samples.");
        }
    }

    void requireRoom(long pending) {
        if (pending >= settings.maxPending()) {
            throw new HttpProblem(
                    429,
                    "A portfolio may have at most " + settings.maxPending() + " pending analyses"
                            + " (DRIFTLINE_ANALYSES_MAX_PENDING). Wait for one, or delete one.");
        }
    }

    private static Refusal tooLarge(String detail) {
        return new Refusal("analysis-too-large", detail);
    }

    private static String atMost(long limit, String setting, double actual) {
        return String.format(
                Locale.ROOT, "must be at most %,d (DRIFTLINE_ANALYSES_MAX_%s), not %,.0f", limit, setting, actual);
    }
}
