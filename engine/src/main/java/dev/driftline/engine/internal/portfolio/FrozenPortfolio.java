package dev.driftline.engine.internal.portfolio;

import dev.driftline.engine.internal.portfolio.messages.PortfolioChunk;
import org.jspecify.annotations.Nullable;

/** Where a task finds the portfolio that it was cut from. */
public interface FrozenPortfolio {

    /** Names the chunks, the terms and the request together. What was prepared under one key is used again for it. */
    String key();

    PortfolioChunk chunk(int number);

    /** The compiled account and treaty terms, as bytes; null if there are none. */
    byte @Nullable [] terms();
}
