package dev.driftline.cli.stack;

/** The local stack cannot do what was asked. The message is written for the user. */
public final class StackException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    StackException(String message) {
        super(message);
    }
}
