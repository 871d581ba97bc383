package dev.driftline.formats.exposure;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.contracts.catalog.Catalog;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.result.Warning;
import dev.driftline.formats.exposure.codes.UnknownCodes;
import dev.driftline.formats.exposure.columns.BuildingField;
import dev.driftline.formats.exposure.columns.ColumnConvention;
import dev.driftline.formats.exposure.columns.ColumnMap;
import dev.driftline.formats.exposure.rows.BuildingRow;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes the exposure of each row of a file: its money, its people and its policy. */
final class ExposureBuilder {
    private static final List<BuildingField> PERIODS =
            List.of(BuildingField.DAY, BuildingField.NIGHT, BuildingField.TRANSIT);
    private static final List<BuildingField> TERMS = List.of(BuildingField.DEDUCTIBLE, BuildingField.LIMIT);
    private static final Warning NO_VALUE =
            new Warning("no-value", "The row gives no value, so the building gets damage, and no loss or casualties.");
    private static final Warning ZERO_VALUE = new Warning(
            "no-value",
            "The row gives no value for the structure, which counts as 0. The rest of the row is assessed.");
    private static final Warning PEOPLE_LEFT_OUT = new Warning(
            "no-value",
            "The row gives people, but no value or currency, so the building gets damage and no casualties."
                    + " With the option 'currency', its value counts as 0 and its people are assessed.");

    private final ColumnMap header;
    private final ImportOptions options;
    private final AmountColumns amountColumns;
    private final RowCurrency currencies;
    private final String costs;

    ExposureBuilder(ColumnMap header, ImportOptions options) {
        this.header = header;
        this.options = options;
        this.amountColumns = new AmountColumns(header);
        this.currencies = new RowCurrency(
                header, options.get("currency"), amountColumns.first().orElse(null));
        this.costs = requireNonNullElse(options.get("costs"), "aggregated");
    }

    /** What holds for the file as a whole. */
    List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>(amountColumns.warnings());
        warnings.addAll(currencies.warnings());
        return warnings;
    }

    /** Null for a row that gives nothing to lose. {@code oed} is null in other conventions than OED. */
    @Nullable
    ObjectNode of(BuildingRow row, @Nullable LocationTerms oed, List<Warning> notes) {
        BuildingField source = amountColumns.source();
        boolean valued = source != null && row.has(source);
        if (!valued && oed != null) {
            notes.add(new Warning("empty-tiv", "BuildingTIV is empty, which OED reads as 0."));
        } else if (!valued) {
            Warning note = withoutValue(row, source);
            notes.add(note);
            if (!note.equals(ZERO_VALUE)) {
                return null;
            }
        }
        String currency = currencies.of(row, notes);
        Amounts amounts = amountColumns.read(row, currency, notes).times(units(row));
        ObjectNode exposure = JsonNodeFactory.instance.objectNode().put("currency", currency);
        putAmounts(row, amounts, exposure);
        putOccupancy(row, exposure, notes);
        putOccupants(row, exposure, notes);
        if (oed != null) {
            exposure.set("policy", Json.mapper().valueToTree(oed.policy(amounts)));
        }
        for (BuildingField term : TERMS) {
            if (row.has(term)) {
                exposure.withObjectProperty("policy")
                        .put(term.label(), row.moneyOrShare(header.column(term), currency, amounts.value()));
            }
        }
        return exposure;
    }

    /**
     * Says what becomes of a row without a value. A file may list only contents or people. But an empty value beside other
     * money is more likely a mistake, so that row is rejected.
     */
    private Warning withoutValue(BuildingRow row, @Nullable BuildingField source) {
        Optional<BuildingField> other = amountColumns.firstOther(row);
        if (source == null && other.isPresent()) {
            return ZERO_VALUE;
        }
        other.or(() -> TERMS.stream().filter(row::has).findFirst()).ifPresent(field -> {
            throw row.fault(
                    requireNonNullElse(source, BuildingField.VALUE),
                    "is needed, since the row gives " + header.name(field));
        });
        if (!row.has(BuildingField.OCCUPANTS)
                && !row.has(BuildingField.RESIDENTS)
                && PERIODS.stream().noneMatch(row::has)) {
            return NO_VALUE;
        }
        return currencies.isGiven(row) ? ZERO_VALUE : PEOPLE_LEFT_OUT;
    }

    private static void putAmounts(BuildingRow row, Amounts amounts, ObjectNode exposure) {
        exposure.put("value", amounts.value());
        if (amounts.nonstructural() > 0) {
            exposure.withObjectProperty("valueParts").put("nonstructural", amounts.nonstructural());
        }
        if (amounts.otherStructures() > 0) {
            exposure.withObjectProperty("valueParts").put("otherStructures", amounts.otherStructures());
        }
        if (row.has(BuildingField.CONTENTS)) {
            exposure.put("contents", amounts.contents());
        }
        if (amounts.interruption() > 0) {
            exposure.put("interruption", amounts.interruption());
        }
    }

    /** What the row's costs are multiplied by. */
    private double units(BuildingRow row) {
        return (costs.contains("asset") ? factor(row, BuildingField.NUMBER) : 1)
                * (costs.contains("area") ? factor(row, BuildingField.AREA) : 1);
    }

    private double factor(BuildingRow row, BuildingField field) {
        if (!row.has(field)) {
            throw row.fault(field, "is needed, since the costs are " + costs);
        }
        return row.size(header.column(field));
    }

    /** Only our own column must hold Hazus's codes. Other conventions have many that Hazus has no word for. */
    private void putOccupancy(BuildingRow row, ObjectNode exposure, List<Warning> notes) {
        String code = row.text(BuildingField.OCCUPANCY);
        String occupancy = code.isEmpty() ? null : options.mappings().occupancy(code);
        boolean unmapped = occupancy == null && !UnknownCodes.isOccupancy(code);
        if (unmapped && header.convention() == ColumnConvention.PLAIN) {
            throw row.fault(
                    BuildingField.OCCUPANCY,
                    Catalog.unknownOccupancy(code) + " The option occupancy.CODE=RES1 maps a code");
        }
        if (occupancy == null) {
            occupancy = options.get("occupancy");
            if (unmapped) {
                notes.add(new Warning(
                        "unknown-occupancy",
                        "No Hazus occupancy is known for " + Problems.quote(code) + ", so the default is taken."));
            }
        }
        if (occupancy != null) {
            exposure.put("occupancy", occupancy);
        }
    }

    /** Without a figure of its own, the mean is that of the periods of the day that are given, as OpenQuake takes it. */
    private void putOccupants(BuildingRow row, ObjectNode exposure, List<Warning> notes) {
        DoubleSummaryStatistics periods = new DoubleSummaryStatistics();
        for (BuildingField period : PERIODS) {
            if (row.has(period)) {
                double people = row.size(header.column(period));
                exposure.withObjectProperty("occupantsByPeriod").put(period.label(), people);
                periods.accept(people);
            }
        }
        if (row.has(BuildingField.OCCUPANTS)) {
            exposure.put("occupants", row.number(BuildingField.OCCUPANTS));
        } else if (periods.getCount() > 0) {
            exposure.put("occupants", periods.getAverage());
        } else if (row.has(BuildingField.RESIDENTS)) {
            exposure.put("occupants", row.size(header.column(BuildingField.RESIDENTS)));
            notes.add(new Warning(
                    "occupants",
                    "All the people of " + header.name(BuildingField.RESIDENTS)
                            + " are taken to be indoors at every hour, which overstates casualties."));
        }
    }
}
