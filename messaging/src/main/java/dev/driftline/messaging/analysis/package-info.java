/**
 * What the services share to run analyses and earthquakes' ranges, each of which is a job. {@link
 * dev.driftline.messaging.analysis.messages.JobTopic} lists the topics in the order of the flow.
 */
package dev.driftline.messaging.analysis;
