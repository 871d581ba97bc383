package dev.driftline.contracts.submission;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.check.Range;

/** A site in one of China's seismic fortification zones. */
@JsonTypeName("china-intensity")
@Doc("A site in a fortification zone of China, whose largest intensity has a type III extreme-value distribution.")
public record ChinaIntensityHazard(
        @Doc(
                "The intensity with a 10% chance of being exceeded in 50 years: 6 to 9, with 7.5 and 8.5 for the half zones.")
        @Range(min = 5, max = 10)
        double basicIntensity)
        implements Hazard {

    @Override
    public Measure measure() {
        return Measure.PGA;
    }

    @Override
    public void check(Problems problems) {}
}
