package dev.driftline.engine.internal.earthquake;

import dev.driftline.contracts.reassessment.ImpactModel;
import dev.driftline.contracts.reassessment.SharedModel;
import dev.driftline.contracts.result.Assessment;
import dev.driftline.contracts.result.Consequences;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Packs finished assessments into a batch, as the gateway packs what it has stored of them. */
public final class AssessedBuildings {

    private AssessedBuildings() {}

    public static EarthquakeBatch pack(List<Assessment> buildings, EarthquakeBatch.Cause cause) {
        Map<ImpactModel, SharedModel> models = new LinkedHashMap<>();
        List<Site> sites = new ArrayList<>();
        for (Assessment building : buildings) {
            ImpactModel model = ImpactModel.of(building);
            Consequences amounts = building.consequences();
            sites.add(Site.of(
                    building.portfolio(),
                    building.buildingId(),
                    amounts == null ? null : amounts.currency(),
                    BuildingFigures.of(building.location(), amounts),
                    model == null
                            ? null
                            : models.computeIfAbsent(model, ModelTexts::shared).id(),
                    null));
        }
        return EarthquakeBatch.of(0, 0, sites, List.copyOf(models.values()), cause);
    }
}
