package dev.driftline.contracts.event;

import dev.driftline.contracts.check.Doc;
import java.time.Instant;

/** A submission's place in the submissions topic. After {@code revision}, it decides which submission is the latest. */
public record Origin(@Doc("The record's timestamp.") Instant time, int partition, long offset) {

    /** The id of an assessment whose submission named none. The time keeps ids apart if the topic is made anew. */
    public String derivedId() {
        return "k" + Long.toString(time.toEpochMilli(), Character.MAX_RADIX) + "-" + partition + "-" + offset;
    }
}
