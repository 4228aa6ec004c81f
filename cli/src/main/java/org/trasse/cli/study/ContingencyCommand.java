package org.trasse.cli.study;

import static org.trasse.cli.options.OptionCheck.require;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trasse.cli.console.Report;
import org.trasse.cli.console.Subcommand;
import org.trasse.cli.options.AreaSourceOptions;
import org.trasse.cli.options.OptimizerOptions;
import org.trasse.cli.options.ThreadOptions;
import org.trasse.model.InputException;
import org.trasse.model.orders.ServiceMeasure;
import org.trasse.usecase.study.Contingencies;
import org.trasse.usecase.study.Studies;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code trasse contingency}. */
@Command(
        name = "contingency",
        header = "Plan for the loss of each section of line, and rank the sections by the harm.",
        description =
                "It closes all tracks of one section at a time, and stores a run with its sheet, which 'trasse runs show' prints. Ctrl-C ends it, and the same command goes on without repeating a run. 'trasse worker' shares the work.",
        footer = {"%nExample:", "  trasse contingency demo --from 07:30 --duration 45"})
public final class ContingencyCommand extends Subcommand {
    private static final int LONGEST_MINUTES = 24 * 60;
    private static final String NOTHING = "none";

    @Mixin
    private AreaSourceOptions area;

    @Option(
            names = "--from",
            order = 3,
            paramLabel = "TIME",
            description = "When each closure begins (default: half an hour into the area's window).")
    private @Nullable String from;

    @Option(names = "--duration", order = 4, paramLabel = "MINUTES", description = "How long it lasts (default: 60).")
    private int minutes = 60;

    @Option(
            names = "--allow",
            order = 5,
            split = ",",
            paramLabel = "MEASURE",
            defaultValue = "skipStops,shortTurn,cancel",
            description =
                    "What a plan may do besides diverting and delaying trains, or none (default: ${DEFAULT-VALUE}).")
    private List<String> allow = List.of();

    @Option(
            names = "--between",
            order = 6,
            arity = "2",
            paramLabel = "POINT",
            description = "Only the sections between two points. It may be given several times.")
    private List<String> between = new ArrayList<>();

    @Option(
            names = "--time-limit",
            order = 7,
            paramLabel = "SECONDS",
            description = "For the search of one section (default: 10).")
    private double timeLimitS = 10;

    @Mixin
    private ThreadOptions threads;

    @Option(
            names = "--run-on",
            order = 31,
            paramLabel = "WHERE",
            description = "all: here and on workers (default). workers: only there. none: just print what is stored.")
    private Studies.RunOn runOn = Studies.RunOn.ALL;

    @Override
    public void run() {
        require(
                minutes >= 1 && minutes <= LONGEST_MINUTES,
                "--duration",
                minutes,
                "from 1 to " + LONGEST_MINUTES + " minutes");
        OptimizerOptions.requireLimits(timeLimitS, 0);
        Set<ServiceMeasure> allowed = allow.equals(List.of(NOTHING))
                ? Set.of()
                : allow.stream().map(ContingencyCommand::measure).collect(Collectors.toSet());
        List<List<String>> pairs = IntStream.range(0, between.size() / 2)
                .mapToObj(pair -> between.subList(2 * pair, 2 * pair + 2))
                .toList();
        var request = new Contingencies.Request(
                area.ref(), from, 60 * minutes, allowed, pairs, timeLimitS, threads.count(), runOn);
        show(ContingencyReport.of(new Contingencies(workspace()).run(request)));
    }

    private static ServiceMeasure measure(String word) {
        List<ServiceMeasure> known = List.of(ServiceMeasure.values());
        return known.stream()
                .filter(measure -> measure.toString().equalsIgnoreCase(word.strip()))
                .findFirst()
                .orElseThrow(() -> new InputException("--allow has '" + word + "'. Give some of " + Report.joined(known)
                        + ", or just " + NOTHING + "."));
    }
}
