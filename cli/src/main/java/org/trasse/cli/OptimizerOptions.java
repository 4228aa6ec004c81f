package org.trasse.cli;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.trasse.model.InputException;
import org.trasse.model.run.Method;
import org.trasse.model.run.Settings;
import picocli.CommandLine.Option;

/** The options of every command that optimizes. */
final class OptimizerOptions {
    private static final double LONGEST_S = 7 * 24 * 3600;
    private static final int MOST_THREADS = 256;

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

    @Option(names = "--threads", order = 23, paramLabel = "N", description = "Threads to use (default: all cores).")
    private int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());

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

    Settings settings() {
        require(
                timeLimitS > 0 && timeLimitS <= LONGEST_S,
                "--time-limit",
                timeLimitS,
                "more than 0 seconds and at most a week");
        require(gap >= 0 && gap < 1, "--gap", gap, "a share from 0 to below 1, such as 0.03 for 3 %");
        require(threads >= 1 && threads <= MOST_THREADS, "--threads", threads, "from 1 to " + MOST_THREADS);
        require(iterations >= 1, "--iterations", iterations, "at least 1");
        Settings.Pricing chosen = Objects.requireNonNullElse(
                pricing, Settings.of(method, timeLimitS, threads).pricing());
        require(
                method == Method.PAPER || chosen == Settings.Pricing.LABELS,
                "--pricing",
                chosen,
                "labels, unless --method is paper");
        return new Settings(method, timeLimitS, gap, threads, iterations, chosen, solver);
    }

    static void require(boolean holds, String option, Object value, String wanted) {
        if (!holds) {
            throw new InputException(option + " is " + value + ", but must be " + wanted + ".");
        }
    }
}
