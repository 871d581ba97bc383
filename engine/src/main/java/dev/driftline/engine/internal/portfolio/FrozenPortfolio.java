package dev.driftline.engine.internal.portfolio;

import dev.driftline.engine.internal.portfolio.damage.StateAdjustment;
import dev.driftline.engine.internal.portfolio.messages.PortfolioChunk;
import org.jspecify.annotations.Nullable;

/** Where a task finds the portfolio that it was cut from. */
public interface FrozenPortfolio {

    /** Names the chunks, the terms and the request together. What was prepared under one key is used again for it. */
    String key();

    PortfolioChunk chunk(int number);

    /** The compiled account and treaty terms, as bytes; null if there are none. */
    byte @Nullable [] terms();

    /** What changes the damage states of a chunk's buildings after they are drawn; null if nothing does. */
    default @Nullable StateAdjustment adjustment(PortfolioChunk chunk) {
        return null;
    }
}
