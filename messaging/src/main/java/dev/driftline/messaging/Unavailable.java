package dev.driftline.messaging;

import org.jspecify.annotations.Nullable;

/** Kafka or the database did not answer. The same work may succeed later. */
public final class Unavailable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Unavailable(String server, @Nullable Throwable cause) {
        super(server + " is not available", cause);
    }
}
