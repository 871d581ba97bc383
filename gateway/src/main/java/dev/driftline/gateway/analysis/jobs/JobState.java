package dev.driftline.gateway.analysis.jobs;

/**
 * How far a job has come. One that goes well passes through the first three states, through the next two if its
 * buildings have a tail to share, and then ends. A transition that the state does not allow throws.
 */
enum JobState {
    /** A gateway is putting the portfolio on its topic. If none is, the job was cut off, and another attempt is due. */
    FREEZING,
    /** The plan is published, and the sums of some tasks are still to come. */
    SAMPLING,
    /** All sums are stored, and wait for a gateway to add them up. */
    MERGING,
    /** The worst years are being sampled again, for each building's share of them. */
    SAMPLING_TAIL,
    MERGING_TAIL,
    /** A task has failed. The job's owner is still to be told. */
    FAILING,
    /** Finished, failed, cancelled or replaced. The services are still to be told, and then the job is deleted. */
    ENDED;

    /** The first pass takes about this share of the time. */
    private static final double FIRST_PASS = 0.9;

    private static final double SECOND_PASS = 0.09;

    /** A plan has been published: the first, or that of the tail. */
    JobState planned() {
        return switch (this) {
            case FREEZING -> SAMPLING;
            case MERGING -> SAMPLING_TAIL;
            default -> throw refused("publish a plan");
        };
    }

    JobState allSumsStored() {
        return switch (this) {
            case SAMPLING -> MERGING;
            case SAMPLING_TAIL -> MERGING_TAIL;
            default -> throw refused("store sums");
        };
    }

    JobState taskFailed() {
        return fromSampling(FAILING, "fail in a task");
    }

    /** Its tasks seem lost, so it must start again. */
    JobState stalled() {
        return fromSampling(FREEZING, "stall");
    }

    boolean isSampling() {
        return this == SAMPLING || this == SAMPLING_TAIL;
    }

    /** Whether it waits for the sums of the first pass, or of the tail. */
    boolean awaits(boolean tail) {
        return this == (tail ? SAMPLING_TAIL : SAMPLING);
    }

    boolean awaitsMerging() {
        return this == MERGING || this == MERGING_TAIL;
    }

    /** The share of the whole job that is done, given the share of the current pass's tasks. */
    double progress(double shareOfTasks) {
        return switch (this) {
            case FREEZING, FAILING, ENDED -> 0;
            case SAMPLING, MERGING -> FIRST_PASS * shareOfTasks;
            case SAMPLING_TAIL, MERGING_TAIL -> FIRST_PASS + SECOND_PASS * shareOfTasks;
        };
    }

    private JobState fromSampling(JobState next, String verb) {
        if (!isSampling()) {
            throw refused(verb);
        }
        return next;
    }

    private IllegalStateException refused(String verb) {
        return new IllegalStateException("A job that is " + this + " cannot " + verb);
    }
}
