package dev.driftline.formats.reference;

import dev.driftline.contracts.submission.Structure;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.nrml.NrmlElement;
import dev.driftline.formats.table.Table;
import dev.driftline.formats.text.PlainValues;
import dev.driftline.formats.text.Words;
import dev.driftline.formats.upload.ReadContext;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads the names of limit states, and matches those of one file to those of another. */
final class LimitStates {
    private static final int LONGEST_NAME = 100;

    private LimitStates() {}

    /** The names in a model's {@code limitStates}; {@code earlier} are those that it has given already. */
    static List<String> read(NrmlElement part, List<String> earlier) {
        List<String> names = PlainValues.split(part.text().replace(',', ' '));
        if (!earlier.isEmpty()
                || names.isEmpty()
                || names.size() > Structure.MOST_LIMIT_STATES
                || Set.copyOf(names).size() < names.size()
                || names.stream().anyMatch(name -> name.length() > LONGEST_NAME)) {
            throw part.fault("must stand once, and name 1 to " + Structure.MOST_LIMIT_STATES + " different states");
        }
        return names;
    }

    /** A function's elements in the order of the model's limit states, whatever theirs is. */
    static List<NrmlElement> inOrder(NrmlElement function, String element, List<String> limitStates) {
        List<NrmlElement> given = function.all(element);
        List<String> states = given.stream().map(state -> state.attribute("ls")).toList();
        if (states.size() != limitStates.size() || !states.containsAll(limitStates)) {
            throw function.fault("must have one curve for each of " + Words.some(limitStates) + ", but has "
                    + (states.isEmpty() ? "none" : Words.some(states)));
        }
        return limitStates.stream()
                .map(state -> given.get(states.indexOf(state)))
                .toList();
    }

    /**
     * The place in {@code given} of each of the set's states: by name; or in order, where a state is only spelt
     * otherwise, as "extreme" for "extensive".
     */
    static int[] match(List<String> ofSet, List<String> given, ReadContext context) {
        List<String> keys = given.stream().map(Table::key).toList();
        int[] byName = ofSet.stream().map(Table::key).mapToInt(keys::indexOf).toArray();
        boolean distinct = Set.copyOf(keys).size() == keys.size();
        if (distinct && Arrays.stream(byName).allMatch(place -> place >= 0)) {
            return byName;
        }
        if (given.size() != ofSet.size()
                || IntStream.range(0, byName.length).anyMatch(i -> byName[i] >= 0 && byName[i] != i)) {
            throw new UnreadableFile(
                    "The table's states are " + Words.some(given) + ", but the set's are " + Words.some(ofSet) + ".");
        }
        context.warn(
                "states-by-order",
                "Took the table's states " + Words.some(given) + " as the set's " + Words.some(ofSet) + ".");
        return IntStream.range(0, byName.length).toArray();
    }
}
