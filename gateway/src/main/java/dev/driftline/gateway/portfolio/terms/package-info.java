/** A portfolio's accounts and treaties: their routes, their storage, and their check against its buildings. Start at {@code TermsResource}. */
package dev.driftline.gateway.portfolio.terms;
