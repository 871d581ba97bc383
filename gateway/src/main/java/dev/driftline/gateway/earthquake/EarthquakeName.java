package dev.driftline.gateway.earthquake;

import org.jspecify.annotations.Nullable;

/**
 * Names an earthquake by its id or an alias.
 *
 * @param drill whether a drill or scenario is meant; null for the real event if there is one, else the drill
 */
public record EarthquakeName(String id, @Nullable Boolean drill) {}
