package dev.driftline.cli.stack;

import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** The ports of a stack, which all follow from the gateway's. */
enum Port {
    GATEWAY(0, "the gateway"),
    KAFKA(1, "Kafka"),
    KAFKA_CONTROLLER(2, "Kafka's controller"),
    POSTGRES(3, "PostgreSQL"),
    HAZARD(4, "hazard-service"),
    FRAGILITY(5, "fragility-service"),
    LOSS(6, "loss-service");

    /** A prime, so that stacks on neighbouring or round ports (8080, 8081, 8090, 9080) share none. */
    private static final int STRIDE = 1009;

    private static final int HIGHEST = 65535;

    private final int step;
    private final String user;

    Port(int step, String user) {
        this.step = step;
        this.user = user;
    }

    int number(int gatewayPort) {
        if (gatewayPort < 1 || gatewayPort > HIGHEST) {
            throw new StackException("--port must be from 1 to " + HIGHEST + ", not " + gatewayPort + ".");
        }
        boolean fitsAbove = gatewayPort + (values().length - 1) * STRIDE <= HIGHEST;
        return gatewayPort + step * (fitsAbove ? STRIDE : -STRIDE);
    }

    void requireFree(String host, int gatewayPort) throws IOException {
        int number = number(gatewayPort);
        try (var socket = new ServerSocket()) {
            socket.setReuseAddress(true);
            socket.bind(new InetSocketAddress(host, number));
        } catch (BindException e) {
            throw new StackException(
                    "Port %d, needed for %s, is taken or not allowed (%s). Free it, or choose another --port."
                            .formatted(number, user, e.getMessage()));
        }
    }
}
