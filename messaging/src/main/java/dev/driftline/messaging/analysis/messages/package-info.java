/** The topics of analyses and ranges, and the records that they carry. */
package dev.driftline.messaging.analysis.messages;
