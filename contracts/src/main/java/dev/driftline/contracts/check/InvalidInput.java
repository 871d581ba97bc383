package dev.driftline.contracts.check;

import dev.driftline.contracts.Refusal;
import java.util.List;

/** A document that breaks the contract, with each fault that was found. */
public final class InvalidInput extends Refusal {
    private static final long serialVersionUID = 1L;

    private final transient List<Problem> problems;

    public InvalidInput(String code, List<Problem> problems) {
        super(code, problems.get(0) + (problems.size() > 1 ? " (and " + (problems.size() - 1) + " more)" : ""));
        this.problems = List.copyOf(problems);
    }

    public static InvalidInput at(String pointer, String detail) {
        return new InvalidInput(Problems.CODE, List.of(new Problem(pointer, detail)));
    }

    @Override
    public List<Problem> problems() {
        return problems;
    }
}
