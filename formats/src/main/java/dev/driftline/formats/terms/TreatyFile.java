package dev.driftline.formats.terms;

import dev.driftline.contracts.check.Problems;
import dev.driftline.engine.internal.finance.terms.Treaty;
import dev.driftline.formats.table.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads an OED reinsurance info file, in which each row is a treaty or one layer of it. */
final class TreatyFile {
    private static final Pattern NEVER_APPLIED = Pattern.compile(
            "aggattachment|agglimit|aggperiod|reinstatement.*|occfranchiseded|occreversefranchise|treatyshare"
                    + "|reinsinceptiondate|reinsexpirydate|attachmentbasis|usereinsdates|deemedpercentplaced|reinsfxrate");

    private final TermsTable table;
    private final int number;
    private final int layerNumber;
    private final int type;
    private final int riskLevel;
    private final int priority;
    private final int peril;
    private final int currency;
    private final int ceded;
    private final int placed;
    private final int riskAttachment;
    private final int riskLimit;
    private final int occAttachment;
    private final int occLimit;
    private final List<Treaty> treaties = new ArrayList<>();
    private final Map<List<String>, Long> lines = new HashMap<>();

    private TreatyFile(TermsTable table) {
        this.table = table;
        number = table.requiredColumn("ReinsNumber");
        layerNumber = table.column("ReinsLayerNumber");
        type = table.requiredColumn("ReinsType");
        riskLevel = table.column("RiskLevel");
        priority = table.requiredColumn("InuringPriority");
        peril = table.column("ReinsPeril");
        currency = table.column("ReinsCurrency");
        ceded = table.column("CededPercent");
        placed = table.column("PlacedPercent");
        riskAttachment = table.column("RiskAttachment");
        riskLimit = table.column("RiskLimit");
        occAttachment = table.column("OccAttachment");
        occLimit = table.column("OccLimit");
        table.neverApplies(NEVER_APPLIED);
    }

    static List<Treaty> read(TermsTable table) {
        TreatyFile file = new TreatyFile(table);
        table.forEach(file::add);
        return file.treaties;
    }

    private void add(Row row) {
        if (row.isMissing(priority)) {
            throw row.fault(priority, "is empty, but every treaty needs its place in the order");
        }
        Treaty.Type kind = typeOf(row);
        String code = table.currency(row, currency);
        List<String> notApplied = new ArrayList<>();
        table.addNotApplied(row, notApplied);
        if (kind == Treaty.Type.AXL) {
            notApplied.add("An aggregate excess of loss treaty (AXL)");
        }
        if (kind == Treaty.Type.SS && table.share(row, ceded) != 1) {
            notApplied.add("CededPercent in the info file, for type SS,");
        }
        Treaty treaty = new Treaty(
                table.requiredKey(row, number),
                row.line(),
                kind,
                riskLevelOf(row),
                table.whole(row, priority, 0),
                code,
                table.share(row, ceded),
                table.share(row, placed),
                term(row, riskAttachment, code, kind, kind.hasRiskAttachment(), notApplied),
                term(row, riskLimit, code, kind, kind.hasRiskLimit(), notApplied),
                term(row, occAttachment, code, kind, kind.hasOccAttachment(), notApplied),
                term(row, occLimit, code, kind, kind.hasOccLimit(), notApplied),
                table.includesShaking(row, peril),
                notApplied);
        if (treaty.coversPeril()) {
            requireNew(row, treaty);
        } else {
            notApplied.clear();
        }
        treaties.add(treaty);
    }

    /** A row that was pasted twice would recover twice. */
    private void requireNew(Row row, Treaty treaty) {
        List<String> key = new ArrayList<>(List.of(treaty.reinsNumber()));
        for (int column : new int[] {
            layerNumber, type, riskLevel, priority, ceded, placed, riskAttachment, riskLimit, occAttachment, occLimit
        }) {
            key.add(row.text(column));
        }
        Long earlier = lines.putIfAbsent(key, row.line());
        if (earlier != null) {
            throw row.fault(number, "repeats the treaty of line " + earlier + ". Give each layer a ReinsLayerNumber");
        }
    }

    /** Names a term that this type of treaty does not have. */
    private double term(
            Row row, int column, @Nullable String code, Treaty.Type kind, boolean applies, List<String> notApplied) {
        double amount = table.amount(row, column, code);
        if (amount > 0 && !applies && kind != Treaty.Type.AXL) {
            notApplied.add(table.name(column) + ", for type " + kind + ",");
        }
        return amount;
    }

    private Treaty.Type typeOf(Row row) {
        for (Treaty.Type known : Treaty.Type.values()) {
            if (known.name().equalsIgnoreCase(row.text(type))) {
                return known;
            }
        }
        throw row.fault(type, "must be FAC, QS, SS, PR, CXL or AXL, but is " + Problems.quote(row.text(type)));
    }

    private Treaty.RiskLevel riskLevelOf(Row row) {
        return switch (row.isMissing(riskLevel) ? "" : row.text(riskLevel).toUpperCase(Locale.ROOT)) {
            case "LOC" -> Treaty.RiskLevel.LOC;
            case "LGR" -> Treaty.RiskLevel.LGR;
            case "POL" -> Treaty.RiskLevel.POL;
            case "ACC" -> Treaty.RiskLevel.ACC;
            case "", "SEL" -> Treaty.RiskLevel.PORTFOLIO;
            default ->
                throw row.fault(
                        riskLevel,
                        "must be LOC, LGR, POL, ACC or empty, but is " + Problems.quote(row.text(riskLevel)));
        };
    }
}
