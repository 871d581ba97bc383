package dev.driftline.cli.client;

/** A request came to nothing. The message is written for the user. */
public final class GatewayException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final String body;

    GatewayException(String message) {
        this(message, 0, "");
    }

    GatewayException(String message, int status, String body) {
        super(message);
        this.status = status;
        this.body = body;
    }

    /** The gateway's RFC 9457 problem as JSON, or an empty string if it sent none. */
    public String problem() {
        return body;
    }

    /** Whether the gateway answered that it has too much to do just now. */
    public boolean isBusy() {
        return status == 429;
    }

    /** Whether the same request may succeed later: the gateway was out of reach, busy or restarting. */
    boolean isPassing() {
        return status == 0 || status == 429 || status >= 502;
    }
}
