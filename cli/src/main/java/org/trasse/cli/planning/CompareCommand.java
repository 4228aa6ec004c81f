package org.trasse.cli.planning;

import static org.trasse.cli.options.OptionCheck.require;

import java.nio.file.Path;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.trasse.cli.console.Subcommand;
import org.trasse.cli.options.AreaSourceOptions;
import org.trasse.cli.options.DelayOptions;
import org.trasse.cli.options.OptimizerOptions;
import org.trasse.cli.options.ThreadOptions;
import org.trasse.usecase.study.Comparisons;
import org.trasse.usecase.study.Studies;
import org.trasse.web.report.ComparisonPicture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code trasse compare}. */
@Command(
        name = "compare",
        header = "Dispatch an area and a variant under the same draws, and say what differs.",
        description =
                "It gives running times, headways, occupancy, punctuality and knock-on delay, with confidence intervals. Ctrl-C ends it, and the same command goes on without repeating a run. 'trasse worker' shares the work.",
        footer = {"%nExample:", "  trasse compare demo examples/variants/crossover.yaml --out compare.html"})
public final class CompareCommand extends Subcommand {
    @Mixin
    private AreaSourceOptions base;

    @Parameters(
            index = "1",
            paramLabel = "VARIANT",
            description = "A variant file, or the name of a preprocessed variant or area.")
    private String variant;

    @Option(
            names = "--trains",
            order = 3,
            paramLabel = "N",
            description = "Only the first N regional and long-distance trains of the base (default: all trains).")
    private @Nullable Integer trains;

    @Option(
            names = "--draws",
            order = 4,
            paramLabel = "N",
            description = "How many draws of delays, from --seed on (default: 50).")
    private int draws = 50;

    @Option(
            names = "--situation",
            order = 5,
            paramLabel = "FILE",
            description = "What holds on both sides, such as a closed track.")
    private @Nullable Path situation;

    @Mixin
    private DelayOptions delays;

    @Option(
            names = "--time-limit",
            order = 21,
            paramLabel = "SECONDS",
            description = "For the search of one run (default: 10).")
    private double timeLimitS = 10;

    @Mixin
    private ThreadOptions threads;

    @Option(
            names = "--run-on",
            order = 31,
            paramLabel = "WHERE",
            description = "all: here and on workers (default). workers: only there. none: just print what is stored.")
    private Studies.RunOn runOn = Studies.RunOn.ALL;

    @Mixin
    private PageOptions page;

    @Override
    public void run() {
        OptionalInt first = trains == null ? OptionalInt.empty() : OptionalInt.of(trains);
        first.ifPresent(count -> require(count >= 1, "--trains", count, "at least 1"));
        require(draws >= 2 && draws <= Comparisons.MOST_DRAWS, "--draws", draws, "from 2 to " + Comparisons.MOST_DRAWS);
        OptimizerOptions.requireLimits(timeLimitS, 0);
        var request = new Comparisons.Request(
                base.ref(),
                base.refTo(variant),
                first,
                draws,
                delays.disturbance(),
                timeLimitS,
                situation,
                threads.count(),
                runOn);
        show(CompareReport.of(
                page.writing(() -> new Comparisons(workspace()).run(request), ComparisonPicture::of, console())));
    }
}
