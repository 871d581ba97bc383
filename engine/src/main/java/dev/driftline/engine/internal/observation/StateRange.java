package dev.driftline.engine.internal.observation;

import dev.driftline.contracts.impact.SafetyTag;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The damage states that an observation allows, numbered from 0 for no damage. Both ends are included. */
public record StateRange(int first, int last) {
    public static StateRange of(int state) {
        return new StateRange(state, state);
    }

    /** On a scale of so many states, red is the worst, yellow the one before it, and green the rest. */
    public static StateRange of(SafetyTag tag, int states) {
        return switch (tag) {
            case RED -> of(states - 1);
            case YELLOW -> of(states - 2);
            case GREEN -> new StateRange(0, Math.max(0, states - 3));
        };
    }

    /** The state with this name, in any letter case, or else with this number. Empty if the scale has none. */
    public static Optional<StateRange> named(String state, List<String> scale) {
        OptionalInt found = IntStream.range(0, scale.size())
                .filter(i -> scale.get(i).equalsIgnoreCase(state))
                .findFirst();
        if (found.isEmpty()) {
            found = IntStream.range(0, scale.size())
                    .filter(i -> state.equals(Integer.toString(i)))
                    .findFirst();
        }
        return found.stream().mapToObj(StateRange::of).findFirst();
    }

    int size() {
        return last - first + 1;
    }

    /** The probabilities given that the state is within this range. */
    double[] confine(double[] probabilities) {
        double[] confined = new double[probabilities.length];
        double within = Arrays.stream(probabilities, first, last + 1).sum();
        if (within > 0) {
            for (int state = first; state <= last; state++) {
                confined[state] = probabilities[state] / within;
            }
        } else {
            confined[last] = 1; // only a green tag spans several states, and its building was thought to be worse
        }
        return confined;
    }
}
