/** Accounts and treaties as their OED files state them. {@code PortfolioTerms} holds those of one portfolio. */
package dev.driftline.engine.internal.finance.terms;
