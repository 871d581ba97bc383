/** The records that pass between the steps of an analysis. Each can travel as JSON of under 900 kB. */
package dev.driftline.engine.internal.portfolio.messages;
