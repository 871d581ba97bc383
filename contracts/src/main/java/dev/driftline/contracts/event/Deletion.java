package dev.driftline.contracts.event;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.driftline.contracts.check.Doc;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A message of the deletions topic. It separates what was deleted from what later takes the same name. */
@Doc("A portfolio or an earthquake was deleted, with every record of it that its input topic held at that moment.")
public record Deletion(
        @Doc("The same each time that this deletion is delivered.")
        String id,

        Subject subject,

        @Doc("The portfolio's name, or the earthquake's id and aliases.")
        List<String> names,

        @Doc("Whether the names are those of a drill or scenario.")
        boolean drill,

        Cause cause,
        Instant time,

        @Doc("The end of the submissions topic for a portfolio, or of the earthquakes topic.")
        TopicEnd end,

        @Doc("The end of the observations topic. Absent for a deletion from before there were observations.") @Nullable
        TopicEnd observationsEnd) {
    public Deletion {
        requireNonNull(id, "id");
        requireNonNull(subject, "subject");
        names = List.copyOf(names);
        requireNonNull(end, "end");
    }

    /** A deletion that no observation came before. */
    public Deletion(
            String id, Subject subject, List<String> names, boolean drill, Cause cause, Instant time, TopicEnd end) {
        this(id, subject, names, drill, cause, time, end, null);
    }

    /** What was deleted. */
    public enum Subject {
        PORTFOLIO,
        EARTHQUAKE;

        @JsonValue
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Why it was deleted. */
    public enum Cause {
        /** A user asked for it. */
        REQUEST,
        /** The feed that reported the earthquake has taken it back. */
        FEED,
        /** A retention setting. */
        EXPIRY;

        @JsonValue
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Where a topic ended at one moment. */
    public record TopicEnd(
            @Doc("For each partition, the offset of the next record.")
            List<Long> offsets,

            @Doc("No record that the topic held has a later timestamp.")
            Instant latestTimestamp) {

        /**
         * Whether the topic already held this record. Offsets decide, so no producer's clock matters. The timestamp
         * only tells apart the records of a topic that was made anew, whose offsets have started again.
         */
        public boolean isAfter(Origin record) {
            return record.partition() >= 0
                    && record.partition() < offsets.size()
                    && record.offset() < offsets.get(record.partition())
                    && !record.time().isAfter(latestTimestamp);
        }
    }
}
