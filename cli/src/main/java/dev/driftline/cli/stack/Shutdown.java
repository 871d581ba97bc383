package dev.driftline.cli.stack;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Stops a stack's recorded processes: the services first, so that they can finish their writes, then the servers. */
final class Shutdown {
    static final Duration GRACE = Duration.ofSeconds(20);

    /** A service that is still waiting for its servers has nothing to finish. */
    private static final Duration GRACE_BEFORE_READY = Duration.ofSeconds(2);

    private Shutdown() {}

    /** Returns the names of the processes that were running. */
    static List<String> stop(DataFolder data, List<Program> programs) throws IOException, InterruptedException {
        List<String> stopped = new ArrayList<>();
        for (boolean servers : new boolean[] {false, true}) {
            List<ProcessRecord> stopping = new ArrayList<>();
            for (Program program : programs) {
                Optional<ProcessRecord> living = ProcessRecord.living(data, program.name());
                Optional<ProcessHandle> handle = living.flatMap(ProcessRecord::handle);
                if (program.isServer() == servers && handle.isPresent()) {
                    program.askToStop(handle.get());
                    stopping.add(living.orElseThrow());
                }
            }
            Instant asked = Instant.now();
            for (ProcessRecord process : stopping) {
                process.awaitEnd(asked.plus(servers || process.ready() ? GRACE : GRACE_BEFORE_READY));
                stopped.add(process.name());
            }
        }
        return stopped;
    }
}
