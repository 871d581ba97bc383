/** Streams OpenQuake's NRML, a part at a time, for the readers of what it may hold. */
package dev.driftline.formats.nrml;
