package dev.driftline.cli;

/** A command cannot go on with what it was given. The message is written for the user. */
final class CommandException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    CommandException(String message) {
        super(message);
    }
}
