package dev.driftline.gateway.analysis.jobs;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.json.Json;
import dev.driftline.engine.internal.portfolio.messages.TaskSums;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.gateway.platform.database.WorkIds;
import dev.driftline.messaging.analysis.messages.JobPlan;
import dev.driftline.messaging.analysis.messages.TaskResult;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Writes the tables {@code jobs} and {@code job_sums}. Every method works within the caller's transaction. One that
 * takes a {@link Job} needs its row to be {@linkplain #lock locked}.
 */
public final class JobStore {
    private static final String SELECT = "select id, kind, owner, state, attempt, started_at, error from jobs ";
    private static final String SAMPLING = " state in ('SAMPLING', 'SAMPLING_TAIL') ";
    private static final int SUMS_PER_READ = 16;

    private JobStore() {}

    /** The share of an owner's work that is done, from 0 to just under 1. */
    public static double progress(Sql sql, JobKind kind, long owner) throws SQLException {
        return sql.first(
                        "select state, coalesce(stored::float8 / tasks, 0) from jobs"
                                + " where kind = ? and owner = ? and state <> 'ENDED'",
                        row -> JobState.valueOf(row.getString(1)).progress(row.getDouble(2)),
                        kind.name(),
                        owner)
                .orElse(0.0);
    }

    /** The oldest first. */
    static List<Job> all(Sql sql, JobKind kind) throws SQLException {
        return sql.list(SELECT + "where kind = ? order by id", JobStore::read, kind.name());
    }

    static Optional<Job> lock(Sql sql, long id) throws SQLException {
        return sql.first(SELECT + "where id = ? for no key update", JobStore::read, id);
    }

    /** Empty also while another transaction has the lock. */
    static Optional<Job> tryLock(Sql sql, long id) throws SQLException {
        return sql.first(SELECT + "where id = ? for no key update skip locked", JobStore::read, id);
    }

    /**
     * Makes the owner's next attempt, in place of any that is left {@link JobState#FREEZING}. Empty if an attempt is
     * past that state. Only the gateway that holds the owner's lock may call this.
     */
    static Optional<Job> begin(Sql sql, JobKind kind, long owner) throws SQLException {
        Job earlier = sql.first(
                        SELECT + "where kind = ? and owner = ? and state <> 'ENDED' for no key update",
                        JobStore::read,
                        kind.name(),
                        owner)
                .orElse(null);
        if (earlier != null) {
            if (earlier.state() != JobState.FREEZING) {
                return Optional.empty();
            }
            end(sql, earlier);
        }
        Job job = new Job(
                WorkIds.fresh(),
                kind,
                owner,
                JobState.FREEZING,
                earlier == null ? 1 : earlier.attempt() + 1,
                earlier == null ? Instant.now() : earlier.startedAt(),
                null);
        sql.execute(
                "insert into jobs (id, kind, owner, state, attempt, started_at) values (?, ?, ?, ?, ?, ?)",
                job.id(),
                kind.name(),
                owner,
                job.state().name(),
                job.attempt(),
                job.startedAt());
        return Optional.of(job);
    }

    /** Starts a pass. The job keeps the plan of its first. */
    static void planned(Sql sql, Job job, JobPlan plan) throws SQLException {
        sql.execute(
                "update jobs set state = ?, plan = coalesce(plan, ?), tasks = null, stored = 0, sent_at = now(),"
                        + " moved_at = now() where id = ?",
                job.state().planned().name(),
                Json.write(plan),
                job.id());
    }

    static JobPlan plan(Sql sql, Job job) throws SQLException {
        return sql.list(
                        "select plan from jobs where id = ?",
                        row -> Json.read(row.getBytes(1), JobPlan.class),
                        job.id())
                .get(0);
    }

    /**
     * Stores a part of a task's sums, unless it is stored already.
     *
     * @param result the {@link TaskResult} that holds the sums, as it came
     */
    static void addSums(Sql sql, Job job, TaskSums sums, byte[] result) throws SQLException {
        int added = sql.execute(
                "insert into job_sums values (?, ?, ?, ?, ?) on conflict do nothing",
                job.id(),
                sums.tail(),
                sums.task(),
                sums.part(),
                result);
        if (added == 0) {
            return;
        }
        int stored = sql.list("""
                        update jobs set tasks = ?, moved_at = now(), stored = stored
                            + (select (count(*) = ?)::int from job_sums where job = jobs.id and tail = ? and task = ?)
                        where id = ? returning stored
                        """, row -> row.getInt(1), sums.tasks(), sums.parts(), sums.tail(), sums.task(), job.id())
                .get(0);
        if (stored == sums.tasks()) {
            move(sql, job, job.state().allSumsStored());
            job.kind().announce(sql);
        }
    }

    /** Gives each stored part of both passes. It holds a few at a time. */
    static void forEachSums(Sql sql, Job job, Consumer<TaskSums> sink) throws SQLException {
        sql.stream(
                SUMS_PER_READ,
                "select result from job_sums where job = ?",
                row -> sink.accept(requireNonNull(
                        Json.read(row.getBytes(1), TaskResult.class).sums())),
                job.id());
    }

    static void taskFailed(Sql sql, Job job, String error) throws SQLException {
        sql.execute(
                "update jobs set state = ?, error = ? where id = ?",
                job.state().taskFailed().name(),
                error.replace('\0', ' '),
                job.id());
        job.kind().announce(sql);
    }

    static void end(Sql sql, Job job) throws SQLException {
        move(sql, job, JobState.ENDED);
    }

    /**
     * Marks the jobs whose tasks seem lost, so that they start again, and returns them. Tasks queue, so the progress of
     * a job that was sent earlier counts as a job's own.
     */
    static List<Job> markStalled(Sql sql, JobKind kind, Duration after) throws SQLException {
        sql.execute(
                "update jobs set moved_at = ahead.moved_at from (select id, max(moved_at) over (order by sent_at) as"
                        + " moved_at from jobs where kind = ? and" + SAMPLING + ") ahead"
                        + " where jobs.id = ahead.id and jobs.moved_at < ahead.moved_at",
                kind.name());
        List<Job> stalled = sql.list(
                SELECT + "where kind = ? and" + SAMPLING
                        + "and moved_at < now() - make_interval(secs => ? * 2 ^ (attempt - 1)) for no key update",
                JobStore::read,
                kind.name(),
                (double) after.toSeconds());
        for (Job job : stalled) {
            move(sql, job, job.state().stalled());
        }
        return stalled;
    }

    /** Deletes a job that has ended, with its sums. */
    static void delete(Sql sql, long id) throws SQLException {
        sql.execute("delete from jobs where id = ? and state = 'ENDED'", id);
    }

    private static void move(Sql sql, Job job, JobState state) throws SQLException {
        sql.execute("update jobs set state = ? where id = ?", state.name(), job.id());
    }

    private static Job read(ResultSet row) throws SQLException {
        return new Job(
                row.getLong(1),
                JobKind.valueOf(row.getString(2)),
                row.getLong(3),
                JobState.valueOf(row.getString(4)),
                row.getInt(5),
                row.getTimestamp(6).toInstant(),
                row.getString(7));
    }
}
