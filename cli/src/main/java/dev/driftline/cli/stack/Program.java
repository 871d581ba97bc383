package dev.driftline.cli.stack;

import java.io.IOException;

/** Something that the supervisor keeps running. */
interface Program {
    String name();

    /** Whether the services depend on it. Servers are stopped last. */
    boolean isServer();

    /** Work to do before the supervisor starts, in the command's own short-lived JVM. */
    default void prepare(Progress progress) throws IOException, InterruptedException {}

    ProcessBuilder command() throws IOException, InterruptedException;

    /** Whether the process with this id has begun to serve. Answers within a few seconds. */
    boolean isReady(long pid);

    /** Asks the process to end in good order. */
    default void askToStop(ProcessHandle process) throws IOException, InterruptedException {
        process.destroy();
    }
}
