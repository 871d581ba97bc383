package dev.driftline.formats.terms;

import dev.driftline.contracts.check.Problems;
import dev.driftline.engine.internal.finance.terms.Account;
import dev.driftline.engine.internal.finance.terms.OedTags;
import dev.driftline.engine.internal.finance.terms.ScopeField;
import dev.driftline.engine.internal.finance.terms.StepTerms;
import dev.driftline.formats.table.Row;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads an OED account file. A layer has a row for each of its conditions and perils, anywhere in the file. The first that covers
 * shaking gives the layer's own numbers, and the first that states a step's terms for shaking gives those.
 */
final class AccountFile {
    private static final Pattern NEVER_APPLIED = Pattern.compile(
            "acc(ded|minded|maxded|limit)[1-6].*|accparticipation|(cond|pol)(ded|minded|maxded|limit)[1-5].*"
                    + "|layeragg.*|polinceptiondate|polexpirydate|hoursclause"
                    + "|steptriggertype|stepnumber|trigger.*|payout.*|deductible(building|contents).*|extraexpense.*"
                    + "|debrisremoval.*|minimumtiv|scalefactor|islimitatdamage");

    private static final String OTHER_PERILS = "Cover for other perils than shaking";
    private static final String ROWS_DIFFER = "oed-rows-differ";

    private final TermsTable table;
    private final int portNumber;
    private final int accNumber;
    private final int polNumber;
    private final int layerNumber;
    private final int currency;
    private final int perilsCovered;
    private final int attachment;
    private final int limit;
    private final int participation;
    private final int tag;
    private final int priority;
    private final int conditionClass;
    private final StepColumns policyTerms;
    private final StepColumns conditionTerms;
    private final Map<ScopeField, Integer> labels = new EnumMap<>(ScopeField.class);
    private final Map<List<String>, AccountRows> accounts = new LinkedHashMap<>();

    private static final class AccountRows {
        final long firstRow;
        final Map<List<String>, LayerRows> layers = new LinkedHashMap<>(4);

        /** Each tag's first condition, which fixes its priority. */
        final Map<String, Account.Condition> tags = new HashMap<>(4);

        final Set<String> notApplied = new TreeSet<>();

        @Nullable
        String currency;

        AccountRows(long firstRow) {
            this.firstRow = firstRow;
        }
    }

    private static final class LayerRows {
        final Map<String, Account.Condition> conditions = new LinkedHashMap<>(4);

        /** Null until a row covers shaking. */
        @Nullable
        Band band;

        @Nullable
        StepTerms terms;

        Map<ScopeField, String> labels = Map.of();
        boolean restricted;
    }

    private record Band(double attachment, double limit, double participation) {}

    private AccountFile(TermsTable table) {
        this.table = table;
        portNumber = table.column("PortNumber");
        accNumber = table.requiredColumn("AccNumber");
        polNumber = table.requiredColumn("PolNumber");
        layerNumber = table.column("LayerNumber");
        currency = table.column("AccCurrency");
        perilsCovered = table.column("PolPerilsCovered");
        attachment = table.column("LayerAttachment");
        limit = table.column("LayerLimit");
        participation = table.column("LayerParticipation");
        tag = table.column("CondTag");
        priority = table.column("CondPriority");
        conditionClass = table.column("CondClass");
        policyTerms = new StepColumns(table, "Pol");
        conditionTerms = new StepColumns(table, "Cond");
        for (ScopeField field : List.of(ScopeField.CEDANT_NAME, ScopeField.PRODUCER_NAME, ScopeField.LOB)) {
            labels.put(field, table.column(field.column()));
        }
        table.neverApplies(NEVER_APPLIED);
    }

    static List<Account> read(TermsTable table) {
        AccountFile file = new AccountFile(table);
        table.forEach(file::add);
        List<Account> accounts = new ArrayList<>(file.accounts.size());
        file.accounts.forEach((key, rows) -> accounts.add(account(key, rows)));
        return accounts;
    }

    private void add(Row row) {
        AccountRows account = accounts.computeIfAbsent(
                List.of(table.key(row, portNumber), table.requiredKey(row, accNumber)),
                key -> new AccountRows(row.line()));
        LayerRows layer = account.layers.computeIfAbsent(
                List.of(table.requiredKey(row, polNumber), String.valueOf(table.whole(row, layerNumber, 1))),
                key -> new LayerRows());
        String code = currencyOf(row, account);
        boolean covered = table.includesShaking(row, perilsCovered);
        Set<String> notApplied = covered ? account.notApplied : new TreeSet<>();
        Band band = new Band(
                table.amount(row, attachment, code), table.amount(row, limit, code), table.share(row, participation));
        StepTerms terms = policyTerms.read(row, code, notApplied);
        Account.Condition condition = condition(row, account, conditionTerms.read(row, code, notApplied));
        boolean restricts = restricts(row);
        if (!covered) {
            return;
        }
        table.addNotApplied(row, notApplied);
        if (!row.isMissing(perilsCovered) && !row.text(perilsCovered).equalsIgnoreCase("QEQ")) {
            notApplied.add(OTHER_PERILS);
        }
        if (layer.band == null) {
            layer.labels = labelsOf(row);
        }
        layer.band = first(layer.band, band, row, "attachment, limit or participation");
        layer.terms = first(layer.terms, terms, row, "policy terms");
        layer.restricted |= restricts;
        Account.Condition earlier = layer.conditions.get(condition.tag());
        if (earlier == null || earlier.terms() == null) {
            layer.conditions.put(condition.tag(), condition);
        } else {
            first(earlier.terms(), condition.terms(), row, "terms for one CondTag");
        }
    }

    private @Nullable String currencyOf(Row row, AccountRows account) {
        String code = table.currency(row, currency);
        if (code != null && account.currency != null && !code.equals(account.currency)) {
            throw row.fault(currency, "is " + code + ", but an earlier row of the account has " + account.currency);
        }
        account.currency = code == null ? account.currency : code;
        return account.currency;
    }

    private <T> @Nullable T first(@Nullable T earlier, @Nullable T later, Row row, String what) {
        if (earlier != null && later != null && !Objects.equals(earlier, later)) {
            table.note(row, ROWS_DIFFER, "The rows of a layer differ in its " + what + ". The first row's count.");
        }
        return earlier == null ? later : earlier;
    }

    private Account.Condition condition(Row row, AccountRows account, @Nullable StepTerms terms) {
        String name = OedTags.label(table.key(row, tag));
        if (terms != null && tag < 0) {
            throw row.fault(
                    -1, "states a condition, but the file has no column CondTag to say which locations it is for");
        } else if (terms != null && name.isEmpty()) {
            table.note(row, "condition-without-tag", "A condition with no CondTag applies to the locations with none.");
        }
        int stated = Math.max(1, table.whole(row, priority, 1));
        Account.Condition first =
                account.tags.computeIfAbsent(name, key -> new Account.Condition(name, stated, row.line(), null));
        if (first.priority() != stated && !name.isEmpty()) {
            table.note(row, ROWS_DIFFER, "The rows of a CondTag differ in its CondPriority. The first row's counts.");
        }
        return terms == null ? first : new Account.Condition(name, first.priority(), first.row(), terms);
    }

    private boolean restricts(Row row) {
        int stated = table.whole(row, conditionClass, 0);
        if (stated > 1) {
            throw row.fault(
                    conditionClass,
                    "must be 0 (a sublimit) or 1 (a restriction), but is " + Problems.quote(row.text(conditionClass)));
        }
        return stated == 1;
    }

    private Map<ScopeField, String> labelsOf(Row row) {
        Map<ScopeField, String> found = new EnumMap<>(ScopeField.class);
        labels.forEach((field, column) -> {
            if (!row.text(column).isEmpty()) {
                found.put(field, table.key(row, column));
            }
        });
        return found.isEmpty() ? Map.of() : found;
    }

    private static Account account(List<String> key, AccountRows rows) {
        List<Account.Layer> layers = new ArrayList<>(rows.layers.size());
        rows.layers.forEach((name, layer) -> {
            Band band = Objects.requireNonNullElse(layer.band, new Band(0, 0, 0));
            List<Account.Condition> conditions = new ArrayList<>(layer.conditions.values());
            // A row without a tag is a condition only if it has terms, or lets untagged locations past a restriction.
            conditions.removeIf(own -> own.tag().isEmpty() && own.terms() == null && !layer.restricted);
            layers.add(new Account.Layer(
                    name.get(0),
                    name.get(1),
                    layer.band != null,
                    band.attachment(),
                    band.limit(),
                    band.participation(),
                    layer.terms,
                    List.copyOf(conditions),
                    layer.restricted,
                    layer.labels));
        });
        return new Account(key.get(0), key.get(1), rows.firstRow, rows.currency, layers, List.copyOf(rows.notApplied));
    }
}
