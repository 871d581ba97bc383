package dev.driftline.contracts.check;

/**
 * The configurable limits that the checks of a document hold it to. They are the same throughout a process, which sets
 * them as it starts.
 *
 * @param depth how deep a user's JSON may nest
 * @param samples the most samples of a portal frame's simulation
 */
public record Limits(int depth, int samples) {
    public static final int USUAL_DEPTH = 32;
    public static final int USUAL_SAMPLES = 200_000;

    private static volatile Limits inForce = new Limits(USUAL_DEPTH, USUAL_SAMPLES);

    public Limits {
        // Jackson writes nothing deeper than 1000.
        if (depth < 1 || depth > 1000 || samples < 1) {
            throw new IllegalArgumentException(
                    "DRIFTLINE_SUBMISSION_MAX_DEPTH must be from 1 to 1000, and DRIFTLINE_SUBMISSION_MAX_SAMPLES positive.");
        }
    }

    public static Limits inForce() {
        return inForce;
    }

    public static void enforce(Limits limits) {
        inForce = limits;
    }
}
