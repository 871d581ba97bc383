package dev.driftline.gateway.analysis.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class JobStateTest {
    @Test
    void aJobWithATailIsSampledAndMergedTwiceAndItsProgressNeverFalls() {
        JobState sampling = JobState.FREEZING.planned();
        JobState merging = sampling.allSumsStored();
        JobState tail = merging.planned();
        JobState last = tail.allSumsStored();

        assertThat(List.of(merging, last)).allMatch(JobState::awaitsMerging);
        assertThat(List.of(
                        JobState.FREEZING.progress(0),
                        sampling.progress(0.5),
                        merging.progress(1),
                        tail.progress(0),
                        last.progress(1)))
                .isSorted()
                .allMatch(progress -> progress < 1);
        assertThatThrownBy(last::planned).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void onlyThePassThatIsBeingSampledTakesSums() {
        assertThat(JobState.values()).filteredOn(state -> state.awaits(false)).containsExactly(JobState.SAMPLING);
        assertThat(JobState.values()).filteredOn(state -> state.awaits(true)).containsExactly(JobState.SAMPLING_TAIL);
    }

    @Test
    void aJobThatHasEndedNeitherFailsNorStalls() {
        assertThat(JobState.SAMPLING_TAIL.stalled()).isEqualTo(JobState.FREEZING);
        assertThatThrownBy(JobState.ENDED::taskFailed).hasMessageContaining("ENDED");
        assertThatThrownBy(JobState.ENDED::stalled).hasMessageContaining("ENDED");
    }
}
