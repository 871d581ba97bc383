package dev.driftline.formats.exposure;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.finance.terms.OedTags;
import dev.driftline.engine.internal.finance.terms.StepTerms.Basis;
import dev.driftline.formats.exposure.LocationTerms.Group;
import dev.driftline.formats.exposure.LocationTerms.Part;
import dev.driftline.formats.exposure.LocationTerms.Term;
import dev.driftline.formats.exposure.columns.BuildingField;
import dev.driftline.formats.exposure.columns.ColumnMap;
import dev.driftline.formats.exposure.rows.BuildingRow;
import dev.driftline.formats.table.MissingValues;
import dev.driftline.formats.table.Table;
import dev.driftline.formats.terms.OedCells;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the perils and the financial terms in each row of an Open Exposure Data location file (Oasis LMF). */
final class OedTerms {
    private static final Pattern NEVER_APPLIED = Pattern.compile(
            "biwaitingperiod|bipoi|locparticipation|payoutbasis|isaggregate|percentcomplete|locinceptiondate|locexpirydate");
    private static final String FOR_OTHER_PERILS = " (for other perils)";

    private final ColumnMap header;
    private final int perilsCovered;
    private final int perilsOfTerms;
    private final int[] idParts;
    private final int[] purposeParts;
    private final int[] keyColumns;
    private final int conditionTag;
    private final List<TermColumns> termColumns = new ArrayList<>();
    /** Each column that is not applied, with the cells that change nothing. */
    private final Map<Integer, Pattern> neverApplied = new LinkedHashMap<>();

    /** The columns of one term. A minimum or a maximum has no type and no code. */
    private record TermColumns(Group group, Part part, int value, int type, int code) {
        boolean mayBeShare() {
            return part == Part.DEDUCTIBLE || part == Part.LIMIT;
        }
    }

    OedTerms(ColumnMap header, ImportOptions options) {
        this.header = header;
        perilsCovered = column("locperilscovered", "perils", false);
        perilsOfTerms = column("locperil", "perils of the terms", false);
        idParts = options.columns().containsKey(BuildingField.ID)
                ? new int[0]
                : IntStream.of(column("portnumber", "id", true), column("accnumber", "id", true))
                        .filter(column -> column >= 0)
                        .toArray();
        keyColumns = new int[] {header.find("portnumber"), header.find("accnumber"), header.find("locnumber")};
        conditionTag = column("condtag", "special conditions", true);
        purposeParts = new int[] {perilsCovered, perilsOfTerms, conditionTag, header.find("condnumber")};
        for (Group group : Group.values()) {
            addTerm(group, Part.DEDUCTIBLE, "locded", "deductible");
            addTerm(group, Part.LIMIT, "loclimit", "limit");
            addTerm(group, Part.MINIMUM, "locminded", "minimum deductible");
            addTerm(group, Part.MAXIMUM, "locmaxded", "maximum deductible");
        }
        for (int column = 0; column < header.names().size(); column++) {
            String key = Table.key(header.names().get(column));
            if (NEVER_APPLIED.matcher(key).matches()) {
                neverApplied.put(column, OedCells.neutral(key));
                header.describe(column, "not applied", true);
            }
        }
    }

    private int column(String key, String meaning, boolean tagged) {
        int column = header.find(key);
        header.describe(column, meaning, tagged);
        return column;
    }

    private void addTerm(Group group, Part part, String prefix, String meaning) {
        String suffix = group.suffix();
        TermColumns columns = new TermColumns(
                group,
                part,
                column(prefix + suffix, meaning, false),
                column(prefix + "type" + suffix, "type of " + meaning, false),
                column(prefix + "code" + suffix, "code of " + meaning, false));
        if (columns.value() >= 0) {
            termColumns.add(columns);
        }
    }

    List<Warning> warnings() {
        return perilsCovered >= 0
                ? List.of()
                : List.of(new Warning(
                        "oed-perils", "The file has no LocPerilsCovered, so every row is taken to cover earthquakes."));
    }

    /** Empty for a row without a number. A location's number is unique only within its portfolio and account. */
    String id(BuildingRow row) {
        return row.has(BuildingField.ID) ? writtenId(row).map(OedTags::key).collect(Collectors.joining(":")) : "";
    }

    /** Whether a part of the id is written as 10.0, as a program that takes it for a number saves 10. */
    boolean idHasPointZero(BuildingRow row) {
        return writtenId(row).anyMatch(part -> !part.equals(OedTags.key(part)));
    }

    private Stream<String> writtenId(BuildingRow row) {
        return Stream.concat(IntStream.of(idParts).mapToObj(row::text), Stream.of(row.text(BuildingField.ID)));
    }

    /** The perils and the condition that a row is for, which tell it from the other rows of its location. */
    String purpose(BuildingRow row) {
        return IntStream.of(purposeParts).mapToObj(row::text).collect(Collectors.joining("\n"));
    }

    boolean coversShaking(BuildingRow row) {
        return perilsCovered < 0 || OedCells.namesShaking(row.text(perilsCovered));
    }

    void requireShaking(BuildingRow row) {
        if (!coversShaking(row)) {
            throw row.fault(
                    perilsCovered,
                    "is " + Problems.quote(row.text(perilsCovered))
                            + ", which does not cover earthquake shaking (QEQ, QQ1 or AA1)");
        }
    }

    LocationTerms read(BuildingRow row) {
        List<String> unapplied = new ArrayList<>();
        neverApplied.forEach((column, neutral) -> {
            if (!neutral.matcher(row.text(column)).matches() && !MissingValues.isMark(row.text(column))) {
                unapplied.add(header.names().get(column));
            }
        });
        List<Term> terms = new ArrayList<>();
        for (TermColumns columns : termColumns) {
            Term term = term(row, columns, unapplied);
            if (term != null) {
                terms.add(term);
            }
        }
        requireOrderedBounds(row, terms);
        return new LocationTerms(terms, List.of(OedTags.label(row.text(conditionTag))), unapplied);
    }

    private void requireOrderedBounds(BuildingRow row, List<Term> terms) {
        for (int i = 1; i < terms.size(); i++) {
            Term least = terms.get(i - 1);
            Term most = terms.get(i);
            if (least.part() == Part.MINIMUM
                    && most.part() == Part.MAXIMUM
                    && least.group() == most.group()
                    && most.stated() < least.stated()) {
                throw row.fault(header.names().indexOf(most.column()), "must not be below " + least.column());
            }
        }
    }

    /** Null for a term that is not applied, and for 0, which is how OED writes "no such term". */
    private @Nullable Term term(BuildingRow row, TermColumns columns, List<String> unapplied) {
        double stated = row.size(columns.value());
        if (stated == 0) {
            return null;
        }
        String name = header.names().get(columns.value());
        if (!OedCells.includesShaking(row.text(perilsOfTerms))) {
            unapplied.add(name + FOR_OTHER_PERILS);
            return null;
        } else if (row.size(columns.code()) != 0) {
            unapplied.add(name + " (code " + row.text(columns.code()) + ")");
            return null;
        }
        boolean percentage = row.isShare(columns.value());
        Basis basis =
                percentage && columns.mayBeShare() && row.text(columns.type()).isEmpty()
                        ? Basis.SHARE_OF_VALUE
                        : OedCells.basis(row.size(columns.type()), fault -> row.fault(columns.type(), fault));
        OedCells.requireFit(stated, percentage, basis, fault -> row.fault(columns.value(), fault));
        return new Term(columns.group(), columns.part(), name, stated, basis);
    }

    /** Writes the tags by which the building joins its account and its treaties. */
    void putTags(BuildingRow row, LocationTerms terms, ObjectNode submission) {
        ObjectNode tags = submission.withObjectProperty("tags");
        for (int column : keyColumns) {
            if (!row.text(column).isEmpty()) {
                tags.put(header.names().get(column), OedTags.key(row.text(column)));
            }
        }
        if (!terms.conditionTags().equals(List.of(""))) {
            tags.put(header.names().get(conditionTag), OedTags.join(terms.conditionTags()));
        }
        List<String> unapplied = terms.unapplied().stream()
                .filter(name -> !name.endsWith(FOR_OTHER_PERILS))
                .toList();
        if (!unapplied.isEmpty()) {
            tags.put(OedTags.NOT_APPLIED, OedTags.join(unapplied));
        }
        if (tags.isEmpty()) {
            submission.remove("tags");
        }
    }
}
