package dev.driftline.engine;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.analysis.AnalysisRequest;
import dev.driftline.contracts.check.InvalidInput;
import dev.driftline.contracts.earthquake.Earthquake;
import dev.driftline.contracts.event.DamageMatrix;
import dev.driftline.contracts.event.Origin;
import dev.driftline.contracts.event.SiteHazard;
import dev.driftline.contracts.event.Ticket;
import dev.driftline.contracts.impact.DayPeriod;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.json.StrictJson;
import dev.driftline.contracts.reference.Pinning;
import dev.driftline.contracts.reference.ReferenceData;
import dev.driftline.contracts.reference.ReferenceKind;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.contracts.result.Assessment;
import dev.driftline.contracts.submission.Submission;
import dev.driftline.engine.internal.earthquake.EarthquakeBatch;
import dev.driftline.engine.internal.fragility.FragilityStep;
import dev.driftline.engine.internal.hazard.HazardStep;
import dev.driftline.engine.internal.loss.LossStep;
import dev.driftline.engine.internal.portfolio.LocalAnalysis;
import dev.driftline.engine.internal.portfolio.TaskRunner;
import java.time.Instant;
import java.util.List;

/**
 * Assesses buildings in the caller's process, by the same steps as Driftline's services and with the same figures.
 *
 * <p>An engine is immutable, and many threads may share it. Keep one, since it caches prepared models and synthetic
 * records. A call runs on the caller's thread, except that a portal frame and an analysis use every core. Those threads end
 * when they are idle, so there is nothing to close.
 *
 * <p>What cannot be assessed is thrown as a {@link Refusal}, with the code that the services would report. The engine
 * stays usable.
 */
public final class Engine {
    /** A submission to the library has no place on a topic. */
    private static final Origin NO_ORIGIN = new Origin(Instant.EPOCH, 0, 0);

    private static final String DEFAULT_ID = "local";

    private record Steps(
            HazardStep hazard,
            FragilityStep fragility,
            LossStep loss,
            EarthquakeSteps earthquake,
            TaskRunner analysis) {}

    private final Steps steps;
    private final LocalReferences references;

    private Engine(Steps steps, LocalReferences references) {
        this.steps = steps;
        this.references = references;
    }

    /** An engine that knows the built-in catalogs, and no other reference data. */
    public static Engine create() {
        return new Engine(
                new Steps(
                        new HazardStep(), new FragilityStep(), new LossStep(), new EarthquakeSteps(), new TaskRunner()),
                LocalReferences.NONE);
    }

    /**
     * An engine that also knows a hazard map, a source model, a fragility set or a record, which submissions name as
     * they would an upload. It takes the place of any data of the same kind and name. The data's own figures are not
     * checked here. For a source model's hazard without a building, see {@link HazardModel}.
     *
     * @throws InvalidInput if an upload could not have the name
     */
    public Engine withReference(String name, ReferenceData data) {
        return new Engine(steps, references.with(name, data));
    }

    /**
     * Works out a building's hazard, fragility, damage and loss, as far as the submission allows.
     *
     * @return a finished assessment, whose id is the submission's, or else {@code local}
     * @throws InvalidInput with each field that breaks the rules of a submission, or names unknown reference data
     * @throws Refusal if the submission is valid but cannot be assessed
     */
    public Assessment assess(Submission submission) {
        Submission valid = checkedAndPinned(submission);
        Ticket ticket = Ticket.of(requireNonNullElse(valid.id(), DEFAULT_ID), valid, NO_ORIGIN);
        SiteHazard site = finite(steps.hazard().assess(ticket, valid, references));
        DamageMatrix damage = finite(steps.fragility().assess(site, references).damage());
        return finite(steps.loss().price(damage));
    }

    /**
     * Works out the damage and loss of assessed buildings under shaking that is estimated from an earthquake's source.
     * A building needs a location, and for a loss an exposure. It needs no hazard.
     *
     * @throws InvalidInput with each field that breaks the rules of an earthquake
     */
    public Impact impact(List<Assessment> buildings, Earthquake source) {
        return steps.earthquake().run(List.copyOf(buildings), EarthquakeBatch.Cause.of(checked(source)));
    }

    /**
     * As {@link #impact(List, Earthquake)}, under shaking that is interpolated between the points of a grid. A grid has no
     * hour, so each building holds its mean number of people.
     */
    public Impact impact(List<Assessment> buildings, ShakingGrid shaking) {
        return steps.earthquake().run(List.copyOf(buildings), shaking.asCause(null));
    }

    /**
     * As {@link #impact(List, ShakingGrid)}, with the people of the earthquake's local hour.
     *
     * @throws InvalidInput with each field that breaks the rules of an earthquake
     */
    public Impact impact(List<Assessment> buildings, Earthquake source, ShakingGrid shaking) {
        return steps.earthquake().run(List.copyOf(buildings), shaking.asCause(DayPeriod.of(checked(source))));
    }

    /**
     * Samples the joint loss of assessed buildings over the years of a source model, or applies a loss ratio. Each building's own
     * policy is applied to each sample. It is fastest where buildings that lie close together are listed together.
     *
     * @param request names a source model that {@link #withReference} has added, or has a {@code lossRatio}
     * @throws Refusal if the request breaks its rules, there are no buildings, or an exchange rate is missing
     */
    public PortfolioRisk analyze(List<Assessment> buildings, AnalysisRequest request) {
        return analyzeUnder(LocalAnalysis.NO_CAUSE, buildings, request);
    }

    /**
     * As {@link #analyze(List, AnalysisRequest)}, for samples of one earthquake whose shaking is estimated from its source.
     *
     * @param request its {@code earthquake} may be any id
     */
    public PortfolioRisk analyze(List<Assessment> buildings, AnalysisRequest request, Earthquake source) {
        return analyzeUnder(EarthquakeBatch.Cause.of(checked(source)), buildings, request);
    }

    /** As {@link #analyze(List, AnalysisRequest, Earthquake)}, under a grid of shaking and with the mean number of people. */
    public PortfolioRisk analyze(List<Assessment> buildings, AnalysisRequest request, ShakingGrid shaking) {
        return analyzeUnder(shaking.asCause(null), buildings, request);
    }

    private PortfolioRisk analyzeUnder(
            EarthquakeBatch.Cause cause, List<Assessment> buildings, AnalysisRequest request) {
        AnalysisRequest valid = StrictJson.read(Json.write(request), AnalysisRequest.class);
        if ((valid.earthquake() == null) != cause.equals(LocalAnalysis.NO_CAUSE)) {
            throw InvalidInput.at("/earthquake", "must be given just when a source or a grid of shaking is");
        }
        SourceModel model = valid.sourceModel() == null
                ? null
                : references.view(
                        ReferenceKind.SOURCE_MODEL, valid.sourceModel(), SourceModel.class, SourceModel.class::cast);
        return new PortfolioRisk(LocalAnalysis.run(steps.analysis(), valid, List.copyOf(buildings), cause, model));
    }

    private static Earthquake checked(Earthquake source) {
        return StrictJson.read(Json.write(source), Earthquake.class);
    }

    /** The rules of a submission are stated for its JSON, so that is what is checked. */
    private Submission checkedAndPinned(Submission submission) {
        JsonNode document = StrictJson.parse(Json.write(submission));
        Submission valid = StrictJson.bind(document, Submission.class);
        return Pinning.pin(document, references) ? StrictJson.bind(document, Submission.class) : valid;
    }

    /** Writing a step's output refuses any NaN or infinity in it, just as publishing it does in a service. */
    private static <T> T finite(T output) {
        Json.write(output);
        return output;
    }
}
