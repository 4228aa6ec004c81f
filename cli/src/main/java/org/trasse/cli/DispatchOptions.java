package org.trasse.cli;

import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.trasse.model.problem.Problem;
import org.trasse.model.run.Disturbance;
import org.trasse.model.run.RunInput;
import org.trasse.model.run.Settings;
import org.trasse.model.run.Solution;
import org.trasse.optimizer.DispatchProblems;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that dispatch stored profiles, and the dispatching itself. */
final class DispatchOptions {
    private static final double LONGEST_MEAN_DELAY_S = 86_400;

    @Option(
            names = "--trains",
            order = 10,
            paramLabel = "N",
            description = "Take only the first N regional and long-distance trains.")
    private @Nullable Integer trains;

    @Option(names = "--seed", order = 11, paramLabel = "S", description = "Draw the entry delays with this seed.")
    private @Nullable Long seed;

    @Option(
            names = "--delayed-share",
            order = 12,
            paramLabel = "SHARE",
            description = "The chance that a train enters late (default: 0.2).")
    private @Nullable Double delayedShare;

    @Option(
            names = "--mean-delay",
            order = 13,
            paramLabel = "SECONDS",
            description = "The mean delay of the late trains (default: 300).")
    private @Nullable Double meanDelayS;

    @Mixin
    private OptimizerOptions optimizer;

    /**
     * Checks the options, then dispatches the profile set and stores the run.
     *
     * @param alwaysDisturb whether delays are drawn even if no option asks for them
     */
    Report dispatch(Context context, boolean alwaysDisturb, ToIntFunction<Settings> profileSet) {
        Settings settings = optimizer.settings();
        Disturbance disturbance =
                alwaysDisturb || seed != null || delayedShare != null || meanDelayS != null ? disturbance() : null;
        OptionalInt limit = trains == null ? OptionalInt.empty() : OptionalInt.of(trains);
        OptimizerOptions.require(limit.orElse(1) >= 1, "--trains", limit.orElse(1), "at least 1");
        var search = new Search(context, settings);
        int id = profileSet.applyAsInt(settings);
        Workflow workflow = context.workflow();
        List<Integer> numbers = workflow.trains(id, limit);
        if (numbers.size() < limit.orElse(0)) {
            context.console()
                    .note("Warning: the area has only " + numbers.size()
                            + " regional and long-distance trains; all of them run.");
        }
        Workflow.Loaded loaded = workflow.load(id, numbers);
        RunInput input =
                disturbance == null ? loaded.input() : loaded.input().delayedBy(disturbance.draw(numbers.size()));
        Problem problem = DispatchProblems.of(input);
        Solution solution = search.solve(problem, loaded.conflicts());
        int run = context.database().runs().save(input, problem, disturbance, settings, solution);
        return RunReport.of(run, input, problem, solution);
    }

    private Disturbance disturbance() {
        double share = Objects.requireNonNullElse(delayedShare, Disturbance.PAPER_SHARE);
        double meanS = Objects.requireNonNullElse(meanDelayS, Disturbance.PAPER_MEAN_S);
        OptimizerOptions.require(share >= 0 && share <= 1, "--delayed-share", share, "from 0 to 1");
        OptimizerOptions.require(
                meanS >= 0 && meanS <= LONGEST_MEAN_DELAY_S, "--mean-delay", meanS, "from 0 seconds to a day");
        return new Disturbance(Objects.requireNonNullElse(seed, 1L), share, meanS);
    }
}
