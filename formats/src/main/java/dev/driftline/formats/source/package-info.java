/**
 * Reads seismic source models: NRML sources, their two logic trees, OpenQuake jobs and tables of point ruptures. Start at
 * {@link SourceModelFiles}.
 */
package dev.driftline.formats.source;
