package dev.driftline.formats.terms;

import dev.driftline.engine.internal.finance.terms.StepTerms.Basis;
import dev.driftline.formats.table.BadCell;
import dev.driftline.formats.table.MissingValues;
import java.math.BigDecimal;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The conventions that the cells of all four OED files share. */
public final class OedCells {
    /** Earthquake shaking, and the groups that hold it. */
    private static final Pattern SHAKING = Pattern.compile("(?i)\\b(QEQ|QQ1|AA1)\\b");

    private static final String ALL = "1|100([.,]0*)? ?%";

    /** The values at which a term changes nothing, where that is not 0. */
    private static final Map<String, String> NEUTRAL = Map.of(
            "locparticipation",
            ALL,
            "accparticipation",
            ALL,
            "percentcomplete",
            ALL,
            "reinsfxrate",
            "0|1",
            "treatyshare",
            ALL,
            "bipoi",
            "0|365",
            "aggperiod",
            "0|365",
            "attachmentbasis",
            "(?i:LO)",
            "usereinsdates",
            "(?i:N)");

    private OedCells() {}

    /** Whether a list of perils names shaking. */
    public static boolean namesShaking(String perils) {
        return SHAKING.matcher(perils).find();
    }

    /** The same, where an empty list stands for all perils. */
    public static boolean includesShaking(String perils) {
        return perils.isEmpty() || namesShaking(perils) || MissingValues.isMark(perils);
    }

    /** The cells at which the term of a column, given by its key, changes nothing. */
    public static Pattern neutral(String key) {
        return Pattern.compile("((" + NEUTRAL.getOrDefault(key, "0") + ")([.,]0*)?)?");
    }

    /** What the type of a deductible or a limit stands for. */
    public static Basis basis(double type, Function<String, BadCell> fault) {
        if (type == 0) {
            return Basis.AMOUNT;
        } else if (type == 1) {
            return Basis.SHARE_OF_LOSS;
        } else if (type == 2) {
            return Basis.SHARE_OF_VALUE;
        }
        throw fault.apply("must be 0 (an amount), 1 (a share of the loss) or 2 (a share of the insured value), but is "
                + plain(type));
    }

    /** Requires a deductible or a limit to be what its type says. */
    public static void requireFit(double stated, boolean percentage, Basis basis, Function<String, BadCell> fault) {
        if (basis == Basis.AMOUNT && percentage) {
            throw fault.apply("is a percentage, but its type is 0, an amount. Type 2 is a share of the value");
        } else if (basis != Basis.AMOUNT && stated > 1) {
            throw fault.apply("must be at most 1, as a share of the "
                    + (basis == Basis.SHARE_OF_LOSS ? "loss" : "insured value") + ", but is " + plain(stated));
        }
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
