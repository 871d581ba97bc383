/** The inner loops of sampling on the Vector API. The build compiles this package by itself, with the incubating module. */
package dev.driftline.engine.internal.portfolio.vector;
