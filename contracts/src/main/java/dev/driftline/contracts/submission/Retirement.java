package dev.driftline.contracts.submission;

import dev.driftline.contracts.check.Checked;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Format;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.check.Range;
import dev.driftline.contracts.event.Origin;
import dev.driftline.contracts.event.Ticket;
import org.jspecify.annotations.Nullable;

/** Takes a building out of its portfolio. It travels on the submissions topic, and is ordered like a submission. */
@Doc("Takes a building out of its portfolio, unless a later submission of it stands.")
public record Retirement(
        @Format(regex = Names.KEY, meaning = Names.KEY_MEANING)
        String portfolio,

        @Format(regex = Names.BUILDING_ID, meaning = Names.BUILDING_ID_MEANING)
        String buildingId,

        @Doc("Must be true.") boolean retire,

        @Format(regex = Names.KEY, meaning = Names.KEY_MEANING) @Nullable
        String id,

        @Doc("At least that of the submission to retire. Absent counts as 0.") @Range(min = 0) @Nullable
        Long revision)
        implements Checked {

    /** The field that tells a retirement from a submission. */
    public static final String MARK = "retire";

    public Ticket ticket(Origin origin) {
        return new Ticket(
                id == null ? origin.derivedId() : id, portfolio, buildingId, revision, null, null, null, null, origin);
    }

    @Override
    public void check(Problems problems) {
        problems.at(MARK).require(retire, "must be true; to keep the building, send a submission without this field");
    }
}
