/** Reads inspectors' observations from JSON and from tables. Start with {@code ObservationReader}. */
package dev.driftline.formats.observation;
