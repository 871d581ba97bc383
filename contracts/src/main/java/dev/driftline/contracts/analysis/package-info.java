/** Portfolio risk: the request for an analysis, its result, and the rows of its tables. */
package dev.driftline.contracts.analysis;
