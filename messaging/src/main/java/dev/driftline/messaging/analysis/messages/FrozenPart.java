package dev.driftline.messaging.analysis.messages;

import dev.driftline.contracts.check.Doc;
import dev.driftline.engine.internal.portfolio.messages.PortfolioChunk;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A part of a frozen portfolio. It has one of its two fields. */
public record FrozenPart(
        @Nullable PortfolioChunk chunk,

        @Doc("A piece of the compiled account and treaty terms, in Base64.") @Nullable
        String terms) {

    /** Where the parts of a frozen portfolio lie on their topic, each kind in its order. */
    public record Offsets(List<Long> chunks, List<Long> terms) {}
}
