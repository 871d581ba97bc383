package dev.driftline.engine.internal.finance;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.check.Problems;
import dev.driftline.engine.internal.finance.terms.Account;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An account, with what its terms need to know of its locations: their currency, their tags and their value. */
final class AccountLocations {
    final Account account;

    /** The number of its first layer among those of all accounts. */
    final int firstLayer;

    /** Stands for every tag that no row of the account lists. Restricted layers exclude these before all else. */
    final Tag unlisted = new Tag("", Integer.MIN_VALUE, 0);

    private final Map<String, Tag> tags = new HashMap<>();
    private final Currencies currencies;
    private @Nullable String currency;
    private int locations;
    private double value;

    /** A condition tag. Its value is that of the locations that have it, in the common currency. */
    static final class Tag {
        final String name;
        final int priority;
        final long row;
        double value;
        boolean used;

        /** The step of its condition in each layer, or -1. {@link AccountCompiler} fills it. */
        int[] steps = {};

        Tag(String name, int priority, long row) {
            this.name = name;
            this.priority = priority;
            this.row = row;
        }
    }

    AccountLocations(Account account, int firstLayer, Currencies currencies) {
        this.account = account;
        this.firstLayer = firstLayer;
        this.currencies = currencies;
        this.currency = account.currency();
        for (Account.Layer layer : account.layers()) {
            for (Account.Condition condition : layer.conditions()) {
                tags.putIfAbsent(condition.tag(), new Tag(condition.tag(), condition.priority(), condition.row()));
            }
        }
    }

    /**
     * Takes in a location, and returns its tags by rising priority.
     *
     * @throws Refusal if two of them have the same priority, or its currency cannot meet the account's
     */
    List<Tag> join(InsuredBuilding building, List<String> names) {
        currency = requireNonNullElse(currency, building.currency());
        if (!currency.equals(building.currency())) {
            currencies.requireMeeting("Account", account.name(), currency, building.currency());
        }
        double own = building.value() * currencies.rate(building.currency());
        locations++;
        value += own;
        List<Tag> found = new ArrayList<>(names.size());
        for (String name : names) {
            Tag tag = tags.getOrDefault(name, unlisted);
            if (!found.contains(tag)) {
                found.add(tag);
                tag.used = true;
                tag.value += own;
            }
        }
        found.sort(Comparator.comparingInt(tag -> tag.priority));
        for (int i = 1; i < found.size(); i++) {
            requireDistinct(found.get(i - 1), found.get(i), building);
        }
        return List.copyOf(found);
    }

    private static void requireDistinct(Tag first, Tag second, InsuredBuilding building) {
        if (first.priority == second.priority) {
            throw new Refusal(
                    TermsCompiler.PRIORITY_CLASH,
                    "In the account file, line " + Math.max(first.row, second.row)
                            + ", column 'CondPriority': the tags " + Problems.quote(first.name) + " and "
                            + Problems.quote(second.name) + " both have priority " + first.priority + " (see also line "
                            + Math.min(first.row, second.row) + "), but location " + Problems.quote(building.id())
                            + " has both, so neither can apply first.");
        }
    }

    boolean lists(String tag) {
        return tags.containsKey(tag);
    }

    /** The tags that some location has. */
    List<Tag> usedTags() {
        List<Tag> used = new ArrayList<>(tags.values());
        used.add(unlisted);
        used.removeIf(tag -> !tag.used);
        used.sort(Comparator.<Tag>comparingInt(tag -> tag.priority).thenComparing(tag -> tag.name));
        return used;
    }

    int locations() {
        return locations;
    }

    /** In the common currency, or else in its own. */
    double value() {
        return value;
    }

    /** Null for an account that states none and has no location. */
    @Nullable
    String currency() {
        return currency;
    }

    /** An account without locations needs no rate. */
    double rate() {
        return currency == null || locations == 0 ? 1 : currencies.rate(currency);
    }
}
