package dev.driftline.cli.stack;

import java.util.List;

/**
 * A local stack of which at least one process runs.
 *
 * @param url the gateway's address
 * @param kafka the bootstrap servers
 * @param database the JDBC address, without credentials
 * @param processes those that run
 * @param missing the names of those that should run, and do not
 */
public record StackStatus(String url, String kafka, String database, List<Member> processes, List<String> missing) {
    /** A running process. It is ready once it has begun to serve. */
    public record Member(String name, long pid, boolean ready, int restarts) {}

    public boolean isReady() {
        return missing.isEmpty() && processes.stream().allMatch(Member::ready);
    }

    /** False if the supervisor was killed and left its processes behind. */
    public boolean isSupervised() {
        return !missing.contains(Supervisor.NAME);
    }
}
