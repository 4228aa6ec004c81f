package org.trasse.cli.dispatch;

import static org.trasse.cli.options.OptionCheck.require;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trasse.cli.console.Subcommand;
import org.trasse.cli.options.AreaSourceOptions;
import org.trasse.cli.options.ThreadOptions;
import org.trasse.model.InputException;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.usecase.dispatch.OrderRequest;
import org.trasse.usecase.live.LiveRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code trasse live}. */
@Command(
        name = "live",
        header = "Follow live feeds, keep a current plan, and serve it on a board.",
        description =
                "Without --station, --gtfs-rt or --play, it asks the DB Timetables API for the area's centre. That API needs"
                        + " TRASSE_TIMETABLES_CLIENT_ID and TRASSE_TIMETABLES_API_KEY. It runs until Ctrl-C, and goes on where it was when it is started again.",
        footer = {"%nExample:", "  trasse live nuremberg --station 8000284 --record recorded"})
public final class LiveCommand extends Subcommand {
    private static final int LONGEST_WINDOW_MIN = 240;
    private static final int MOST_FEEDS = 10;

    @Mixin
    private AreaSourceOptions area;

    @Option(
            names = "--station",
            order = 3,
            split = ",",
            paramLabel = "EVA",
            description = "Take the timetable and its changes at these stations from the DB Timetables API.")
    private List<String> stations = new ArrayList<>();

    @Option(
            names = "--gtfs-rt",
            order = 4,
            paramLabel = "URL",
            description = "Follow this GTFS Realtime feed. Give it once for each feed.")
    private List<String> addresses = new ArrayList<>();

    @Option(names = "--play", order = 5, paramLabel = "DIR", description = "Run from a recording instead of feeds.")
    private @Nullable Path play;

    @Option(
            names = "--from",
            order = 6,
            paramLabel = "TIME",
            description =
                    "Start the clock at this date and time, for a server that replays another day (default: now).")
    private @Nullable String from;

    @Option(
            names = "--window",
            order = 7,
            paramLabel = "MINUTES",
            description = "Plan the trains that are due in within this time (default: 60).")
    private int windowMin = LiveRequest.USUAL_WINDOW_MIN;

    @Option(
            names = "--cycle",
            order = 8,
            paramLabel = "SECONDS",
            description = "Plan this often even without news (default: 30).")
    private int cycleS = LiveRequest.USUAL_CYCLE_S;

    @Option(
            names = "--keep",
            order = 9,
            paramLabel = "DAYS",
            description = "Remove its cycles from the database after this long (default: 7).")
    private int keptDays = LiveRequest.USUAL_KEPT_DAYS;

    @Option(
            names = "--prices",
            order = 15,
            paramLabel = "default|none|FILE",
            description = "Give only orders that save more delay than their price (default: default).")
    private String prices = "default";

    @Option(
            names = "--time-limit",
            order = 21,
            paramLabel = "SECONDS",
            description = "How long the search of one cycle may take (default: ${DEFAULT-VALUE}).")
    private double limitS = LiveRequest.USUAL_LIMIT_S;

    @Mixin
    private ThreadOptions threads;

    @Mixin
    private LiveOptions live;

    @Override
    public void run() {
        require(windowMin >= 1 && windowMin <= LONGEST_WINDOW_MIN, "--window", windowMin, "from 1 minute to 4 hours");
        require(
                cycleS >= 1 && cycleS <= 60 * windowMin,
                "--cycle",
                cycleS,
                "from 1 second to the length of the window");
        require(keptDays >= 1 && keptDays <= 3650, "--keep", keptDays, "from 1 day to 10 years");
        require(limitS > 0 && limitS <= 20, "--time-limit", limitS, "more than 0 and at most 20 seconds");
        var request = new LiveRequest(
                area.ref(),
                origin(),
                live.record(),
                60 * windowMin,
                cycleS,
                Duration.ofDays(keptDays),
                OrderRequest.of(prices.equals("none") ? null : prices, false).prices(),
                Settings.of(Method.PMC_CG, limitS, threads.count()));
        live.serve(request, workspace(), console(), this::show);
    }

    private LiveRequest.Origin origin() {
        if (play != null) {
            if (!stations.isEmpty() || !addresses.isEmpty() || from != null || live.record() != null) {
                throw new InputException(
                        "--play takes its feeds and its time from the recording. Leave out --station, --gtfs-rt, --from and --record.");
            }
            return new LiveRequest.Played(play, live.speed());
        }
        if (live.hasSpeed()) {
            throw new InputException("Feeds run in real time. Give --speed only with --play.");
        }
        if (addresses.size() > MOST_FEEDS) {
            throw new InputException(
                    "--gtfs-rt is given more than the limit of " + MOST_FEEDS + " times. Leave some out.");
        }
        return new LiveRequest.Feeds(stations, addresses, System.getenv(), from, 1);
    }
}
