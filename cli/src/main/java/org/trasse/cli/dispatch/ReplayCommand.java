package org.trasse.cli.dispatch;

import static org.trasse.cli.options.OptionCheck.require;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.trasse.cli.console.Subcommand;
import org.trasse.cli.options.AreaSourceOptions;
import org.trasse.cli.options.DelayOptions;
import org.trasse.cli.options.OptimizerOptions;
import org.trasse.cli.options.RouteOptions;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.situation.Deviations;
import org.trasse.model.situation.Disturbance;
import org.trasse.usecase.dispatch.Replay;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** {@code trasse replay}. */
@Command(
        name = "replay",
        header = "Move a window through a timetable, and dispatch again and again.",
        description =
                "Disturbances become known as time goes on: those of the situation file, or else drawn ones. Each cycle is stored as a run. --time-limit is that of one cycle.",
        defaultValueProvider = ReplayCommand.Defaults.class,
        footer = {"%nExample:", "  trasse replay demo --seed 2"})
public final class ReplayCommand extends Subcommand {
    private static final int DAY_MINUTES = 1440;

    @Mixin
    private AreaSourceOptions area;

    @Option(
            names = "--situation",
            order = 3,
            paramLabel = "FILE",
            description = "Recorded disturbances, each with the time at which it is known.")
    private @Nullable Path situation;

    @Option(
            names = "--window",
            order = 4,
            paramLabel = "MINUTES",
            description = "Plan the trains that are due in within this time (default: 60).")
    private int windowMin = 60;

    @Option(
            names = "--cycle",
            order = 5,
            paramLabel = "SECONDS",
            description = "The time from one cycle to the next (default: 60).")
    private int cycleS = 60;

    @Option(
            names = "--from",
            order = 6,
            paramLabel = "TIME",
            description = "The time of the first cycle (default: before the first train).")
    private @Nullable String from;

    @Option(
            names = "--to",
            order = 7,
            paramLabel = "TIME",
            description = "Run no cycle after this (default: go on until the last train has left).")
    private @Nullable String to;

    @Option(
            names = "--notice",
            order = 14,
            paramLabel = "SECONDS",
            description = "A drawn delay is known so long before its train is due in (default: 600).")
    private int noticeS = 600;

    @Option(
            names = "--deviate",
            order = 15,
            paramLabel = "SHARE",
            description =
                    "Let this share of trains overstay a stop, and of orders be ignored. The dispatcher gets only reports.")
    private @Nullable Double deviating;

    @Mixin
    private DelayOptions delays;

    @Mixin
    private PriceOptions prices;

    @Mixin
    private RouteOptions routes;

    @Mixin
    private OptimizerOptions optimizer;

    /** A cycle has less time than a single run. */
    static final class Defaults implements CommandLine.IDefaultValueProvider {
        @Override
        public @Nullable String defaultValue(CommandLine.Model.ArgSpec argument) {
            return argument instanceof OptionSpec option && option.longestName().equals("--time-limit") ? "5" : null;
        }
    }

    @Override
    public void run() {
        Settings settings = routes.applyTo(optimizer.settings());
        Disturbance disturbance = delays.disturbance(situation == null);
        require(windowMin >= 1 && windowMin <= DAY_MINUTES, "--window", windowMin, "from 1 minute to a day");
        int windowS = 60 * windowMin;
        require(cycleS >= 1 && cycleS <= windowS, "--cycle", cycleS, "from 1 second to the length of the window");
        require(noticeS >= 0 && noticeS <= 60 * DAY_MINUTES, "--notice", noticeS, "from 0 seconds to a day");
        Deviations deviations = null;
        if (deviating != null) {
            require(deviating >= 0 && deviating <= 1, "--deviate", deviating, "from 0 to 1");
            require(
                    settings.method() != Method.FCFS,
                    "--method",
                    settings.method(),
                    "one that gives orders, if trains are to deviate");
            deviations = new Deviations(delays.disturbance().seed(), deviating);
        }
        var request = new Replay.Request(
                area.ref(),
                situation,
                disturbance,
                deviations,
                noticeS,
                windowS,
                cycleS,
                from,
                to,
                prices.request(false).prices(),
                settings);
        Replay.Listener lines = (set, cycle) -> ReplayReport.line(set, cycle).ifPresent(console()::note);
        show(ReplayReport.of(new Replay(workspace(), request).run(lines)));
    }
}
