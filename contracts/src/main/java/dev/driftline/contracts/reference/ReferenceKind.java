package dev.driftline.contracts.reference;

import com.fasterxml.jackson.annotation.JsonProperty;

/** The kinds of uploaded reference data. Each has its own names. */
public enum ReferenceKind {
    @JsonProperty("hazard-maps")
    HAZARD_MAP("hazard map"),
    @JsonProperty("fragility-sets")
    FRAGILITY_SET("fragility set"),
    @JsonProperty("records")
    RECORD("record"),
    @JsonProperty("source-models")
    SOURCE_MODEL("source model");

    private final String noun;

    ReferenceKind(String noun) {
        this.noun = noun;
    }

    /** What a sentence calls one, such as "hazard map". */
    public String noun() {
        return noun;
    }

    /** What routes and keys call them, such as {@code hazard-maps}. */
    public String path() {
        return noun.replace(' ', '-') + "s";
    }
}
