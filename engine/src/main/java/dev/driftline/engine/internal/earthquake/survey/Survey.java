package dev.driftline.engine.internal.earthquake.survey;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.impact.Inspection;
import dev.driftline.contracts.reassessment.Figure;
import dev.driftline.engine.internal.earthquake.BuildingColumns;
import dev.driftline.engine.internal.earthquake.EarthquakeBatch;
import dev.driftline.engine.internal.earthquake.steps.ShakingStep;
import dev.driftline.engine.internal.observation.Assumptions;
import dev.driftline.engine.internal.observation.Posterior;
import dev.driftline.engine.internal.observation.StateRange;
import dev.driftline.engine.internal.observation.SurveyedBuilding;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Fits one portfolio's observations under one version of an earthquake. Give it the buildings that were seen and a random
 * sample of the rest, and it works out their listed probabilities as the services would. It belongs to one thread.
 */
public final class Survey {
    private final Map<String, Inspection.Observed> observations;
    private final Corrections corrections;
    private final List<SurveyedBuilding> buildings = new ArrayList<>();
    private final Map<String, StateRange> seen = new HashMap<>();
    private final String portfolio;
    private long observed;
    private long atRandom;
    private boolean otherKinds;

    /**
     * Starts a survey, whose fit will go into {@code corrections}.
     *
     * @param observations the latest of each building, by its id
     */
    public Survey(String portfolio, Map<String, Inspection.Observed> observations, Corrections corrections) {
        this.portfolio = portfolio;
        this.observations = observations;
        this.corrections = corrections;
    }

    /** Counts a building that has an observation, wherever it is. */
    public void count(String buildingId) {
        observed++;
        atRandom += requireNonNull(observations.get(buildingId)).random() ? 1 : 0;
    }

    /** Takes a batch before its first step. */
    public void add(EarthquakeBatch batch) {
        EarthquakeBatch listed = corrections.damageStep.damage(new ShakingStep().shake(batch));
        BuildingColumns columns = listed.buildings();
        for (int i = 0; i < columns.size(); i++) {
            ModelClass model = listed.exclusions().reason(i) == null
                    ? corrections.classOf(columns.model(i))
                    : ModelClass.STATELESS;
            String id = columns.buildingIds().get(i);
            Inspection.Observed report = observations.get(id);
            StateRange range = report == null || model.scale().isEmpty() ? null : rangeOf(report, model.scale());
            if (model.scale().isEmpty() || (report != null && range == null)) {
                continue;
            } else if (range != null) {
                seen.put(id, range);
            }
            otherKinds |= model.otherKinds();
            buildings.add(new SurveyedBuilding(
                    columns.figure(i, Figure.LAT),
                    columns.figure(i, Figure.LON),
                    model.name(),
                    model.scale(),
                    Doubles.of(requireNonNull(listed.damage())
                            .probabilitiesOf(i, model.scale().size())),
                    requireNonNullElse(columns.optional(i, Figure.VALUE), 1.0),
                    range));
        }
    }

    /**
     * Fits the model, unless no observation is of a building with probabilities.
     *
     * @param sampledShare the share of the unseen buildings that were given
     */
    public Findings fit(double sampledShare) {
        if (seen.isEmpty()) {
            return new Findings(observed, atRandom, 0, false, false, List.of());
        }
        Posterior posterior = new Posterior(buildings, sampledShare, Assumptions.USUAL);
        corrections.add(portfolio, posterior, seen);
        return new Findings(observed, atRandom, seen.size(), otherKinds, false, posterior.spreads());
    }

    /** What is left to say if the fit fails. */
    public Findings failed() {
        return new Findings(observed, atRandom, 0, false, true, List.of());
    }

    /** Null if the building's scale has changed since, and lacks the state. */
    private static @Nullable StateRange rangeOf(Inspection.Observed report, List<String> scale) {
        return Optional.ofNullable(report.state())
                .flatMap(state -> StateRange.named(state, scale))
                .or(() -> Optional.ofNullable(report.tag()).map(tag -> StateRange.of(tag, scale.size())))
                .orElse(null);
    }
}
