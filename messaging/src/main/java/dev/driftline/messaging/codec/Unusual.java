package dev.driftline.messaging.codec;

/** Gives up on an event, which Jackson then reads or writes, or refuses with the reason. */
final class Unusual extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unusual() {
        super(null, null, false, false);
    }
}
