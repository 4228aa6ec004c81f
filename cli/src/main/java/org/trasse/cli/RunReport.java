package org.trasse.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Formulation;
import org.trasse.model.run.LiveScenario;
import org.trasse.model.run.Measures;
import org.trasse.model.run.Objective;
import org.trasse.model.run.RunInput;
import org.trasse.model.run.Solution;
import org.trasse.model.run.Terms;

/** What a dispatcher wants to know of a run: the delays, the proof, and what each train has to do. */
final class RunReport {
    private final RunInput input;
    private final Formulation formulation;
    private final Solution solution;
    private final Optional<LiveScenario> live;
    private final boolean railway;

    /** Takes a solution with its plans in stored form. */
    RunReport(RunInput input, Formulation formulation, Solution solution) {
        this.input = input;
        this.formulation = formulation;
        this.solution = solution;
        live = input instanceof LiveScenario situation ? Optional.of(situation) : Optional.empty();
        railway = input.railway().isPresent();
    }

    Report of(int run) {
        ObjectNode json = SolutionReport.json(Report.object().put("run", run), solution);
        ArrayNode byTrain = json.putArray("byTrain");
        TextTable table = trains(byTrain);
        List<String> lines = live.map(situation -> connections(situation, json)).orElse(List.of());
        boolean plain = live.map(LiveScenario::terms)
                .map(terms -> terms.objective() == Objective.EXIT
                        && terms.connections().isEmpty()
                        && terms.exitCosts().isEmpty()
                        && terms.trains().stream().allMatch(train -> train.weight() == 1))
                .orElse(railway);
        boolean started = live.filter(situation -> situation.terms().nowS() != Terms.NO_TIME)
                .isPresent();
        List<Integer> delays = input.entryDelaysS();
        String text = (byTrain.isEmpty()
                        ? ""
                        : "Delay in seconds " + (started ? "now" : "on entry") + ", and " + (plain ? "on exit" : "cost")
                                + " under first come, first served and under the plan:\n\n" + table + "\n\n")
                + (lines.isEmpty() ? "" : String.join("\n", lines) + "\n\n")
                + Report.format(
                        "Run %d, area %s: %d of %d trains %s late, by %,d s in all; %d run %s.%n%s%n",
                        run,
                        input.area(),
                        delays.stream().filter(delay -> delay > 0).count(),
                        delays.size(),
                        started ? "are" : "enter",
                        delays.stream().mapToLong(delay -> delay).sum(),
                        delays.size() - byTrain.size(),
                        railway ? "as booked" : "at no cost",
                        plain ? "Total delay on leaving the area" : "Total cost")
                + SolutionReport.text(solution, railway ? " s" : "");
        return new Report(text, json);
    }

    /** The trains that are late or have something to do. */
    private TextTable trains(ArrayNode byTrain) {
        Plan fcfs = solution.fcfs();
        var table = new TextTable("lrrrl")
                .row("Train", live.isPresent() ? "Delay" : "Entry", "FCFS", "Plan", railway ? "Measures" : "");
        for (int train = 0; train < input.trainNumbers().size(); train++) {
            int entryS = input.entryDelaysS().get(train);
            long planS = formulation.costOf(solution.plan(), train);
            Long fcfsS = fcfs == null ? null : Long.valueOf(formulation.costOf(fcfs, train));
            List<Report> measures = railway
                    ? Measures.of(input, solution.plan(), train).stream()
                            .map(measure -> MeasureReport.of(
                                    input.railway().orElseThrow().set(), measure))
                            .toList()
                    : List.of();
            if (entryS == 0 && planS == 0 && (fcfsS == null || fcfsS == 0) && measures.isEmpty()) {
                continue;
            }
            table.row(
                    input.trainName(train),
                    delay(entryS),
                    fcfsS == null ? "" : delay(fcfsS),
                    delay(planS),
                    measures.isEmpty()
                            ? (railway ? "none" : "")
                            : measures.get(0).text());
            measures.stream().skip(1).forEach(measure -> table.row("", "", "", "", measure.text()));
            ArrayNode list = byTrain.addObject()
                    .put("train", input.trainName(train))
                    .put("entryDelay", entryS)
                    .put("fcfsCost", fcfsS)
                    .put("cost", planS)
                    .putArray("measures");
            measures.forEach(measure -> list.add(((ObjectNode) measure.json()).put("text", measure.text())));
        }
        return table;
    }

    private List<String> connections(LiveScenario situation, ObjectNode json) {
        Terms terms = situation.terms();
        ProfileSet set = situation.scenario().set();
        List<String> lines = new ArrayList<>();
        Report.putTexts(json, "cancelled", terms.cancelled());
        if (!terms.cancelled().isEmpty()) {
            lines.add("Cancelled: " + Report.joined(terms.cancelled()));
        }
        ArrayNode inside = json.putArray("connections");
        for (Terms.Change change : terms.connections()) {
            boolean kept = situation.keeps(solution.plan(), change);
            String point = set.trains()
                    .get(change.feeder())
                    .stops()
                    .get(change.feederStop())
                    .point();
            inside.addObject()
                    .put("at", point)
                    .put("feeder", input.trainName(change.feeder()))
                    .put("onward", input.trainName(change.onward()))
                    .put("kept", kept);
            lines.add("Connection from " + input.trainName(change.feeder()) + " to " + input.trainName(change.onward())
                    + " at " + set.nameOf(point) + outcome(kept, change.cost()));
        }
        ArrayNode beyond = json.putArray("exitConnections");
        for (Terms.ExitCost exit : terms.exitCosts()) {
            boolean kept = situation.keeps(solution.plan(), exit);
            beyond.addObject()
                    .put("train", input.trainName(exit.train()))
                    .put("buffer", exit.bufferS())
                    .put("kept", kept);
            lines.add("Connection of " + input.trainName(exit.train()) + " beyond the area, with " + exit.bufferS()
                    + " s to spare" + outcome(kept, exit.cost()));
        }
        return lines;
    }

    private static String outcome(boolean kept, int cost) {
        return kept ? ": kept" : Report.format(": broken, which costs %,d", cost);
    }

    private static String delay(long seconds) {
        return seconds == 0 ? "0" : "+" + seconds;
    }
}
