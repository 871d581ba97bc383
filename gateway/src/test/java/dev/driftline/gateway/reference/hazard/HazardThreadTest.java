package dev.driftline.gateway.reference.hazard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.driftline.gateway.platform.http.HttpProblem;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

class HazardThreadTest {
    private final CountDownLatch interrupted = new CountDownLatch(1);

    private String untilInterrupted() {
        try {
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            interrupted.countDown();
        }
        return "too late";
    }

    @Test
    void aCalculationPastTheLimitIsRefusedAndInterrupted() throws InterruptedException {
        HazardThread thread = new HazardThread(Duration.ofMillis(1));
        CompletableFuture<String> endless = thread.run(this::untilInterrupted).toCompletableFuture();

        assertThatThrownBy(endless::join)
                .cause()
                .isInstanceOfSatisfying(
                        HttpProblem.class,
                        problem -> assertThat(problem.status()).isEqualTo(413));
        interrupted.await();
        thread.close();
    }

    @Test
    void onlyAFewMayWait() {
        HazardThread thread = new HazardThread(Duration.ofHours(1));
        for (int i = 0; i <= HazardThread.MOST_WAITING; i++) {
            assertThat(thread.run(this::untilInterrupted)).isNotDone();
        }

        assertThatThrownBy(() -> thread.run(() -> "one more"))
                .isInstanceOfSatisfying(
                        HttpProblem.class,
                        problem -> assertThat(problem.status()).isEqualTo(429));
        thread.close();
    }
}
