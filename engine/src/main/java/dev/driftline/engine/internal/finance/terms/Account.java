package dev.driftline.engine.internal.finance.terms;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An OED account. Each of its layers sees all its locations, whatever the other layers pay.
 *
 * @param row its first line in the account file
 * @param currency null where the file gives none, so that its amounts are in the currency of its locations
 * @param notApplied the names of the terms that it states and that are not applied
 */
public record Account(
        String portNumber,
        String accNumber,
        long row,
        @Nullable String currency,
        List<Layer> layers,
        List<String> notApplied) {

    /**
     * One layer of a policy.
     *
     * @param coversPeril whether it pays at all
     * @param limit 0 for none
     * @param restricted whether it covers only the locations whose every tag its conditions list
     * @param labels its cedant, producer and line of business, by which a treaty's scope may name it
     */
    public record Layer(
            String polNumber,
            String layerNumber,
            boolean coversPeril,
            double attachment,
            double limit,
            double participation,
            @Nullable StepTerms terms,
            List<Condition> conditions,
            boolean restricted,
            Map<ScopeField, String> labels) {}

    /**
     * A special condition: terms on the locations that have a tag, together.
     *
     * @param tag empty for the locations that have none
     * @param priority the same in every layer of the account; the lowest applies first
     * @param row the line that fixed the priority
     */
    public record Condition(
            String tag, int priority, long row, @Nullable StepTerms terms) {}

    public String name() {
        return portNumber + ":" + accNumber;
    }
}
