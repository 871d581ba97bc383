package dev.driftline.contracts.reference;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.check.Nearest;
import dev.driftline.contracts.check.Problems;
import java.util.Collection;

/** No upload has the name or the hash that was asked for. An outage is never reported so. */
public final class UnknownReference extends Refusal {
    private static final long serialVersionUID = 1L;
    private static final int SUGGESTIONS = 3;

    public UnknownReference(String detail) {
        super("unknown-reference", detail);
    }

    /** Makes the refusal, suggesting the nearest of the {@code known} names. */
    public UnknownReference(ReferenceKind kind, String name, Collection<String> known) {
        this("There is no " + kind.noun() + " " + Problems.quote(name) + "."
                + (known.isEmpty()
                        ? " Upload one with PUT /v1/" + kind.path() + "/{name}, or ./driftline upload."
                        : Nearest.suggest(name, known, SUGGESTIONS)));
    }
}
