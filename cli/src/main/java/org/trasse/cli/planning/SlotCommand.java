package org.trasse.cli.planning;

import static org.trasse.cli.options.OptionCheck.require;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.trasse.cli.console.Subcommand;
import org.trasse.cli.options.AreaSourceOptions;
import org.trasse.cli.options.OptimizerOptions;
import org.trasse.cli.options.ThreadOptions;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.usecase.area.Preparation;
import org.trasse.usecase.planning.Slots;
import org.trasse.web.report.SlotPicture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code trasse slot}. */
@Command(
        name = "slot",
        header = "Find where one more train fits.",
        description =
                "It gives the best paths that move no other train, or else the path that delays the others least, and who is in its way. The timetable stays as it is.",
        footer = {"%nExample:", "  trasse slot demo Westerau Sandfurt --length 740 --earliest 07:15"})
public final class SlotCommand extends Subcommand {
    @Mixin
    private AreaSourceOptions area;

    @Parameters(index = "1", paramLabel = "FROM", description = "Where the train begins: a point's name or code.")
    private String from;

    @Parameters(index = "2", paramLabel = "TO", description = "Where it ends.")
    private String to;

    @Mixin
    private WindowOptions window;

    @Option(names = "--type", order = 5, paramLabel = "TYPE", description = "Its train type (default: freight).")
    private String type = "freight";

    @Option(
            names = "--length",
            order = 6,
            paramLabel = "METRES",
            description = "Its length (default: that of its type).")
    private @Nullable Integer lengthM;

    @Option(
            names = "--via",
            order = 7,
            paramLabel = "POINT",
            description = "A point on its way. Give several in their order.")
    private List<String> via = new ArrayList<>();

    @Option(
            names = "--stop",
            order = 8,
            paramLabel = "POINT",
            description = "A point at which it stops. Give several in their order.")
    private List<String> stops = new ArrayList<>();

    @Option(
            names = "--buffer",
            order = 9,
            paramLabel = "SECONDS",
            description = "The least time between its blocking times and those of other trains (default: 0).")
    private int bufferS;

    @Option(names = "--count", order = 10, paramLabel = "N", description = "How many free paths to give (default: 3).")
    private int count = 3;

    @Option(
            names = "--time-limit",
            order = 21,
            paramLabel = "SECONDS",
            description = "For the search that is needed if no path is free (default: 10).")
    private double timeLimitS = 10;

    @Mixin
    private ThreadOptions threads;

    @Mixin
    private PageOptions page;

    @Override
    public void run() {
        OptionalInt length = lengthM == null ? OptionalInt.empty() : OptionalInt.of(lengthM);
        length.ifPresent(metres -> require(
                metres >= 1 && metres <= Slots.LONGEST_TRAIN_M,
                "--length",
                metres,
                "from 1 to " + Slots.LONGEST_TRAIN_M + " metres"));
        require(
                bufferS >= 0 && bufferS <= Slots.LONGEST_BUFFER_S,
                "--buffer",
                bufferS,
                "from 0 to " + Slots.LONGEST_BUFFER_S + " seconds");
        require(count >= 1 && count <= Slots.MOST, "--count", count, "from 1 to " + Slots.MOST);
        OptimizerOptions.requireLimits(timeLimitS, 0);
        var request =
                new Slots.Request(from, to, via, stops, window.earliest, window.latest, type, length, bufferS, count);
        Settings settings = Settings.of(Method.PMC_CG, timeLimitS, threads.count());
        show(SlotReport.of(page.writing(
                () -> new Slots(workspace())
                        .find(new Preparation(workspace()).profileSet(area.ref(), threads.count()), request, settings),
                SlotPicture::of,
                console())));
    }
}
