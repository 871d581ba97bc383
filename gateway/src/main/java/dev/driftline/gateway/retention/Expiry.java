package dev.driftline.gateway.retention;

import dev.driftline.gateway.analysis.AnalysisStore;
import dev.driftline.gateway.earthquake.alerts.DeliveryStore;
import dev.driftline.gateway.earthquake.intake.Withdrawals;
import dev.driftline.gateway.platform.background.Worker;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.database.PageRange;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.gateway.portfolio.assessments.AssessmentStore;
import dev.driftline.gateway.portfolio.assessments.RequestKeys;
import dev.driftline.gateway.portfolio.failures.FailureStore;
import dev.driftline.gateway.portfolio.imports.ImportStore;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Deletes the data that is older than the {@link RetentionSettings} allow. Each gateway does this on one thread. A sweep
 * for one kind of data is a series of short transactions, which the gateways take one at a time. Its progress is in the
 * database, so any gateway goes on after a failure.
 */
@Singleton
class Expiry {
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);
    private static final Duration LONGEST_SETTING = Duration.ofDays(36_500);

    private final Database database;
    private final RetentionSettings settings;
    private final MeterRegistry meters;
    private final List<Rule> rules = new ArrayList<>();
    private @Nullable Worker worker;

    /** What one step deleted, and where the next goes on. Without a next place the sweep is over. */
    private record Outcome(int deleted, @Nullable Long next) {}

    private interface Step {
        Outcome take(Sql sql, SweepStore.Sweep sweep) throws SQLException;
    }

    private interface PageExpiry {
        int expire(Sql sql, PageRange pages, Instant before) throws SQLException;
    }

    private interface BatchExpiry {
        int expire(Sql sql, Instant before) throws SQLException;
    }

    private record Rule(String kind, Duration keptFor, Step step, Counter deleted) {}

    Expiry(Database database, RetentionSettings settings, MeterRegistry meters, Withdrawals withdrawals) {
        this.database = database;
        this.settings = settings;
        this.meters = meters;
        requireInRange("interval", settings.interval());
        add("history", settings.history(), byPages("assessments", AssessmentStore::expireHistory));
        add("drills", settings.drills(), untilNoneLeft((sql, before) -> withdrawals.expireOneDrill(before) ? 1 : 0));
        add("imports", settings.imports(), untilNoneLeft(ImportStore::expireSome));
        add("analyses", settings.analyses(), untilNoneLeft(AnalysisStore::expireSome));
        add("failures", settings.failures(), byPages("failures", FailureStore::expire));
        add("idempotency-keys", settings.idempotencyKeys(), byPages("request_keys", RequestKeys::expire));
        add(
                "abandoned-deliveries",
                settings.abandonedDeliveries(),
                byPages("webhook_deliveries", DeliveryStore::expireAbandoned));
    }

    void start(@Observes StartupEvent event) {
        worker = Worker.polling("expiry", pause(settings), this::stepAll);
    }

    void stop(@Observes ShutdownEvent event) {
        if (worker != null) {
            worker.close();
        }
    }

    private boolean stepAll() {
        boolean more = false;
        for (Rule rule : rules) {
            Outcome outcome = database.transaction(sql -> step(sql, rule));
            rule.deleted().increment(outcome.deleted());
            more |= outcome.next() != null;
        }
        return more;
    }

    private Outcome step(Sql sql, Rule rule) throws SQLException {
        SweepStore.register(sql, rule.kind());
        Optional<SweepStore.Sweep> sweep = SweepStore.claim(sql, rule.kind(), rule.keptFor(), settings.interval());
        if (sweep.isEmpty()) {
            return new Outcome(0, null);
        }
        Outcome outcome = rule.step().take(sql, sweep.get());
        if (outcome.next() == null) {
            SweepStore.end(sql, rule.kind());
        } else {
            SweepStore.advance(sql, rule.kind(), outcome.next());
        }
        return outcome;
    }

    private void add(String kind, Optional<Duration> setting, Step step) {
        Counter deleted = counter(meters, kind);
        setting.ifPresent(keptFor -> rules.add(new Rule(kind, requireInRange(kind, keptFor), step, deleted)));
    }

    /** How often a gateway asks whether a sweep is due. */
    static Duration pause(RetentionSettings settings) {
        return Collections.min(List.of(settings.interval(), LONGEST_PAUSE));
    }

    static Counter counter(MeterRegistry meters, String kind) {
        return Counter.builder("driftline.expired")
                .description("Rows, drills or uploads that a retention setting has deleted")
                .tag("kind", kind)
                .register(meters);
    }

    private static Step byPages(String table, PageExpiry expiry) {
        return (sql, sweep) -> {
            PageRange pages = new PageRange(sweep.place());
            int deleted = expiry.expire(sql, pages, sweep.expiredBefore());
            return new Outcome(
                    deleted,
                    pages.next().isPastEndOf(sql, table)
                            ? null
                            : Long.valueOf(pages.next().first()));
        };
    }

    private static Step untilNoneLeft(BatchExpiry expiry) {
        return (sql, sweep) -> {
            int deleted = expiry.expire(sql, sweep.expiredBefore());
            return new Outcome(deleted, deleted == 0 ? null : Long.valueOf(0));
        };
    }

    /** Zero often means "never" elsewhere. Here it would delete everything, so the gateway does not start. */
    static Duration requireInRange(String name, Duration value) {
        if (value.compareTo(Duration.ofSeconds(1)) < 0 || value.compareTo(LONGEST_SETTING) > 0) {
            throw new IllegalArgumentException(
                    "DRIFTLINE_RETENTION_" + name.toUpperCase(Locale.ROOT).replace('-', '_') + " must be from 1s to "
                            + LONGEST_SETTING.toDays() + "d, but is " + value + ".");
        }
        return value;
    }
}
