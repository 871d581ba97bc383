package dev.driftline.contracts.earthquake;

import dev.driftline.contracts.check.Checked;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Format;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.check.Range;
import dev.driftline.contracts.check.Size;
import dev.driftline.contracts.submission.Names;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An earthquake's source: the JSON body of {@code POST /v1/earthquakes}, and a message of the earthquakes topic. */
@Doc("An earthquake's source. Shaking is estimated from it until a ShakeMap arrives.")
public record Earthquake(
        @Format(regex = Names.KEY, meaning = Names.KEY_MEANING)
        String id,

        @Doc("When the rupture began.") Instant time,
        @Doc("Moment magnitude.") @Range(min = -3, max = 10) double magnitude,

        @Doc("The epicentre, in degrees north.") @Range(min = -90, max = 90)
        double lat,

        @Doc("The epicentre, in degrees east.") @Range(min = -180, max = 180)
        double lon,

        @Doc("The hypocentre, in km below sea level.") @Range(min = -10, max = 1000) @Nullable
        Double depth,

        @Nullable Mechanism mechanism,

        @Doc("Who made this estimate. Each originator counts its own versions.")
        @Format(regex = Names.KEY, meaning = Names.KEY_MEANING)
        @Nullable
        String originator,

        @Doc("An originator's higher version stands, whenever it arrives.") @Range(min = 0) @Nullable
        Long version,

        @Doc("Other ids of the same event.")
        @Size(max = 50)
        @Format(regex = Names.KEY, meaning = Names.KEY_MEANING)
        @Nullable
        List<String> aliases,

        @Doc("An exercise: it is labelled so, and raises no live alert.") @Nullable
        Boolean drill,

        @Doc("Without a rupture, distances are to the epicentre or the hypocentre.") @Nullable
        Rupture rupture,

        @Doc("Minutes that local time is ahead of UTC, which decides who is indoors. If absent: the offset that"
                + " the time is written in, unless that is UTC; else the longitude's.")
        @Range(min = -1080, max = 1080)
        @Nullable
        Integer utcOffsetMinutes,

        @Doc("Chooses the ground-motion model. If absent: subduction-slab when deeper than 50 km, else active-crust.")
        @Nullable
        TectonicSetting setting,

        @Doc("A ground-motion model that GET /v1/ground-motion-models lists, in place of the setting's.")
        @Format(regex = Names.KEY, meaning = Names.KEY_MEANING)
        @Nullable
        String gmm)
        implements Checked {

    private static final Instant EARLIEST = Instant.parse("0001-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("9999-12-31T23:59:59Z");

    /** For a source whose setting follows from its depth. */
    public Earthquake(
            String id,
            Instant time,
            double magnitude,
            double lat,
            double lon,
            @Nullable Double depth,
            @Nullable Mechanism mechanism,
            @Nullable String originator,
            @Nullable Long version,
            @Nullable List<String> aliases,
            @Nullable Boolean drill,
            @Nullable Rupture rupture,
            @Nullable Integer utcOffsetMinutes) {
        this(
                id,
                time,
                magnitude,
                lat,
                lon,
                depth,
                mechanism,
                originator,
                version,
                aliases,
                drill,
                rupture,
                utcOffsetMinutes,
                null,
                null);
    }

    /** For a source whose local time follows from its longitude. */
    public Earthquake(
            String id,
            Instant time,
            double magnitude,
            double lat,
            double lon,
            @Nullable Double depth,
            @Nullable Mechanism mechanism,
            @Nullable String originator,
            @Nullable Long version,
            @Nullable List<String> aliases,
            @Nullable Boolean drill,
            @Nullable Rupture rupture) {
        this(id, time, magnitude, lat, lon, depth, mechanism, originator, version, aliases, drill, rupture, null);
    }

    public boolean isDrill() {
        return Boolean.TRUE.equals(drill);
    }

    public List<String> aliasesOrNone() {
        return aliases == null ? List.of() : aliases;
    }

    /** The same source as an event of its own: the aliases, which would join it to the original, are dropped. */
    public Earthquake renamed(String newId) {
        return copy(newId, null, drill);
    }

    public Earthquake withAliases(List<String> others) {
        return copy(id, others, drill);
    }

    public Earthquake asDrill() {
        return copy(id, aliases, true);
    }

    private Earthquake copy(String newId, @Nullable List<String> newAliases, @Nullable Boolean newDrill) {
        return new Earthquake(
                newId,
                time,
                magnitude,
                lat,
                lon,
                depth,
                mechanism,
                originator,
                version,
                newAliases,
                newDrill,
                rupture,
                utcOffsetMinutes,
                setting,
                gmm);
    }

    @Override
    public void check(Problems problems) {
        problems.at("time")
                .require(!time.isBefore(EARLIEST) && !time.isAfter(LATEST), "must be in the years 1 to 9999");
        if (rupture != null) {
            rupture.check(problems.at("rupture"));
        }
    }
}
