package dev.driftline.engine.internal.finance;

import dev.driftline.engine.internal.finance.AccountLocations.Tag;
import dev.driftline.engine.internal.finance.terms.Account;
import dev.driftline.engine.internal.finance.terms.StepTerms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gathers the covers of buildings, and then writes the steps of their accounts as {@link CompiledTerms.Accounts}. */
final class AccountCompiler {
    /** What a restricted layer does to a tag that it does not list. */
    private static final StepTerms EXCLUSION =
            new StepTerms(1, StepTerms.Basis.SHARE_OF_LOSS, 0, 0, 0, StepTerms.Basis.AMOUNT);

    private final IntStream.Builder coverLayers = IntStream.builder();
    private final List<List<Tag>> coverTags = new ArrayList<>();

    private final IntStream.Builder stepLevels = IntStream.builder();
    private final IntStream.Builder stepBounds = IntStream.builder();
    private final DoubleStream.Builder stepTerms = DoubleStream.builder();
    private final DoubleStream.Builder layerTerms = DoubleStream.builder();
    private int steps;

    void addCover(int layer, List<Tag> tags) {
        coverLayers.add(layer);
        coverTags.add(tags);
    }

    int covers() {
        return coverTags.size();
    }

    /** {@code accounts} are in the order of their layers' numbers. */
    CompiledTerms.Accounts compile(List<AccountLocations> accounts) {
        IntStream.Builder placesInAccount = IntStream.builder();
        for (AccountLocations account : accounts) {
            List<Account.Layer> layers = account.account.layers();
            for (int i = 0; i < layers.size(); i++) {
                addLayer(account, layers.get(i));
                placesInAccount.add(i);
            }
        }
        accounts.forEach(this::addConditions);
        int[] places = placesInAccount.build().toArray();
        int[] layers = coverLayers.build().toArray();
        int[] firstCondition = new int[layers.length + 1];
        IntStream.Builder conditions = IntStream.builder();
        for (int cover = 0; cover < layers.length; cover++) {
            firstCondition[cover + 1] = firstCondition[cover];
            for (Tag tag : coverTags.get(cover)) {
                int step = tag.steps[places[layers[cover]]];
                if (step >= 0) {
                    conditions.add(step);
                    firstCondition[cover + 1]++;
                }
            }
        }
        return new CompiledTerms.Accounts(
                layers,
                firstCondition,
                conditions.build().toArray(),
                stepLevels.build().toArray(),
                stepBounds.build().toArray(),
                stepTerms.build().toArray(),
                layerTerms.build().toArray());
    }

    private void addLayer(AccountLocations account, Account.Layer layer) {
        double rate = account.rate();
        addStep(0, isBounded(layer), Step.numbers(layer.terms(), account.value(), rate));
        layerTerms
                .add(layer.attachment() * rate)
                .add(Step.orNone(layer.limit()) * rate)
                .add(layer.participation());
    }

    /** A tag's level is the rank of its priority among those of the layer's conditions. */
    private void addConditions(AccountLocations account) {
        List<Account.Layer> layers = account.account.layers();
        List<Tag> tags = account.usedTags();
        for (Tag tag : tags) {
            tag.steps = new int[layers.size()];
            Arrays.fill(tag.steps, -1);
        }
        for (int i = 0; !tags.isEmpty() && i < layers.size(); i++) {
            Account.Layer layer = layers.get(i);
            Map<String, Account.Condition> listed = new HashMap<>();
            layer.conditions().forEach(condition -> listed.put(condition.tag(), condition));
            boolean bounded = isBounded(layer);
            int level = -1;
            int priority = 0;
            for (Tag tag : tags) {
                Account.Condition condition = tag == account.unlisted ? null : listed.get(tag.name);
                StepTerms terms = condition != null ? condition.terms() : layer.restricted() ? EXCLUSION : null;
                if (terms != null) {
                    level += level < 0 || tag.priority != priority ? 1 : 0;
                    priority = tag.priority;
                    tag.steps[i] = addStep(level, bounded, Step.numbers(terms, tag.value, account.rate()));
                }
            }
        }
    }

    private int addStep(int level, boolean bounded, double[] numbers) {
        stepLevels.add(level);
        stepBounds.add(bounded ? 1 : 0);
        for (double number : numbers) {
            stepTerms.add(number);
        }
        return steps++;
    }

    private static boolean isBounded(Account.Layer layer) {
        return bounds(layer.terms()) || layer.conditions().stream().anyMatch(condition -> bounds(condition.terms()));
    }

    private static boolean bounds(@Nullable StepTerms terms) {
        return terms != null && terms.boundsDeductible();
    }
}
