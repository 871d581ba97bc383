/**
 * What insurance and reinsurance contracts pay of a loss, by the rules of Open Exposure Data (OED). It knows nothing of
 * earthquakes. Start at {@link dev.driftline.engine.internal.finance.TermsCompiler}, which turns a portfolio's terms into flat
 * arrays, and {@link dev.driftline.engine.internal.finance.Settlement}, which applies them to one sample of losses.
 */
package dev.driftline.engine.internal.finance;
