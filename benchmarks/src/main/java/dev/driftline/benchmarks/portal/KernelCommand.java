package dev.driftline.benchmarks.portal;

import java.util.concurrent.Callable;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs {@link KernelBenchmark} under JMH. */
@Command(name = "kernel", description = "The portal frame's vector solver beside the scalar one, by JMH.")
public final class KernelCommand implements Callable<Integer> {
    @Option(
            names = "--seconds",
            description = "Seconds of warm-up for each case, and then of measuring (${DEFAULT-VALUE}).")
    int seconds = 5;

    @Override
    public Integer call() throws RunnerException {
        new Runner(new OptionsBuilder()
                        .include(KernelBenchmark.class.getName())
                        .forks(1)
                        .jvmArgsAppend("--add-modules=jdk.incubator.vector")
                        .warmupIterations(seconds)
                        .warmupTime(TimeValue.seconds(1))
                        .measurementIterations(seconds)
                        .measurementTime(TimeValue.seconds(1))
                        .addProfiler(GCProfiler.class)
                        .shouldFailOnError(true)
                        .build())
                .run();
        return 0;
    }
}
