package dev.driftline.engine.internal.finance;

import static dev.driftline.engine.internal.finance.Book.amounts;
import static dev.driftline.engine.internal.finance.Book.layer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.result.Warning;
import dev.driftline.contracts.submission.Policy;
import dev.driftline.engine.internal.finance.terms.Account;
import dev.driftline.engine.internal.finance.terms.Account.Condition;
import dev.driftline.engine.internal.finance.terms.PortfolioTerms;
import dev.driftline.engine.internal.finance.terms.ScopeField;
import dev.driftline.engine.internal.finance.terms.StepTerms;
import dev.driftline.engine.internal.finance.terms.StepTerms.Basis;
import dev.driftline.engine.internal.finance.terms.Treaty;
import dev.driftline.engine.internal.finance.terms.Treaty.RiskLevel;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Examples whose arithmetic is in their comments. Figures are in the order of their names. */
class SettlementTest {
    private static final Policy WHOLE = new Policy(0.0, null);

    private static void expect(Map<String, Double> figures, double... expected) {
        assertThat(figures.values().stream().mapToDouble(Double::doubleValue).toArray())
                .containsExactly(expected, within(1e-9));
    }

    /** The building's coverage has a deductible of 20 and a limit of 500, and the site's terms follow. */
    @ParameterizedTest
    @CsvSource({
        "300, 10,   ,   , 270", // 300 - 20 - 10
        "300, 10, 50,   , 250", // the two deductibles are raised to 50
        "40,  10, 50,   ,   0",
        "510,   , 50,   , 460",
        "530,   , 50,   , 480", // the limit cut off 10 of the 30 that are lacking
        "900, 10, 50,   , 500", // it cut off more than is lacking, and the site's 10 are not taken
        "300, 10,   , 25, 275",
        "300, 10,   ,  5, 295", // 15 of the coverage's 20 come back
        "515,   ,   ,  5, 500" // but never through its limit
    })
    void aMinimumOrMaximumBoundsAllTheDeductiblesSoFar(
            double loss, Double deductible, Double min, Double max, double paid) {
        Policy policy = new Policy(
                null,
                null,
                new Policy.Coverages(new Policy.Terms(20.0, 500.0), null, null, null),
                null,
                new Policy.Terms(deductible, null, null, null, min, max));

        assertThat(LocationTerms.paid(policy, loss, 0, 0, 0)).isCloseTo(paid, within(1e-9));
    }

    @Test
    void coveragesComeFirstThenPropertyDamageThenTheSite() {
        Policy policy = new Policy(
                null,
                null,
                new Policy.Coverages(
                        new Policy.Terms(null, null, 0.1, null, null, null),
                        null,
                        new Policy.Terms(null, null, null, 0.5, null, null),
                        new Policy.Terms(30.0, null)),
                new Policy.Terms(null, 450.0),
                new Policy.Terms(20.0, null));

        // Property: 360 + 40 + 100, limited to 450. Interruption: 70. Less 20.
        assertThat(LocationTerms.paid(policy, 400, 40, 200, 100)).isCloseTo(500, within(1e-9));
    }

    @Test
    void eachLayerSeesAllLocationsAndIsSharedAmongThemByTheirLoss() {
        Book.Paid paid = new Book()
                .location("A1", 650, new Policy(50.0, null))
                .location("A2", 200, WHOLE)
                .location("B1", 90, new Policy(10.0, null))
                .account("A", layer("low", 100, 400, 1, null), layer("top", 500, 1000, 0.5, amounts(100, 0, 0, 0)))
                .settle();

        // Of 800: 400 above 100, and half of what 700 leaves above 500. B has no account, and keeps its own terms.
        expect(paid.layerInsured(), 400, 100);
        expect(paid.insured(), 375, 125, 80);
        assertThat(paid.warnings()).singleElement().asString().contains("location-without-account", "1,000 USD", "B1");
    }

    @Test
    void conditionsApplyByPriorityAlsoWhereTheyOverlapInPart() {
        Book.Paid paid = new Book()
                .location("A1", 600, WHOLE, "CondTag", "state;coast")
                .location("A2", 200, WHOLE, "CondTag", "coast")
                .location("A3", 300, WHOLE, "CondTag", "state")
                .account(
                        "A",
                        layer(
                                "P",
                                0,
                                0,
                                1,
                                null,
                                new Condition("state", 2, 2, amounts(0, 0, 0, 400)),
                                new Condition("coast", 1, 3, amounts(0, 0, 0, 400))))
                .settle();

        // The coast's 800 are halved. Then the state has 300 + 300, of which two thirds are left.
        expect(paid.insured(), 200, 100, 200);
    }

    @Test
    void aRestrictionExcludesEachLocationWithATagThatItDoesNotList() {
        Account.Layer restricted = new Account.Layer(
                "P", "1", true, 0, 0, 1, null, List.of(new Condition("in", 1, 2, null)), true, Map.of());
        Book.Paid paid = new Book()
                .location("A1", 100, WHOLE, "CondTag", "in")
                .location("A2", 200, WHOLE)
                .location("A3", 400, WHOLE, "CondTag", "in;other")
                .account("A", restricted)
                .settle();

        expect(paid.insured(), 100, 0, 0);
        assertThat(paid.warnings()).singleElement().asString().contains("condition-not-found", "A3");
    }

    @Test
    void aPolicysMaximumGivesBackDeductiblesEvenOfALocationThatPaysNothing() {
        Book.Paid paid = new Book()
                .location("A1", 400, new Policy(100.0, null))
                .location("A2", 50, new Policy(100.0, null))
                .account("A", layer("P", 0, 0, 1, amounts(0, 0, 60, 0)))
                .settle();

        // 150 were deducted, so 90 come back, in the ratio 100 to 50.
        expect(paid.insured(), 360, 30);
    }

    @Test
    void aShareOfTheValueCountsLocationsThatNoSampleReaches() {
        StepTerms terms = new StepTerms(0.05, Basis.SHARE_OF_VALUE, 0, 0, 0, Basis.AMOUNT);
        TermsCompiler compiler = new TermsCompiler(null, null);
        compiler.terms(
                "p",
                new PortfolioTerms(new Book().account("A", layer("P", 0, 0, 1, terms)).accounts, List.of(), List.of()));
        compiler.addUnsampled(Book.building("A1", "USD", 3000, WHOLE));
        compiler.add(Book.building("A2", "USD", 1000, WHOLE));
        Settlement settlement = new Settlement(compiler.compile());

        settlement.addPaid(0, 500);
        settlement.settle();

        assertThat(settlement.insured(0)).isCloseTo(500 - 0.05 * 4000, within(1e-9));
    }

    private static Book insuredFor600And200() {
        return new Book()
                .location("A1", 600, WHOLE, "LocGroup", "g")
                .location("B1", 200, WHOLE, "LocGroup", "g")
                .account("A", layer("low", 0, 400, 1, null), layer("top", 400, 0, 1, null))
                .account("B", layer("P", 0, 0, 1, null));
    }

    /** Each has a risk attachment of 50, a risk limit of 250, an occurrence attachment of 100 and a limit of 300. */
    @ParameterizedTest
    @CsvSource({
        "FAC, LOC,       1,   1,   350, 50", // 250 and 150
        "FAC, POL,       1,   1,   200, 50", // 250 + 150, and 150
        "QS,  ACC,       0.4, 1,   375, 125", // 240 and 80, limited to 300
        "PR,  LOC,       1,   0.8, 450, 110", // 80% of what 250 and 150 leave above 100
        "PR,  LGR,       1,   1,   487.5, 162.5", // one risk: 250, less 100
        "CXL, PORTFOLIO, 0.4, 1,   435, 145" // 320, less 100
    })
    void eachTypeOfTreatyHasItsOwnTerms(
            Treaty.Type type, RiskLevel level, double ceded, double placed, double a, double b) {
        expect(
                insuredFor600And200()
                        .treaty(type, level, 1, ceded, placed, 50, 250, 100, 300)
                        .overAll()
                        .settle()
                        .net(),
                a,
                b);
    }

    @Test
    void aSurplusShareTakesEachRisksShareFromItsScopeRow() {
        Book.Paid paid = insuredFor600And200()
                .treaty(Treaty.Type.SS, RiskLevel.ACC, 1, 1, 1, 0, 0, 0, 0)
                .scope(Map.of(ScopeField.ACC_NUMBER, "A"), 0.5)
                .scope(Map.of(ScopeField.ACC_NUMBER, "B"), 0.1)
                .settle();

        expect(paid.layerNet(), 200, 100, 180);
    }

    @Test
    void aLaterPrioritySeesWhatTheEarlierLeftAndOneStageSeesTheSameLoss() {
        for (int priority : new int[] {1, 2}) {
            Book.Paid paid = insuredFor600And200()
                    .treaty(Treaty.Type.CXL, RiskLevel.PORTFOLIO, priority, 1, 1, 0, 0, 600, 0)
                    .overAll()
                    .treaty(Treaty.Type.QS, RiskLevel.PORTFOLIO, 1, 0.2, 1, 0, 0, 0, 0)
                    .overAll()
                    .settle();

            // The quota share takes 160. The excess takes 200 of 800, or 40 of 640.
            double left = priority == 1 ? 440 : 600;
            expect(paid.net(), 0.75 * left, 0.25 * left);
        }
    }

    @Test
    void anAccountInAnotherCurrencyNeedsARate() {
        Book book = new Book().account("A", layer("P", 100, 0, 1, null));
        book.locations.add(new Book.Location(Book.building("A1", "EUR", 1000, WHOLE), 300, 0));

        assertThatThrownBy(book::settle).isInstanceOf(Refusal.class).hasMessageContainingAll("'1:A'", "USD", "EUR");

        book.currency = "GBP";
        book.rates = Map.of("EUR", 1.0 / 2, "USD", 1.0 / 4);
        expect(book.settle().layerInsured(), 150 - 25);
        expect(book.settle().insured(), 250);
    }

    @Test
    void twoTagsOfOnePriorityOnOneLocationAreRefused() {
        Book book = new Book()
                .location("A1", 1, WHOLE, "CondTag", "a;b")
                .account(
                        "A", layer("P", 0, 0, 1, null, new Condition("a", 1, 2, null), new Condition("b", 1, 7, null)));

        assertThatThrownBy(book::settle).hasMessageContainingAll("line 7", "CondPriority", "line 2", "'A1'");
    }

    @Test
    void namesWhatIsNotAppliedAndWhatMatchesNothing() {
        Book book = new Book()
                .location("A1", 1, WHOLE, "TermsNotApplied", "BIWaitingPeriod")
                .location("A2", 1, WHOLE, "LocNumber", "")
                .treaty(Treaty.Type.QS, RiskLevel.PORTFOLIO, 1, 1, 1, 0, 0, 0, 0)
                .scope(Map.of(ScopeField.COUNTRY_CODE, "NZ"), 1);
        book.accounts.add(new Account("1", "A", 2, null, List.of(layer("P", 0, 0, 1, null)), List.of("AccDed6All")));
        book.account("Z", layer("P", 0, 0, 1, null));

        assertThat(book.settle().warnings())
                .extracting(Warning::toString)
                .satisfiesExactly(
                        text -> assertThat(text)
                                .contains("AccDed6All is not applied", "1 account", "2,000 USD", "'1:A'"),
                        text -> assertThat(text).contains("BIWaitingPeriod is not applied", "1,000 USD"),
                        text -> assertThat(text).contains("locations-imported-earlier", "'A2'"),
                        text -> assertThat(text).contains("account-without-location", "'1:Z' (line 3)"),
                        text -> assertThat(text).contains("treaty-without-scope", "'T2' (line 2)"),
                        text -> assertThat(text).contains("scope-matches-nothing", "(line 2)"));
    }
}
