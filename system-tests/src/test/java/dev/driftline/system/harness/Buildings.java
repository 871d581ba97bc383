package dev.driftline.system.harness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.UUID;

/** Submissions for tests. Each has a portfolio of its own, so tests that share a stack never meet. */
public final class Buildings {
    private Buildings() {}

    public static String freshName() {
        return "t-" + UUID.randomUUID();
    }

    /** A valid submission that goes through every stage, to be changed as the test needs. */
    public static ObjectNode plain() {
        return (ObjectNode) Json.parse("""
                {"portfolio": "%s", "buildingId": "b1",
                 "hazard": {"type": "curve", "im": "PGA", "years": 50,
                            "levels": [0.04, 0.12, 0.3, 0.7], "poes": [0.7, 0.25, 0.05, 0.004]},
                 "structure": {"type": "lognormal", "im": "PGA",
                               "medians": [0.2, 0.35, 0.7, 1.2], "betas": [0.5, 0.5, 0.5, 0.5]},
                 "exposure": {"currency": "EUR", "value": 2500000}}""".formatted(freshName()));
    }

    /** The key of the building's records on every topic. */
    public static String key(JsonNode submission) {
        return Json.text(submission, "/portfolio") + "/" + Json.text(submission, "/buildingId");
    }
}
