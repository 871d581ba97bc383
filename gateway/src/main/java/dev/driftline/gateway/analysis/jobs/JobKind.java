package dev.driftline.gateway.analysis.jobs;

import dev.driftline.gateway.earthquake.runs.RunStore;
import dev.driftline.gateway.platform.database.Changes;
import dev.driftline.gateway.platform.database.Sql;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;

/** What a job is for. Each kind has its own thread in the gateway, and its own topic of tasks. */
public enum JobKind {
    ANALYSIS("analyses"),
    /** The earthquakes' own subject wakes this kind, since a run that finishes calls for a range. */
    RANGE(RunStore.SUBJECT);

    private final String subject;

    JobKind(String subject) {
        this.subject = subject;
    }

    /** Wakes this kind's thread in every gateway, when the transaction commits. */
    public void announce(Sql sql) throws SQLException {
        Changes.announce(sql, List.of(subject));
    }

    String subject() {
        return subject;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
