package dev.driftline.contracts.impact;

import dev.driftline.contracts.check.Checked;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Format;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.submission.Names;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A message of the observations topic: what an inspector saw of one building after one earthquake. */
@Doc("A building's damage state or tag after an earthquake. Of a building's observations, the latest by time counts.")
public record Observation(
        @Doc("The earthquake's id or an alias.") @Format(regex = Names.KEY, meaning = Names.KEY_MEANING)
        String earthquake,

        @Doc("Whether a drill or scenario is meant. If absent, the real event is, unless only a drill has this id.")
        @Nullable
        Boolean drill,

        @Format(regex = Names.KEY, meaning = Names.KEY_MEANING)
        String portfolio,

        @Doc("The building's id.") @Format(regex = Names.BUILDING_ID, meaning = Names.BUILDING_ID_MEANING)
        String id,

        @Doc("A name of the building's scale of damage states, or its number from 0. It comes before the tag.")
        @Format(regex = Names.BUILDING_ID, meaning = Names.BUILDING_ID_MEANING)
        @Nullable
        String state,

        @Nullable SafetyTag tag,

        @Doc("When the building was seen. If absent, the time of arrival.") @Nullable
        Instant time,

        @Format(regex = Names.FREE_TEXT, meaning = Names.FREE_TEXT_MEANING) @Nullable
        String inspector,

        @Format(regex = Names.FREE_TEXT, meaning = Names.FREE_TEXT_MEANING) @Nullable
        String note,

        @Doc("Whether the building was chosen at random, and not for its rank or its looks.") @Nullable
        Boolean random)
        implements Checked {

    private static final Instant EARLIEST = Instant.parse("1900-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("+10000-01-01T00:00:00Z");

    @Override
    public void check(Problems problems) {
        problems.require(state != null || tag != null, "needs a state or a tag");
        problems.at("time")
                .require(
                        time == null || (!time.isBefore(EARLIEST) && time.isBefore(LATEST)),
                        "must be in the years 1900 to 9999");
    }

    public Observation withState(String name) {
        return new Observation(earthquake, drill, portfolio, id, name, tag, time, inspector, note, random);
    }

    public Observation withEarthquake(String name, boolean isDrill) {
        return new Observation(name, isDrill, portfolio, id, state, tag, time, inspector, note, random);
    }
}
