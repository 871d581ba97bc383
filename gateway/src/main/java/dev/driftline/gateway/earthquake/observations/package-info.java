/**
 * Stores inspectors' observations, and which of them each run holds. They come in through {@code
 * intake.ObservationIntake}, start a run through {@code runs.Updater}, and are fitted by {@code runs.Surveyor}.
 */
package dev.driftline.gateway.earthquake.observations;
