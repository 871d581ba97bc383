package dev.driftline.gateway.portfolio.assessments;

/** An assessment from the database: its JSON, byte for byte as it left loss-service. */
public final class StoredAssessment {
    private final boolean finished;
    private final byte[] document;

    StoredAssessment(boolean finished, byte[] document) {
        this.finished = finished;
        this.document = document;
    }

    public boolean finished() {
        return finished;
    }

    /** The JSON. Do not change the array. */
    public byte[] document() {
        return document;
    }
}
