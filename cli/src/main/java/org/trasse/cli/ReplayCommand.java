package org.trasse.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.trasse.dispatch.horizon.RollingHorizon;
import org.trasse.importer.SituationFile;
import org.trasse.model.Progress;
import org.trasse.model.problem.Leg;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.Method;
import org.trasse.model.search.NoPlanException;
import org.trasse.model.search.Settings;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Disturbance;
import org.trasse.workflow.LiveArea;
import org.trasse.workflow.Replay;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code trasse replay}. */
@Command(
        name = "replay",
        header = "Move a window through a timetable, and dispatch again and again.",
        description =
                "Disturbances become known as time goes on: those of the situation file, or else drawn ones. Each cycle is stored as a run. --time-limit is that of one cycle.",
        defaultValueProvider = ReplayCommand.Defaults.class,
        footer = {"%nExample:", "  trasse replay demo --seed 2"})
final class ReplayCommand extends Subcommand {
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

    @Mixin
    private DelayOptions delays;

    @Mixin
    private RouteOptions routes;

    @Mixin
    private OptimizerOptions optimizer;

    private volatile boolean interrupted;

    /** A cycle has less time than a single run. */
    static final class Defaults implements CommandLine.IDefaultValueProvider {
        @Override
        public @Nullable String defaultValue(CommandLine.Model.ArgSpec argument) {
            return argument instanceof CommandLine.Model.OptionSpec option
                            && option.longestName().equals("--time-limit")
                    ? "5"
                    : null;
        }
    }

    @Override
    public void run() {
        Settings settings = routes.applyTo(optimizer.settings());
        Disturbance disturbance = delays.disturbance(situation == null);
        OptimizerOptions.require(
                windowMin >= 1 && windowMin <= DAY_MINUTES, "--window", windowMin, "from 1 minute to a day");
        OptimizerOptions.require(
                cycleS >= 1 && cycleS <= 60 * windowMin,
                "--cycle",
                cycleS,
                "from 1 second to the length of the window");
        OptimizerOptions.require(
                noticeS >= 0 && noticeS <= 60 * DAY_MINUTES, "--notice", noticeS, "from 0 seconds to a day");
        SituationFile file = situation == null ? null : SituationFile.read(situation);
        LiveArea given = ScenarioOptions.live(context(), area.profileSet(context(), settings.threads()), file);
        Scenario all = given.all();
        LiveArea live =
                disturbance == null ? given : given.disturbed(disturbance, all.trainNumbers(), OptionalInt.of(noticeS));
        int nowS = live.situation().nowS();
        int fromS = from != null
                ? SituationFile.time(all, from, "--from")
                : nowS != Constraints.NO_TIME ? nowS : Math.floorDiv(all.firstS() - 1, 60) * 60;
        int toS = to == null ? Leg.NEVER : SituationFile.time(all, to, "--to");
        OptimizerOptions.require(
                toS >= fromS,
                "--to",
                String.valueOf(to),
                "no earlier than " + all.set().clock().text(fromS));
        var replay = new Replay(context().database().runs(), live, settings, 60 * windowMin, disturbance);
        context().onInterrupt(() -> {
            interrupted = true;
            replay.horizon().interrupt();
        });
        var report = new ReplayReport(all.set());
        int timeS = fromS;
        do {
            long begun = System.nanoTime();
            Replay.Stored<RollingHorizon.Cycle> cycle = replay.cycle(timeS);
            report.add(cycle, (System.nanoTime() - begun) / 1e9)
                    .ifPresent(context().console()::note);
            timeS += cycleS;
        } while (timeS <= toS && !interrupted && !replay.horizon().isOver());
        var realised = replay.store(replay.horizon().realised(), settings, report.seconds());
        show(report.of(
                realised,
                settings.method() == Method.FCFS
                        ? Optional.of(realised)
                        : firstComeFirstServed(replay, live, settings, fromS, timeS)));
    }

    /** The same cycles under the same disturbances. Only its joined movements are stored. */
    private Optional<Replay.Stored<RollingHorizon.Realised>> firstComeFirstServed(
            Replay replay, LiveArea live, Settings settings, int fromS, int endS) {
        Settings simple = Settings.of(Method.FCFS, settings.timeLimitS(), settings.threads())
                .withRouteLimit(settings.routeLimit());
        var horizon = new RollingHorizon(live.all(), live.conflicts(), live.situation(), simple, 60 * windowMin);
        boolean toTheEnd = replay.horizon().isOver();
        long begun = System.nanoTime();
        try (Progress.Task task =
                context().console().begin("The same under first come, first served", (endS - fromS) / cycleS)) {
            for (int timeS = fromS; timeS < endS || (toTheEnd && !horizon.isOver()); timeS += cycleS) {
                if (interrupted) {
                    return Optional.empty();
                }
                horizon.cycle(timeS);
                task.advance();
            }
        } catch (NoPlanException e) {
            context().console().note("First come, first served got stuck: " + e.getMessage());
            return Optional.empty();
        }
        return Optional.of(replay.store(horizon.realised(), simple, (System.nanoTime() - begun) / 1e9));
    }
}
