package dev.driftline.gateway.reference.hazard;

import dev.driftline.gateway.platform.http.HttpProblem;
import dev.driftline.gateway.platform.http.HttpSettings;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/**
 * Runs a gateway's hazard calculations in turn, on one thread of their own. They take at most one core, and hold no
 * thread that serves other requests.
 *
 * <p>A request gets a 429 if too many are waiting. One whose calculation passes the time limit gets a 413, and the
 * calculation is interrupted.
 */
@Singleton
class HazardThread {
    static final int MOST_WAITING = 8;

    private final Duration longest;
    private final ThreadPoolExecutor thread =
            new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MOST_WAITING), work -> {
                Thread made = new Thread(work, "site-hazard");
                made.setDaemon(true);
                return made;
            });

    @Inject
    HazardThread(HttpSettings settings) {
        this(settings.longestHazard());
    }

    HazardThread(Duration longest) {
        this.longest = longest;
    }

    /** The calculation must stop when its thread is interrupted. */
    <T> CompletionStage<T> run(Supplier<T> calculation) {
        CompletableFuture<T> result = new CompletableFuture<>();
        Future<?> task;
        try {
            task = thread.submit(() -> calculate(calculation, result));
        } catch (RejectedExecutionException e) {
            throw new HttpProblem(
                    429, "At most " + MOST_WAITING + " requests for hazard may wait at a gateway. Try again soon.");
        }
        return result.exceptionallyCompose(failure -> {
            if (!(failure instanceof TimeoutException)) {
                return CompletableFuture.failedFuture(failure);
            }
            task.cancel(true);
            return CompletableFuture.failedFuture(new HttpProblem(
                    413,
                    "A request for hazard may take at most " + longest.toSeconds()
                            + " s (DRIFTLINE_HTTP_LONGEST_HAZARD). Ask for fewer sites or measures at a time."));
        });
    }

    /** The time limit starts here, so that waiting does not count. */
    private <T> void calculate(Supplier<T> calculation, CompletableFuture<T> result) {
        CompletableFuture<T> timed = result.orTimeout(longest.toMillis(), TimeUnit.MILLISECONDS);
        try {
            timed.complete(calculation.get());
        } catch (RuntimeException e) {
            timed.completeExceptionally(e);
        }
    }

    @PreDestroy
    void close() {
        thread.shutdownNow();
    }
}
