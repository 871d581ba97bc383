package dev.driftline.formats.upload;

import dev.driftline.contracts.check.Problems;
import dev.driftline.formats.text.PlainValues;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a source model, which overrides its job. Whatever is null is the job's, or else the default.
 *
 * @param gmm the one ground-motion model of every region
 * @param truncation in standard deviations; infinite for no cut
 * @param meshSpacing in km, for simple and complex faults
 */
public record SourceOptions(
        @Nullable String gmm,
        @Nullable Double truncation,
        @Nullable Double maxDistance,
        @Nullable Double meshSpacing,
        @Nullable Double areaSpacing,
        @Nullable Double binWidth) {

    public static final List<String> NAMES =
            List.of("gmm", "truncation", "maxDistance", "meshSpacing", "areaSpacing", "binWidth");

    static SourceOptions from(Map<String, String> given) {
        String gmm = given.get("gmm");
        if (gmm != null && gmm.isBlank()) {
            throw ReadOptions.badOption("The option 'gmm' must name a ground-motion model, but is empty.");
        }
        return new SourceOptions(
                gmm == null ? null : gmm.strip(),
                truncation(given.get("truncation")),
                ReadOptions.positive(given, "maxDistance"),
                ReadOptions.positive(given, "meshSpacing"),
                ReadOptions.positive(given, "areaSpacing"),
                ReadOptions.positive(given, "binWidth"));
    }

    private static @Nullable Double truncation(@Nullable String text) {
        if (text == null) {
            return null;
        } else if (text.equalsIgnoreCase("none")) {
            return Double.POSITIVE_INFINITY;
        } else if (!PlainValues.isNumber(text) || text.startsWith("-")) {
            throw ReadOptions.badOption(
                    "The option 'truncation' must be a number from 0, or none, but is " + Problems.quote(text) + ".");
        }
        return PlainValues.number(text, "The option 'truncation'");
    }

    public boolean anyGiven() {
        return Stream.<@Nullable Object>of(gmm, truncation, maxDistance, meshSpacing, areaSpacing, binWidth)
                .anyMatch(value -> value != null);
    }
}
