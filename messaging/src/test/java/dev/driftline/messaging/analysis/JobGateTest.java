package dev.driftline.messaging.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class JobGateTest {
    private static final long LONG_PAUSE = 600_000;

    private final JobGate gate = new JobGate();

    @Test
    void aPauseHoldsEvenARangeUntilItIsLifted() {
        gate.pause(LONG_PAUSE);
        CompletableFuture<Void> range = blocked(1, true);

        gate.pause(0);

        assertThat(range.join()).isNull();
    }

    @Test
    void aPauseThatIsNotRenewedEndsByItself() {
        gate.pause(20);

        assertThat(CompletableFuture.runAsync(() -> gate.pass(1, false)).join()).isNull();
    }

    @Test
    void anAnalysisWaitsForARangeButAnotherRangeDoesNot() {
        List<CompletableFuture<Void>> analysis = new ArrayList<>();

        gate.runBeforeAnalyses(() -> {
            analysis.add(blocked(1, false));
            gate.pass(2, true);
        });

        assertThat(analysis.get(0).join()).isNull();
    }

    @Test
    void theEndOfAJobStopsItsWorkEvenDuringAPauseAndNoOtherJobs() {
        gate.pause(LONG_PAUSE);
        CompletableFuture<Void> ended = blocked(1, false);
        CompletableFuture<Void> other = blocked(2, false);

        gate.end(1);

        assertThatThrownBy(ended::join).hasCauseInstanceOf(CancellationException.class);
        gate.pause(0);
        assertThat(other.join()).isNull();
    }

    /** Work that has reached the gate, and waits there. */
    private CompletableFuture<Void> blocked(long job, boolean range) {
        List<Thread> threads = new ArrayList<>();
        CompletableFuture<Void> passed =
                CompletableFuture.runAsync(() -> gate.pass(job, range), work -> threads.add(new Thread(work)));
        Thread thread = threads.get(0);
        thread.start();
        while (thread.isAlive() && thread.getState() != Thread.State.TIMED_WAITING) {
            Thread.onSpinWait();
        }
        assertThat(passed).isNotDone();
        return passed;
    }
}
