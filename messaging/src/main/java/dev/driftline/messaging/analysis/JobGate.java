package dev.driftline.messaging.analysis;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;

/**
 * Decides, within one process, whether work on a job may go on. An earthquake's list goes before all jobs, and a range
 * goes before analyses. Working threads call {@link #pass} every few milliseconds: it blocks while more urgent work is
 * under way, and throws once the job has ended.
 */
public final class JobGate {
    private static final int ENDED_JOBS_REMEMBERED = 20_000;

    private final Set<Long> ended = Collections.newSetFromMap(new LinkedHashMap<>() {
        @Override
        protected boolean removeEldestEntry(Map.Entry<Long, Boolean> eldest) {
            return size() > ENDED_JOBS_REMEMBERED;
        }
    });

    private long pausedUntil = System.nanoTime();
    private int rangesAtWork;

    /**
     * Returns once the job may go on.
     *
     * @param range whether the job is an earthquake's range
     * @throws CancellationException if the job has ended
     */
    public synchronized void pass(long job, boolean range) {
        while (!ended.contains(job)) {
            long paused = pausedUntil - System.nanoTime();
            if (paused <= 0 && (range || rangesAtWork == 0)) {
                return;
            }
            try {
                TimeUnit.NANOSECONDS.timedWait(this, paused > 0 ? paused : Long.MAX_VALUE);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IllegalStateException("Interrupted while waiting for more urgent work", e);
            }
        }
        throw new CancellationException("Job " + job + " has ended");
    }

    /** Runs work on ranges, during which analyses wait. */
    public void runBeforeAnalyses(Runnable work) {
        countRanges(1);
        try {
            work.run();
        } finally {
            countRanges(-1);
        }
    }

    /** Replaces any earlier pause. A length of zero or less ends it. */
    synchronized void pause(long millis) {
        pausedUntil = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        notifyAll();
    }

    synchronized void end(long job) {
        ended.add(job);
        notifyAll();
    }

    private synchronized void countRanges(int change) {
        rangesAtWork += change;
        notifyAll();
    }
}
