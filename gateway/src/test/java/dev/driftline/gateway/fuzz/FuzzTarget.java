package dev.driftline.gateway.fuzz;

import java.io.IOException;
import java.util.Locale;

/** Jazzer's entry points, which it finds by name. {@code fuzz/run} starts it. */
public final class FuzzTarget {
    private static Parser parser;

    private FuzzTarget() {}

    public static void fuzzerInitialize(String[] arguments) {
        parser = Parser.valueOf(arguments[0].toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        parser.accepts(input);
    }
}
