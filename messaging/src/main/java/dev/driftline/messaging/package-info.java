/**
 * What every service needs to work on Kafka. Start with {@link dev.driftline.messaging.Relay}, which runs a
 * {@link dev.driftline.messaging.Step} on each record of a batch and publishes the outputs. Delivery is at least once:
 * a bad record goes to the failures topic, and an outage delays work without losing it.
 *
 * <p>This package uses {@code codec} and {@code telemetry}. The packages {@code analysis}, {@code health} and {@code
 * reference} use this one.
 */
package dev.driftline.messaging;
