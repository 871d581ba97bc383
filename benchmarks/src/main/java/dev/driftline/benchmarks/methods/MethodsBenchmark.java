package dev.driftline.benchmarks.methods;

import dev.driftline.benchmarks.Figures;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs {@link MethodsJmh}. */
@Command(name = "methods", description = "Times one building's mathematics across the three services, with JMH.")
public final class MethodsBenchmark implements Callable<Integer> {
    @Option(names = "--iterations", description = "Seconds of warm-up, and of measurement (${DEFAULT-VALUE}).")
    int iterations = 8;

    @Parameters(description = "Files in examples (a catalog building, and 50,000 Monte Carlo samples).")
    String[] examples = {"07-hazus-office.json", "04-frame-in-intensity-zone.json"};

    @Override
    public Integer call() throws RunnerException {
        Runner runner = new Runner(new OptionsBuilder()
                .include(MethodsJmh.class.getName())
                .param("example", examples)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MICROSECONDS)
                .forks(1)
                .warmupIterations(iterations)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(iterations)
                .measurementTime(TimeValue.seconds(1))
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build());
        for (RunResult run : runner.run()) {
            Figures times = new Figures();
            run.getAggregatedResult()
                    .getIterationResults()
                    .forEach(iteration -> times.add(iteration.getPrimaryResult().getScore()));
            Figures.report(run.getParams().getParam("example") + ", microseconds", times.describe("%,.1f"));
        }
        return 0;
    }
}
