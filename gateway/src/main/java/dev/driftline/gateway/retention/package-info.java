/**
 * Removes data that spans the other subjects. {@link dev.driftline.gateway.retention.PortfolioDeleter} hides a deleted
 * portfolio at once, and {@link dev.driftline.gateway.retention.PortfolioPurger} then removes its rows.
 * {@link dev.driftline.gateway.retention.Expiry} deletes what is older than the operator's settings allow, and
 * {@link dev.driftline.gateway.retention.ReferenceExpiry} the uploads that nothing pins. Each table is still changed by its own store.
 */
package dev.driftline.gateway.retention;
