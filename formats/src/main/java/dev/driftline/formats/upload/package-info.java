/** What every reader of reference data works with: an upload's options, its warnings and its share of memory. */
package dev.driftline.formats.upload;
