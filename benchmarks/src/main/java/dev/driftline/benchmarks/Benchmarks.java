package dev.driftline.benchmarks;

import dev.driftline.benchmarks.analysis.AnalysisBenchmark;
import dev.driftline.benchmarks.earthquake.EarthquakeBenchmark;
import dev.driftline.benchmarks.hazard.HazardBenchmark;
import dev.driftline.benchmarks.imports.ImportBenchmark;
import dev.driftline.benchmarks.imports.RetentionBenchmark;
import dev.driftline.benchmarks.inspection.MadeUpBenchmark;
import dev.driftline.benchmarks.inspection.ReplayBenchmark;
import dev.driftline.benchmarks.inspection.UpdateBenchmark;
import dev.driftline.benchmarks.methods.MethodsBenchmark;
import dev.driftline.benchmarks.pipeline.PipelineBenchmark;
import dev.driftline.benchmarks.portal.KernelCommand;
import dev.driftline.benchmarks.portal.PortalBenchmark;
import dev.driftline.benchmarks.release.ReleaseBenchmark;
import dev.driftline.benchmarks.risk.RiskBenchmark;
import dev.driftline.benchmarks.terms.SettlementBenchmark;
import dev.driftline.benchmarks.terms.TermsBenchmark;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of {@code benchmarks/run}. */
@Command(
        name = "benchmarks/run",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        subcommands = {
            PipelineBenchmark.class,
            MethodsBenchmark.class,
            HazardBenchmark.class,
            PortalBenchmark.class,
            RiskBenchmark.class,
            KernelCommand.class,
            ImportBenchmark.class,
            RetentionBenchmark.class,
            EarthquakeBenchmark.class,
            AnalysisBenchmark.class,
            TermsBenchmark.class,
            SettlementBenchmark.class,
            UpdateBenchmark.class,
            ReplayBenchmark.class,
            MadeUpBenchmark.class,
            ReleaseBenchmark.class
        })
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Benchmarks()).execute(arguments));
    }
}
