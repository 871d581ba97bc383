package dev.driftline.formats.terms;

import dev.driftline.engine.internal.finance.terms.StepTerms;
import dev.driftline.engine.internal.finance.terms.StepTerms.Basis;
import dev.driftline.formats.table.Row;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** The columns of an account file that hold a condition's terms, or a policy's, on all coverages. */
final class StepColumns {
    private final TermsTable table;
    private final int peril;
    private final int minimum;
    private final int maximum;
    private final Columns deductible;
    private final Columns limit;

    private record Columns(int value, int type, int code) {}

    private record Stated(double value, Basis basis) {
        static final Stated NONE = new Stated(0, Basis.AMOUNT);
    }

    /** {@code prefix} is Cond or Pol. */
    StepColumns(TermsTable table, String prefix) {
        this.table = table;
        peril = table.column(prefix + "Peril");
        minimum = table.column(prefix + "MinDed6All");
        maximum = table.column(prefix + "MaxDed6All");
        deductible = columns(prefix + "Ded");
        limit = columns(prefix + "Limit");
    }

    private Columns columns(String name) {
        return new Columns(
                table.column(name + "6All"), table.column(name + "Type6All"), table.column(name + "Code6All"));
    }

    /** Null where the row states none for shaking. {@code notApplied} takes the names of those that are left out. */
    @Nullable
    StepTerms read(Row row, @Nullable String currency, Collection<String> notApplied) {
        boolean shaking = table.includesShaking(row, peril);
        Stated taken = stated(row, deductible, currency, shaking, notApplied);
        Stated most = stated(row, limit, currency, shaking, notApplied);
        double min = table.amount(row, minimum, currency);
        double max = table.amount(row, maximum, currency);
        if (max > 0 && max < min) {
            throw row.fault(maximum, "must not be below " + table.name(minimum));
        } else if (taken.value() == 0 && most.value() == 0 && min == 0 && max == 0) {
            return null;
        } else if (!shaking) {
            table.note(
                    row,
                    "terms-for-other-perils",
                    "Terms whose " + table.name(peril) + " does not include shaking are not applied.");
            return null;
        }
        return new StepTerms(taken.value(), taken.basis(), min, max, most.value(), most.basis());
    }

    private Stated stated(
            Row row, Columns columns, @Nullable String currency, boolean shaking, Collection<String> notApplied) {
        boolean percentage = table.isPercentage(row, columns.value());
        double value = percentage ? table.share(row, columns.value()) : table.amount(row, columns.value(), currency);
        Basis basis = OedCells.basis(
                table.whole(row, columns.type(), percentage ? 2 : 0), fault -> row.fault(columns.type(), fault));
        if (value == 0) {
            return Stated.NONE;
        }
        OedCells.requireFit(value, percentage, basis, fault -> row.fault(columns.value(), fault));
        int code = table.whole(row, columns.code(), 0);
        if (code != 0 && shaking) {
            notApplied.add(table.name(columns.value()) + " (code " + code + ")");
            return Stated.NONE;
        }
        return new Stated(value, basis);
    }
}
