package dev.driftline.engine.internal.finance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.driftline.contracts.submission.Policy;
import dev.driftline.engine.internal.finance.terms.Account;
import dev.driftline.engine.internal.finance.terms.ScopeField;
import dev.driftline.engine.internal.finance.terms.StepTerms;
import dev.driftline.engine.internal.finance.terms.StepTerms.Basis;
import dev.driftline.engine.internal.finance.terms.Treaty;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Laws that hold for any terms, on random portfolios whose layers do not overlap. */
class SettlementLawsTest {

    @Property(seed = "1", tries = 200)
    void theLocationsAndTheLayersAddUpToTheSameTotal(@ForAll long seed) {
        Book.Paid paid = new RandomBook(seed, 1).book.settle();

        assertThat(sum(paid.insured())).isCloseTo(sum(paid.layerInsured()), within(1e-6));
        assertThat(sum(paid.net())).isCloseTo(sum(paid.layerNet()), within(1e-6));
    }

    @Property(seed = "2", tries = 200)
    void netIsAtMostInsuredAndInsuredAtMostGroundUp(@ForAll long seed) {
        Book book = new RandomBook(seed, 1).book;
        Book.Paid paid = book.settle();

        paid.net()
                .forEach((id, net) ->
                        assertThat(net).isBetween(0.0, paid.insured().get(id) + 1e-9));
        paid.layerNet()
                .forEach((id, net) ->
                        assertThat(net).isBetween(0.0, paid.layerInsured().get(id) + 1e-9));
        assertThat(sum(paid.insured()))
                .isLessThanOrEqualTo(book.locations.stream()
                                .mapToDouble(location -> location.structure() + location.contents())
                                .sum()
                        + 1e-6);
    }

    @Property(seed = "3", tries = 200)
    void theOrderOfRowsChangesNothing(@ForAll long seed) {
        Book book = new RandomBook(seed, 1).book;
        Book.Paid before = book.settle();
        for (List<?> rows : List.of(book.locations, book.accounts, book.treaties, book.scopes)) {
            Collections.shuffle(rows, new Random(seed));
        }

        assertScaled(before, book.settle(), 1);
    }

    @Property(seed = "4", tries = 200)
    void scalingAllAmountsScalesTheResult(@ForAll long seed) {
        assertScaled(new RandomBook(seed, 1).book.settle(), new RandomBook(seed, 137).book.settle(), 137);
    }

    @Property(seed = "5", tries = 200)
    void aLocationWithoutALossNeedNotBeAdded(@ForAll long seed) {
        Book book = new RandomBook(seed, 1).book;
        Book.Paid before = book.settle();
        book.locations.add(
                new Book.Location(Book.building("A99", "USD", 0, new Policy(5.0, 9.0), "CondTag", "a"), 0, 0));

        assertScaled(before, book.settle(), 1);
    }

    private static void assertScaled(Book.Paid before, Book.Paid after, double factor) {
        before.insured().forEach((id, insured) -> {
            assertThat(after.insured().get(id) / factor).isCloseTo(insured, within(1e-6));
            assertThat(after.net().get(id) / factor).isCloseTo(before.net().get(id), within(1e-6));
        });
        before.layerNet()
                .forEach((id, net) ->
                        assertThat(after.layerNet().get(id) / factor).isCloseTo(net, within(1e-6)));
    }

    private static double sum(Map<String, Double> figures) {
        return figures.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    private static final class RandomBook {
        private static final List<String> TAGS = List.of("", "a", "b", "a;top", "b;top", "top");

        final Book book = new Book();
        private final Random random;
        private final double scale;

        RandomBook(long seed, double scale) {
            this.random = new Random(seed);
            this.scale = scale;
            for (String account : List.of("A", "B", "C")) {
                for (int i = random.nextInt(5); i >= 0; i--) {
                    addLocation(account + i);
                }
                addAccount(account);
            }
            for (int i = random.nextInt(5); i > 0; i--) {
                book.treaty(
                                pick(List.of(Treaty.Type.values())),
                                pick(List.of(Treaty.RiskLevel.values())),
                                random.nextInt(3),
                                random.nextDouble(),
                                random.nextDouble(),
                                maybe(100),
                                maybe(500),
                                maybe(200),
                                maybe(1000))
                        .scope(random.nextBoolean() ? Map.of() : Map.of(ScopeField.LOC_GROUP, "g0"), 0.4);
            }
        }

        private void addLocation(String name) {
            Policy policy = new Policy(
                    null, null, new Policy.Coverages(ownTerms(), null, ownTerms(), null), ownTerms(), ownTerms());
            InsuredBuilding building = Book.building(
                    name, "USD", 1500 * scale, policy, "CondTag", pick(TAGS), "LocGroup", "g" + random.nextInt(2));
            book.locations.add(new Book.Location(building, amount(1000), maybe(500)));
        }

        private void addAccount(String name) {
            List<Account.Condition> conditions = List.of(
                    new Account.Condition("a", 1, 2, terms()),
                    new Account.Condition("b", 1, 3, terms()),
                    new Account.Condition("top", 2, 4, terms()));
            StepTerms terms = terms();
            boolean restricted = random.nextInt(5) == 0;
            List<Account.Layer> layers = new ArrayList<>();
            double attachment = maybe(100);
            for (int i = random.nextInt(3); i >= 0; i--) {
                double limit = amount(800);
                layers.add(new Account.Layer(
                        "P" + i,
                        "1",
                        true,
                        attachment,
                        limit,
                        random.nextDouble(),
                        terms,
                        conditions,
                        restricted,
                        Map.of()));
                attachment += limit;
            }
            book.account(name, layers.toArray(Account.Layer[]::new));
        }

        private Policy.Terms ownTerms() {
            StepTerms terms = terms();
            return terms == null
                    ? null
                    : new Policy.Terms(
                            maybe(50),
                            random.nextBoolean() ? amount(900) : null,
                            random.nextBoolean() ? 0.1 * random.nextDouble() : null,
                            null,
                            terms.minDeductible(),
                            terms.maxDeductible() == 0 ? null : terms.maxDeductible());
        }

        private StepTerms terms() {
            if (random.nextBoolean()) {
                return null;
            }
            Basis ofDeductible = pick(List.of(Basis.values()));
            Basis ofLimit = pick(List.of(Basis.values()));
            double min = maybe(150);
            return new StepTerms(
                    ofDeductible == Basis.AMOUNT ? maybe(100) : 0.05 * random.nextDouble(),
                    ofDeductible,
                    min,
                    random.nextInt(3) == 0 ? min + amount(100) : 0,
                    ofLimit == Basis.AMOUNT ? maybe(1500) : random.nextDouble(),
                    ofLimit);
        }

        private double amount(double most) {
            return scale * most * random.nextDouble();
        }

        private double maybe(double most) {
            return random.nextBoolean() ? amount(most) : 0;
        }

        private <T> T pick(List<T> items) {
            return items.get(random.nextInt(items.size()));
        }
    }
}
