package dev.driftline.contracts.submission;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Checked;
import org.jspecify.annotations.Nullable;

/** How hard the ground may shake at a site. hazard-service has one method for each case. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface Hazard extends Checked
        permits CurveHazard,
                PowerLawHazard,
                Gb18306Hazard,
                ChinaIntensityHazard,
                ScenarioHazard,
                Ntc2008Hazard,
                RecordHazard,
                MapHazard,
                SourcesHazard {

    /** The measure that the shaking is given in; null where only hazard-service can know it. */
    @Nullable
    Measure measure();

    /** Whether the shaking is looked up by the building's location. */
    default boolean needsLocation() {
        return false;
    }

    /** Whether this is one event, not a curve of rates. */
    default boolean singleEvent() {
        return false;
    }
}
