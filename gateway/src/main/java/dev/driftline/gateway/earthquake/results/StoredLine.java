package dev.driftline.gateway.earthquake.results;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.reassessment.Exclusions;
import dev.driftline.contracts.reassessment.Figure;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.earthquake.BuildingColumns;
import dev.driftline.engine.internal.earthquake.EarthquakeBatch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a run stores of one building: its figures, or else the reason why it has none. NaN is an absent number. */
public record StoredLine(
        Place place,
        double lat,
        double lon,
        @Nullable Warning reason,
        @Nullable Figures figures) {
    static final Comparator<StoredLine> ORDER = (one, other) -> one.place.compareTo(other.place);

    /**
     * An assessed building's shaking, damage and losses.
     *
     * @param model its row of {@code earthquake_models}, which names the measure and the states
     * @param unpriced a row of {@link dev.driftline.engine.internal.earthquake.Breakdown#unpriced}
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Figures(
            UUID model,
            float median,
            float sigma,
            int caveats,
            double[] probabilities,
            @Nullable String currency,
            double loss,
            double insured,
            double deaths,
            double injuries,
            double[] unpriced) {}

    /** Of an assessed building. */
    public double score() {
        return 0 - place.rank();
    }

    /** The lines of a finished batch. A building that is outside the shaking has none. */
    static List<StoredLine> of(EarthquakeBatch batch) {
        BuildingColumns buildings = batch.buildings();
        List<UUID> models = buildings.models().stream()
                .map(model -> UUID.fromString(model.id()))
                .toList();
        List<StoredLine> lines = new ArrayList<>(buildings.size());
        for (int i = 0; i < buildings.size(); i++) {
            Warning reason = batch.exclusions().reason(i);
            if (Exclusions.OUTSIDE.equals(reason)) {
                continue;
            }
            double lat = buildings.figure(i, Figure.LAT);
            double rank = reason == null
                    ? 0 - requireNonNull(batch.damage()).scores().get(i)
                    : Double.isNaN(lat) ? Place.NOT_LOCATED : Place.NOT_ASSESSED;
            lines.add(new StoredLine(
                    new Place(
                            rank,
                            buildings.buildingIds().get(i),
                            buildings.portfolios().get(i)),
                    lat,
                    buildings.figure(i, Figure.LON),
                    reason,
                    reason == null ? figures(batch, i, models.get(buildings.modelPlace(i))) : null));
        }
        return lines;
    }

    private static Figures figures(EarthquakeBatch batch, int i, UUID model) {
        EarthquakeBatch.ShakingColumns shaking = requireNonNull(batch.shaking());
        EarthquakeBatch.LossColumns losses = requireNonNull(batch.losses());
        return new Figures(
                model,
                (float) shaking.medians().get(i),
                (float) shaking.sigmas().get(i),
                (int) shaking.caveats().get(i),
                requireNonNull(batch.damage())
                        .probabilitiesOf(i, batch.buildings().model(i).states()),
                batch.buildings().currencies().get(i),
                losses.loss().get(i),
                losses.insured().get(i),
                losses.deaths().get(i),
                losses.injuries().get(i),
                losses.breakdown() == null
                        ? new double[0]
                        : losses.breakdown().unpriced().row(i));
    }
}
