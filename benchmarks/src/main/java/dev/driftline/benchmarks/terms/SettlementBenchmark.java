package dev.driftline.benchmarks.terms;

import dev.driftline.contracts.json.Json;
import dev.driftline.engine.internal.finance.Settlement;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times the terms alone, in this process and on one thread, and prints the best round as JSON. */
@Command(name = "settlement", description = "Accounts and treaties applied to given samples of loss, with no stack.")
public final class SettlementBenchmark implements Callable<Integer> {
    private static final int ROUNDS = 15;

    @Option(names = "--accounts", description = "Accounts of ten locations (${DEFAULT-VALUE}).")
    int accounts = 1_000;

    @Option(names = "--samples", description = "Samples in a round (${DEFAULT-VALUE}).")
    int samples = 200;

    @Option(names = "--damaged", description = "The share of locations with a loss (${DEFAULT-VALUE}).")
    double damaged = 0.5;

    @Option(names = "--files", description = "Write the OED files and the samples into this folder, for a peer.")
    @Nullable
    Path folder;

    /** The losses are summed over all samples. */
    record Round(double seconds, double insured, double net) {}

    @Override
    public Integer call() throws IOException {
        InsuredPortfolio portfolio = new InsuredPortfolio(accounts);
        SplittableRandom random = new SplittableRandom(1);
        double[] ratios = new double[samples * portfolio.locations()];
        for (int i = 0; i < ratios.length; i++) {
            ratios[i] = random.nextDouble() < damaged ? Math.pow(random.nextDouble(), 6) : 0;
        }
        if (folder != null) {
            write(folder, portfolio, ratios);
        }
        Settlement settlement = new Settlement(portfolio.compile());
        Round best = round(settlement, portfolio, ratios);
        for (int i = 1; i < ROUNDS; i++) {
            Round next = round(settlement, portfolio, ratios);
            best = next.seconds() < best.seconds() ? next : best;
        }
        System.out.println(Json.mapper().writeValueAsString(best));
        return 0;
    }

    private Round round(Settlement settlement, InsuredPortfolio portfolio, double[] ratios) {
        long began = System.nanoTime();
        double insured = 0;
        double net = 0;
        for (int first = 0; first < ratios.length; first += portfolio.locations()) {
            settlement.clear();
            for (int i = 0; i < portfolio.locations(); i++) {
                if (ratios[first + i] > 0) {
                    settlement.add(i, ratios[first + i] * portfolio.value(i), 0, 0, 0);
                }
            }
            settlement.settle();
            for (int k = 0; k < settlement.buildings(); k++) {
                insured += settlement.insured(k);
                net += settlement.net(k);
            }
        }
        return new Round((double) (System.nanoTime() - began) / 1e9, insured, net);
    }

    private static void write(Path folder, InsuredPortfolio portfolio, double[] ratios) throws IOException {
        Files.writeString(folder.resolve("location.csv"), portfolio.locationFile());
        Files.writeString(folder.resolve("account.csv"), portfolio.accountFile());
        Files.writeString(folder.resolve("ri_info.csv"), InsuredPortfolio.infoFile());
        Files.writeString(folder.resolve("ri_scope.csv"), InsuredPortfolio.scopeFile());
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * ratios.length);
        bytes.asDoubleBuffer().put(ratios);
        Files.write(folder.resolve("samples"), bytes.array());
    }
}
