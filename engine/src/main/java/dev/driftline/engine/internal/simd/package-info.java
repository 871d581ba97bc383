/** Finds out whether the JVM can run the code of the engine's {@code vector} packages. */
package dev.driftline.engine.internal.simd;
