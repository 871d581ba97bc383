package dev.driftline.engine.internal.finance;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.LossKind;
import dev.driftline.contracts.result.Consequences;
import dev.driftline.contracts.submission.Exposure;
import dev.driftline.contracts.submission.Policy;
import dev.driftline.contracts.submission.Quantity;
import dev.driftline.engine.internal.finance.terms.OedTags;
import dev.driftline.engine.internal.finance.terms.ScopeField;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A building as contracts see it: an OED location.
 *
 * @param value the total insured value (TIV) of all its coverages
 * @param tags those that {@link OedTags} names tie it to accounts and treaties
 */
public record InsuredBuilding(
        String portfolio,
        String id,
        String currency,
        double value,
        @Nullable Policy policy,
        Map<String, String> tags) {

    public static InsuredBuilding of(
            String portfolio, String id, Consequences amounts, @Nullable Map<String, String> tags) {
        double value = amounts.value()
                + requireNonNullElse(amounts.contents(), 0.0)
                + requireNonNullElse(amounts.amount(LossKind.INTERRUPTION), 0.0);
        return new InsuredBuilding(
                portfolio, id, amounts.currency(), value, amounts.policy(), requireNonNullElse(tags, Map.of()));
    }

    /** The same for a building that has been submitted, and not yet assessed. */
    public static InsuredBuilding of(
            String portfolio, String id, Exposure exposure, @Nullable Map<String, String> tags) {
        double value = requireNonNullElse(exposure.buildingValue(), 0.0)
                + requireNonNullElse(Quantity.meanOf(exposure.contents()), 0.0)
                + requireNonNullElse(exposure.interruption(), 0.0)
                + Consequences.DAYS_IN_YEAR * requireNonNullElse(Quantity.meanOf(exposure.dailyLoss()), 0.0);
        return new InsuredBuilding(
                portfolio, id, exposure.currency(), value, exposure.policy(), requireNonNullElse(tags, Map.of()));
    }

    /** Empty where it has no such tag. Without a LocNumber, that is its id, less the portfolio and account in front. */
    String field(ScopeField field) {
        String own = OedTags.key(OedTags.get(tags, field.column()));
        if (field != ScopeField.LOC_NUMBER || !own.isEmpty()) {
            return own;
        }
        String account = OedTags.get(tags, ScopeField.PORT_NUMBER.column()) + ":"
                + OedTags.get(tags, ScopeField.ACC_NUMBER.column()) + ":";
        return OedTags.key(id.startsWith(account) ? id.substring(account.length()) : id);
    }

    /** Release 0.1.0 wrote no LocNumber tag, and kept only some of a location's terms and condition tags. */
    boolean mayLackTerms() {
        return OedTags.get(tags, ScopeField.LOC_NUMBER.column()).isEmpty()
                && !field(ScopeField.ACC_NUMBER).isEmpty();
    }

    /** The tag of each of its rows, of which an empty one stands for a row without. */
    List<String> conditionTags() {
        return OedTags.split(OedTags.get(tags, OedTags.CONDITIONS)).stream()
                .map(OedTags::label)
                .distinct()
                .toList();
    }

    List<String> notApplied() {
        String names = OedTags.get(tags, OedTags.NOT_APPLIED);
        return names.isEmpty() ? List.of() : OedTags.split(names);
    }
}
