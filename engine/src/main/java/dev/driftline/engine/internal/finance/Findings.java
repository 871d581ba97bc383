package dev.driftline.engine.internal.finance;

import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.result.Warning;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What does not fit between a portfolio's buildings and its terms, and what is not applied, gathered into warnings. */
final class Findings {
    private static final int NAMES_SHOWN = 10;

    private final Map<Kind, Map<String, Finding>> found = new TreeMap<>();

    /** Each sentence takes the subject, such as the name of a term. It is followed by whom it touches. */
    enum Kind {
        NOT_APPLIED("terms-not-applied", "%s is not applied.", "account"),
        EARLIER_IMPORT(
                "locations-imported-earlier",
                "Some locations have no LocNumber tag, as release 0.1.0 imported them. They may lack terms and all but"
                        + " their first CondTag, so import their file again.",
                "location"),
        NEEDS_RATE(
                TermsCompiler.MISSING_RATE,
                "Some accounts or treaties cover locations in another currency than their own. An analysis then needs"
                        + " currency and exchangeRates, and an earthquake's range leaves out all accounts and treaties.",
                "contract"),
        NO_ACCOUNT(
                "location-without-account",
                "Some locations name an account that the account file lacks. They keep their own terms.",
                "location"),
        UNKNOWN_TAG(
                "condition-not-found",
                "Some locations have a CondTag that no row of their account lists. No condition applies to it.",
                "location"),
        NO_LOCATION("account-without-location", "Some accounts have no location, and so no loss.", "account"),
        OTHER_PERIL("terms-for-other-perils", "%s does not include shaking, so these pay nothing.", "contract"),
        EMPTY_TREATY(
                "treaty-without-scope",
                "The scope of some treaties matches nothing, so they recover nothing.",
                "treaty"),
        EMPTY_SCOPE("scope-matches-nothing", "Some rows of the scope file match nothing.", "row"),
        WIDE_SCOPE(
                "scope-names-no-risk",
                "Some scope rows of FAC or SS treaties leave the field of their RiskLevel empty. Each risk that such a row"
                        + " matches gets the treaty's terms by itself.",
                "row"),
        NO_TREATY(
                "scope-without-treaty",
                "Some rows of the scope file name a treaty that the reinsurance info file lacks.",
                "row");

        private final String code;
        private final String sentence;
        private final String noun;

        Kind(String code, String sentence, String noun) {
            this.code = code;
            this.sentence = sentence;
            this.noun = noun;
        }
    }

    /** Whom one kind of finding touches. */
    static final class Finding {
        private final List<String> shown = new ArrayList<>();
        private final Set<String> contracts = new HashSet<>();
        private final Map<String, Double> values = new TreeMap<>();
        private long count;

        /** Adds an account or a treaty, unless it has been added. */
        Finding contract(String name) {
            return contracts.add(name) ? add(name, 0) : this;
        }

        /** Adds what has not been added before. A row of 0 is not known. */
        Finding add(String name, long row) {
            if (count++ < NAMES_SHOWN) {
                shown.add(Problems.quote(name) + (row == 0 ? "" : " (line " + row + ")"));
            }
            return this;
        }

        void value(String currency, double value) {
            values.merge(currency, value, Double::sum);
        }

        private String describe(String noun) {
            String plural = noun.endsWith("y") ? noun.substring(0, noun.length() - 1) + "ies" : noun + "s";
            String worth = values.entrySet().stream()
                    .map(sum -> String.format(Locale.ROOT, "%,.0f %s", sum.getValue(), sum.getKey()))
                    .collect(Collectors.joining(" and "));
            return count == 0
                    ? ""
                    : " It touches " + count + " " + (count == 1 ? noun : plural)
                            + (worth.isEmpty() ? "" : ", with an insured value of " + worth) + ": "
                            + String.join(", ", shown)
                            + (count > NAMES_SHOWN ? " and " + (count - NAMES_SHOWN) + " more." : ".");
        }
    }

    Finding of(Kind kind) {
        return of(kind, "");
    }

    Finding of(Kind kind, String subject) {
        return found.computeIfAbsent(kind, key -> new TreeMap<>()).computeIfAbsent(subject, key -> new Finding());
    }

    List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        found.forEach((kind, subjects) -> subjects.forEach((subject, finding) -> warnings.add(
                new Warning(kind.code, kind.sentence.replace("%s", subject) + finding.describe(kind.noun)))));
        return warnings;
    }
}
