/**
 * The routes for reference data: the built-in catalog, and uploaded hazard maps, source models, fragility sets and
 * records. Uploads are stored on Kafka, not in the database.
 */
package dev.driftline.gateway.reference;
