package org.trasse.cli.options;

import static org.trasse.cli.options.OptionCheck.require;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the optimizer that a study does not vary. */
public final class SolverOptions {
    @Mixin
    private ThreadOptions threads;

    @Option(
            names = "--iterations",
            order = 24,
            paramLabel = "N",
            description =
                    "Stop after so many rounds of column generation. With one thread, the result is then reproducible.")
    private int iterations = Settings.UNLIMITED;

    @Option(
            names = "--pricing",
            order = 25,
            paramLabel = "PRICER",
            description = "For --method paper, one of ${COMPLETION-CANDIDATES} (default: mip).")
    private Settings.@Nullable Pricing pricing;

    @Option(
            names = "--solver",
            order = 26,
            paramLabel = "SOLVER",
            description = "One of ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
    private Settings.Solver solver = Settings.Solver.ORTOOLS;

    public Settings settings(Method method, double timeLimitS, double gap) {
        OptimizerOptions.requireLimits(timeLimitS, gap);
        require(iterations >= 1, "--iterations", iterations, "at least 1");
        Settings.Pricing chosen = Objects.requireNonNullElse(
                pricing, Settings.of(method, timeLimitS, 1).pricing());
        boolean offered = method == Method.PAPER || chosen == Settings.Pricing.LABELS;
        require(offered, "--pricing", chosen, "labels, unless --method is paper");
        return new Settings(method, timeLimitS, gap, threads.count(), iterations, chosen, solver);
    }
}
