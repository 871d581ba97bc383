package dev.driftline.system.faults;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.driftline.system.harness.Http;
import dev.driftline.system.harness.SilentProxy;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;

/** Draws faults for a {@link Cluster} from a seed, and causes up to three at a time. */
final class RandomFaults {
    private static final int AT_ONCE = 3;

    /** Pauses and silences are both shorter and longer than the timeouts of groups, brokers and database sessions. */
    private static final int LONGEST_SECONDS = 35;

    /** Two faults of one {@code target} take turns. */
    private record Fault(String name, Object target, Faults.Action action) {}

    private final Cluster cluster;
    private final Random random;

    RandomFaults(Cluster cluster, long seed) {
        this.cluster = cluster;
        random = new Random(seed);
    }

    /** Returns once the last of them is over. */
    void cause(int count) throws Exception {
        List<Callable<Void>> plan = new ArrayList<>();
        for (int number = 1; number <= count; number++) {
            plan.add(after(random.nextInt(15_000), number, draw()));
        }
        ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE);
        try {
            for (Future<Void> fault : threads.invokeAll(plan)) {
                fault.get();
            }
        } finally {
            threads.shutdownNow();
        }
    }

    private static Callable<Void> after(int calmMillis, int number, Fault fault) {
        return () -> {
            Thread.sleep(calmMillis);
            synchronized (fault.target()) {
                System.out.println(Instant.now() + " Fault " + number + ": " + fault.name());
                fault.action().run();
            }
            return null;
        };
    }

    private Fault draw() {
        Member member = any(Stream.concat(cluster.servers().stream(), cluster.services().stream())
                .toList());
        Member service = any(cluster.services());
        String link = any(List.copyOf(cluster.links().keySet()));
        SilentProxy proxy = cluster.links().get(link);
        Http gateway = any(cluster.gateways());
        // Short ones are the more common.
        Duration length = Duration.ofSeconds(Math.round(Math.pow(LONGEST_SECONDS, random.nextDouble())));
        String lasting = " for " + length.toSeconds() + " s";
        return switch (random.nextInt(10)) {
            case 0, 1, 2 -> new Fault("kill -9 " + member.name(), member, member::kill);
            case 3, 4, 5 -> new Fault("pause " + member.name() + lasting, member, () -> member.pause(length));
            case 6, 7 -> new Fault("silence " + link + lasting, proxy, () -> silence(proxy, length));
            case 8 -> new Fault("rebalance by SIGTERM of " + service.name(), service, service::terminate);
            default ->
                new Fault("fill the spool of " + gateway.url() + lasting, gateway, () -> fillSpool(gateway, length));
        };
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static void silence(SilentProxy proxy, Duration length) throws InterruptedException {
        proxy.silence();
        try {
            Thread.sleep(length.toMillis());
        } finally {
            proxy.resume();
        }
    }

    /** An upload that stalls just short of the spool's bound leaves no room for an import. */
    private static void fillSpool(Http gateway, Duration length) throws IOException, InterruptedException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), gateway.port())) {
            OutputStream out = socket.getOutputStream();
            out.write(("POST /v1/portfolios/stalled/imports HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Type: text/csv\r\n"
                            + "Content-Length: " + Cluster.SPOOL_BYTES + "\r\n\r\n")
                    .getBytes(US_ASCII));
            out.write(new byte[Cluster.SPOOL_BYTES - 20_000]);
            Thread.sleep(length.toMillis());
        } catch (SocketException down) {
            System.out.println("The spool was not filled, since another fault has stopped that gateway");
        }
    }
}
