package org.trasse.cli.options;

import static org.trasse.cli.options.OptionCheck.require;

import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that optimizes. */
public final class OptimizerOptions {
    private static final double LONGEST_S = 7 * 24 * 3600;

    @Option(
            names = "--method",
            order = 20,
            paramLabel = "METHOD",
            description = "One of ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
    private Method method = Method.PMC_CG;

    @Option(
            names = "--time-limit",
            order = 21,
            paramLabel = "SECONDS",
            description = "Return the best plan after this long (default: ${DEFAULT-VALUE}).",
            defaultValue = "10")
    private double timeLimitS;

    @Option(
            names = "--gap",
            order = 22,
            paramLabel = "SHARE",
            description = "Stop once at most this share of the cost could be saved, such as 0.03 (default: 0).")
    private double gap;

    @Mixin
    private SolverOptions solver;

    public Settings settings() {
        return solver.settings(method, timeLimitS, gap);
    }

    public static void requireLimits(double timeLimitS, double gap) {
        boolean withinAWeek = timeLimitS > 0 && timeLimitS <= LONGEST_S;
        require(withinAWeek, "--time-limit", timeLimitS, "more than 0 seconds and at most a week");
        require(gap >= 0 && gap < 1, "--gap", gap, "a share from 0 to below 1, such as 0.03 for 3 %");
    }
}
