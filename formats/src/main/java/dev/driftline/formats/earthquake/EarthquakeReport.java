package dev.driftline.formats.earthquake;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.earthquake.Earthquake;
import dev.driftline.contracts.result.Warning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one file says of an earthquake.
 *
 * @param source for a map, its header's event, with the map's originator and version
 * @param warnings what the reader had to assume
 * @param scenarioOf for a scenario map that has an id of its own, its event's id
 */
public record EarthquakeReport(
        Earthquake source,
        @Nullable ShakeMap map,
        List<Warning> warnings,
        @Nullable String scenarioOf) {
    public EarthquakeReport {
        warnings = List.copyOf(warnings);
    }

    public EarthquakeReport(Earthquake source, @Nullable ShakeMap map, List<Warning> warnings) {
        this(source, map, warnings, null);
    }

    /**
     * The report with a tectonic setting or a ground-motion model in place of its own. A null changes nothing.
     *
     * @throws Refusal if either is unknown, or the report is a map
     */
    public EarthquakeReport withModel(@Nullable String setting, @Nullable String gmm) {
        if (setting == null && gmm == null) {
            return this;
        } else if (map != null) {
            throw EarthquakeFaults.refusal("A ShakeMap gives the shaking itself, so it takes no setting or gmm.");
        }
        SourceBuilder changed = SourceBuilder.from(this);
        if (setting != null) {
            changed.fields().put("setting", setting).remove("gmm");
        }
        if (gmm != null) {
            changed.fields().put("gmm", gmm);
        }
        return changed.report(null);
    }

    public EarthquakeReport withSource(Earthquake other) {
        return new EarthquakeReport(other, map, warnings, scenarioOf);
    }
}
