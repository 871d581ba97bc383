package dev.driftline.formats.upload;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.result.Warning;
import dev.driftline.formats.LimitExceeded;
import dev.driftline.formats.text.Words;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The state of reading one upload: its options, what was noticed, and how much has been taken into memory. */
public final class ReadContext {
    /** What a name or a row costs in memory, beside its numbers. */
    private static final int NUMBERS_PER_ENTRY = 40;

    private static final int MOST_WARNINGS_OF_A_SORT = 30;

    private final ReadOptions options;
    private final int mostNumbers;
    private final long mostRuptures;
    private final Set<Warning> warnings = new LinkedHashSet<>();
    private long numbers;

    /** Starts each message while an entry of a zip is read. */
    private String place = "";

    /** A context in which a source model may have any number of ruptures. */
    public ReadContext(ReadOptions options, int mostNumbers) {
        this(options, mostNumbers, Long.MAX_VALUE);
    }

    public ReadContext(ReadOptions options, int mostNumbers, long mostRuptures) {
        this.mostRuptures = mostRuptures;
        this.options = options;
        this.mostNumbers = mostNumbers;
    }

    public ReadOptions options() {
        return options;
    }

    public long mostRuptures() {
        return mostRuptures;
    }

    public void warn(String code, String detail) {
        warnings.add(new Warning(code, place + detail));
    }

    public void warn(List<Warning> others) {
        others.forEach(warning -> warn(warning.code(), warning.detail()));
    }

    /** Gives a warning for each of the first details, and one that counts the rest. */
    public void warnOfEach(String code, List<String> details) {
        details.stream().limit(MOST_WARNINGS_OF_A_SORT).forEach(detail -> warn(code, detail));
        if (details.size() > MOST_WARNINGS_OF_A_SORT) {
            warn(code, "The same holds for " + (details.size() - MOST_WARNINGS_OF_A_SORT) + " more.");
        }
    }

    /** Gives one warning, which ends with the names, if there are any. */
    public void warnOfAny(String code, String start, Stream<String> names) {
        List<String> all = names.toList();
        if (!all.isEmpty()) {
            warn(code, start + Words.some(all) + ".");
        }
    }

    /** Reads an entry of a zip, and names it in its warnings and its refusal. A file by itself has an empty name. */
    public <T> T within(String entry, Supplier<T> read) {
        place = entry.isEmpty() ? "" : entry + ": ";
        try {
            return read.get();
        } catch (Refusal e) {
            throw entry.isEmpty() ? e : new Refusal(e.code(), place + e.detail());
        } finally {
            place = "";
        }
    }

    public List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    /** Counts numbers that are about to be kept, and refuses the file once they are too many. */
    public void count(long more) {
        numbers += more;
        if (numbers > mostNumbers) {
            throw new LimitExceeded(
                    "The reference data of one name", mostNumbers, "numbers", "DRIFTLINE_REFERENCE_MAX_NUMBERS");
        }
    }

    /** Counts the finished content, which may keep parts of the earlier one, in place of what was read. */
    public void recount(long all) {
        numbers = 0;
        count(all);
    }

    /** Counts an entry that has a name, and {@code count} numbers. */
    public void countNamed(String name, long count) {
        count(NUMBERS_PER_ENTRY + name.length() / 4 + count);
    }
}
