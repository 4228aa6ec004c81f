package org.trasse.cli.dispatch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.trasse.cli.console.Report;
import org.trasse.cli.console.TextTable;
import org.trasse.model.history.StoredRun;
import org.trasse.model.orders.Advice;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.RunInput;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.Solution;
import org.trasse.model.situation.Constraints;
import org.trasse.usecase.history.RunJson;

/** What a dispatcher wants to know of a run: the orders, the delays and the proof, and on request what each train has to do. */
public final class RunReport {
    private RunReport() {}

    public static Report of(StoredRun stored, boolean inFull) {
        Advice advice = stored.advice();

        RunInput input = stored.input();
        Solution solution = stored.solution();
        ObjectNode json = RunJson.of(stored);
        boolean railway = input.railway().isPresent();
        Optional<Constraints> constraints = input.railway().map(Scenario::constraints);
        boolean exitDelayOnly = constraints.map(Constraints::costsOnlyExitDelay).orElse(false);
        boolean started =
                constraints.filter(each -> each.nowS() != Constraints.NO_TIME).isPresent();
        JsonNode byTrain = json.path("byTrain");
        List<String> lines =
                input.railway().map(scenario -> situation(scenario.set(), json)).orElse(List.of());
        List<Integer> delays = input.entryDelaysS();
        var text = new StringBuilder();
        if (!byTrain.isEmpty() && (inFull || (advice == null && !json.has("sheet")))) {
            text.append("Delay in seconds " + (started ? "now" : "on entry") + ", and "
                    + (exitDelayOnly
                                    && constraints
                                            .orElseThrow()
                                            .services()
                                            .changes()
                                            .isEmpty()
                            ? "on exit"
                            : "cost") + " under first come, first served and under the plan:\n\n");
            text.append(trains(byTrain, started, railway)).append("\n\n");
        }
        if (json.has("sheet")) {
            text.append(SheetReport.of(json.path("sheet"), inFull || advice == null))
                    .append("\n\n");
        }
        if (advice != null) {
            text.append(OrdersReport.list(input.railway().orElseThrow(), advice, inFull))
                    .append("\n\n");
        }
        text.append(lines.isEmpty() ? "" : String.join("\n", lines) + "\n\n");
        long late = delays.stream().filter(delay -> delay > 0).count();
        long totalS = delays.stream().mapToLong(delay -> delay).sum();
        text.append(Report.format(
                "Run %d, area %s: %d of %d trains ", stored.id(), input.area(), late, input.trainCount()));
        text.append(Report.format("%s late, by %,d s in all; ", started ? "are" : "enter", totalS));
        text.append(Report.format(
                "%d run %s.%n",
                input.trainCount()
                        - byTrain.valueStream()
                                .filter(train -> !train.has("partOf"))
                                .count(),
                railway ? "as booked" : "at no cost"));
        text.append(Report.format("%s%n", exitDelayOnly ? "Total delay on leaving the area" : "Total cost"));
        return new Report(
                text
                        + (advice == null
                                ? SolutionReport.text(solution, railway ? " s" : "")
                                : OrdersReport.totals(
                                        solution, advice, input.railway().orElseThrow()))
                        + (stored.credit().isEmpty() ? "" : "\n\n" + stored.credit()),
                json);
    }

    private static TextTable trains(JsonNode byTrain, boolean started, boolean railway) {
        var table = new TextTable("lrrrl")
                .row("Train", started ? "Now" : "Entry", "FCFS", "Plan", railway ? "Measures" : "");
        for (JsonNode train : byTrain) {
            List<String> measures =
                    train.path("measures").valueStream().map(RunReport::measure).toList();
            table.row(
                    train.path("train").asText(),
                    delay(train.path("entryDelay")),
                    delay(train.path("fcfsCost")),
                    delay(train.path("cost")),
                    measures.isEmpty() ? (railway ? "none" : "") : measures.get(0));
            measures.stream().skip(1).forEach(measure -> table.row("", "", "", "", measure));
        }
        return table;
    }

    private static String measure(JsonNode measure) {
        JsonNode reason = measure.path("reason");
        return measure.path("text").asText() + (reason.isNull() ? "" : ", " + reason.asText());
    }

    private static List<String> situation(ProfileSet set, JsonNode run) {
        List<String> lines = new ArrayList<>();
        if (!run.path("cancelled").isEmpty()) {
            Stream<String> cancelled = run.path("cancelled").valueStream().map(JsonNode::asText);
            lines.add("Cancelled: " + Report.joined(cancelled.toList()));
        }
        for (JsonNode each : run.path("connections")) {
            lines.add("Connection from " + each.path("feeder").asText() + " to "
                    + each.path("onward").asText() + " at "
                    + set.nameOf(each.path("at").asText()) + outcome(each));
        }
        for (JsonNode each : run.path("exitConnections")) {
            lines.add("Connection of " + each.path("train").asText() + " beyond the area, with " + each.path("buffer")
                    + " s to spare" + outcome(each));
        }
        return lines;
    }

    private static String outcome(JsonNode connection) {
        long cost = connection.path("cost").asLong();
        return connection.path("kept").asBoolean() ? ": kept" : Report.format(": broken, which costs %,d", cost);
    }

    private static String delay(JsonNode seconds) {
        return seconds.isNull() ? "" : seconds.asLong() == 0 ? "0" : "+" + seconds;
    }
}
