package dev.driftline.cli.stack;

/** Tells the user, a line at a time, what is going on. */
@FunctionalInterface
public interface Progress {
    void say(String line);
}
