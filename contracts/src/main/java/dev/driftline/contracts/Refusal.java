package dev.driftline.contracts;

import dev.driftline.contracts.check.Problem;
import java.util.List;

/** Says that a building cannot be assessed, and why. Thrown in a service, it becomes a {@code failed} result. */
public class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String code;

    /**
     * Makes a refusal.
     *
     * @param code a constant in kebab case; it labels a metric, so it must not hold the user's data
     * @param detail a sentence for the user
     */
    public Refusal(String code, String detail) {
        super(detail, null, false, false);
        this.code = code;
    }

    public String code() {
        return code;
    }

    public String detail() {
        return String.valueOf(getMessage());
    }

    /** The fields at fault, where the refusal is about particular fields. */
    public List<Problem> problems() {
        return List.of();
    }
}
