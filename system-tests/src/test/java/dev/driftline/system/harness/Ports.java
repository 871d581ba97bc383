package dev.driftline.system.harness;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;

/** The ports of a stack, as docs/cli.md gives them. */
public final class Ports {
    public static final int STRIDE = 1009;

    private static final int PER_STACK = 7;

    private Ports() {}

    /** A port that is free, as are those that follow from it. All lie below those that the system hands to clients. */
    public static int free() {
        return ThreadLocalRandom.current()
                .ints(1000, 15_000, 26_000)
                .filter(Ports::allFree)
                .findFirst()
                .orElseThrow();
    }

    public static boolean allFree(int gatewayPort) {
        return IntStream.range(0, PER_STACK).allMatch(step -> isFree(gatewayPort + step * STRIDE));
    }

    public static ServerSocket occupy(int port) throws IOException {
        return new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = occupy(port)) {
            return socket.isBound();
        } catch (IOException taken) {
            return false;
        }
    }
}
