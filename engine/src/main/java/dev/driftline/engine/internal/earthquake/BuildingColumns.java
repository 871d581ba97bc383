package dev.driftline.engine.internal.earthquake;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.reassessment.Figure;
import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.contracts.reassessment.SharedModel;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The buildings of an {@link EarthquakeBatch}, stored by column: item i of each list belongs to building i. Buildings
 * share their models, which are listed once.
 */
public record BuildingColumns(
        List<String> portfolios,
        List<String> buildingIds,
        List<@Nullable String> currencies,

        @Doc("For each building: lat, lon, vs30, value, contents, dailyLoss, occupants, deductible and limit.")
        Packed figures,

        List<SharedModel> models,

        @Doc("For each building, the place of its model; -1 where it has none.")
        Packed modelPlaces,

        @Doc("The amounts and terms that few buildings have.") @Nullable
        SparseRows extraFigures) {

    /** {@code models} must hold each model that a site names. */
    static BuildingColumns of(List<Site> sites, List<SharedModel> models) {
        Map<String, Integer> placesById = new HashMap<>();
        models.forEach(model -> placesById.put(model.id(), placesById.size()));
        ByteBuffer figures = ByteBuffer.allocate(Math.multiplyExact(sites.size(), Figure.COUNT * Double.BYTES));
        double[][] extra = new double[sites.size()][];
        double[] places = new double[sites.size()];
        List<@Nullable String> currencies = new ArrayList<>(sites.size());
        for (int i = 0; i < sites.size(); i++) {
            Site site = sites.get(i);
            figures.put(site.figures().bytes(), 0, Figure.COUNT * Double.BYTES);
            extra[i] = site.figures().slice(Figure.COUNT, site.figures().size() - Figure.COUNT);
            places[i] = site.model() == null ? -1 : requireNonNull(placesById.get(site.model()));
            currencies.add(site.currency());
        }
        return new BuildingColumns(
                sites.stream().map(Site::portfolio).toList(),
                sites.stream().map(Site::buildingId).toList(),
                currencies,
                Packed.wrap(figures.array()),
                models,
                Packed.of(places),
                SparseRows.of(extra));
    }

    public int size() {
        return buildingIds.size();
    }

    /** NaN where the building has no such figure. */
    public double figure(int building, Figure figure) {
        return figures.get(figure.place(building));
    }

    public @Nullable Double optional(int building, Figure figure) {
        return figures.optional(figure.place(building));
    }

    double[] extraFiguresOf(int building) {
        return extraFigures == null ? new double[0] : extraFigures.row(building);
    }

    public int modelPlace(int building) {
        return (int) modelPlaces.get(building);
    }

    /** Every building that is not excluded has a model. */
    public SharedModel model(int building) {
        return models.get(modelPlace(building));
    }

    /** The most damage states that any model has. */
    public int mostStates() {
        return models.stream().mapToInt(SharedModel::states).max().orElse(0);
    }

    BuildingColumns withoutModelTexts() {
        return withModels(models.stream().map(SharedModel::withoutText).toList());
    }

    BuildingColumns withModels(List<SharedModel> others) {
        return new BuildingColumns(portfolios, buildingIds, currencies, figures, others, modelPlaces, extraFigures);
    }
}
