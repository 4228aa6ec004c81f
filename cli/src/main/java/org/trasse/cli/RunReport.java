package org.trasse.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Problem;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Measure;
import org.trasse.model.run.Measures;
import org.trasse.model.run.RunInput;
import org.trasse.model.run.Scenario;
import org.trasse.model.run.Solution;

/** What a dispatcher wants to know of a run: the delays, the proof, and what each train has to do. */
final class RunReport {
    private RunReport() {}

    static Report of(int run, RunInput input, Problem problem, Solution solution) {
        boolean railway = input instanceof Scenario;
        Plan fcfs = solution.fcfs();
        ObjectNode json = SolutionReport.json(Report.object().put("run", run), solution);
        ArrayNode byTrain = json.putArray("byTrain");
        var table = new TextTable("lrrrl").row("Train", "Entry", "FCFS", "Plan", railway ? "Measures" : "");
        int undisturbed = 0;
        for (int train = 0; train < problem.trains().size(); train++) {
            String name = problem.trains().get(train).id();
            int entryS = input.entryDelaysS().get(train);
            long planS = solution.plan().costOf(problem, train);
            Long fcfsS = fcfs == null ? null : Long.valueOf(fcfs.costOf(problem, train));
            List<Report> measures = input instanceof Scenario scenario
                    ? Measures.of(scenario, solution.plan(), train).stream()
                            .map(measure -> describe(scenario.set(), measure))
                            .toList()
                    : List.of();
            if (entryS == 0 && planS == 0 && (fcfsS == null || fcfsS == 0) && measures.isEmpty()) {
                undisturbed++;
                continue;
            }
            table.row(
                    name,
                    delay(entryS),
                    fcfsS == null ? "" : delay(fcfsS),
                    delay(planS),
                    measures.isEmpty()
                            ? (railway ? "none" : "")
                            : measures.get(0).text());
            measures.stream().skip(1).forEach(measure -> table.row("", "", "", "", measure.text()));
            ArrayNode list = byTrain.addObject()
                    .put("train", name)
                    .put("entryDelay", entryS)
                    .put("fcfsCost", fcfsS)
                    .put("cost", planS)
                    .putArray("measures");
            measures.forEach(measure -> list.add(((ObjectNode) measure.json()).put("text", measure.text())));
        }
        List<Integer> delays = input.entryDelaysS();
        String text = (byTrain.isEmpty()
                        ? ""
                        : "Delay in seconds on entry, and " + (railway ? "on exit" : "cost")
                                + " under first come, first served and under the plan:\n\n" + table + "\n\n")
                + Report.format(
                        "Run %d, area %s: %d of %d trains enter late, by %,d s in all; %d run %s.%n%s%n",
                        run,
                        input.area(),
                        delays.stream().filter(delay -> delay > 0).count(),
                        delays.size(),
                        delays.stream().mapToLong(delay -> delay).sum(),
                        undisturbed,
                        railway ? "as booked" : "at no cost",
                        railway ? "Total delay on leaving the area" : "Total cost")
                + SolutionReport.text(solution, railway ? " s" : "");
        return new Report(text, json);
    }

    private static String delay(long seconds) {
        return seconds == 0 ? "0" : "+" + seconds;
    }

    private static Report describe(ProfileSet set, Measure measure) {
        if (measure instanceof Measure.Held held) {
            return new Report(
                    "held " + held.seconds() + " s " + (held.beforeEntry() ? "before starting from " : "at ")
                            + set.nameOf(held.point()),
                    kind("held").put("at", held.point()).put("seconds", held.seconds()));
        }
        if (measure instanceof Measure.ExtraHalt halt) {
            return new Report(
                    "extra halt " + (halt.seconds() > 0 ? "of " + halt.seconds() + " s " : "")
                            + (halt.track().isEmpty()
                                    ? "on the open line before " + set.nameOf(halt.point())
                                    : "at " + set.nameOf(halt.point()) + ", track " + halt.track()),
                    kind("extraHalt")
                            .put("at", halt.point())
                            .put("track", halt.track())
                            .put("seconds", halt.seconds()));
        }
        if (measure instanceof Measure.NoHalt skipped) {
            return new Report(
                    "no operational halt at " + set.nameOf(skipped.point()),
                    kind("noHalt").put("at", skipped.point()));
        }
        if (measure instanceof Measure.OtherPlatform platform) {
            return new Report(
                    "track " + platform.track() + " instead of " + platform.insteadOf() + " at "
                            + set.nameOf(platform.point()),
                    kind("otherPlatform").put("at", platform.point()).put("track", platform.track()));
        }
        if (measure instanceof Measure.OtherRoute route) {
            return new Report(
                    "other route from " + set.nameOf(route.from()) + " to " + set.nameOf(route.to()) + ", by line "
                            + Report.joined(route.lines()),
                    kind("otherRoute").put("from", route.from()).put("to", route.to()));
        }
        var pace = (Measure.OtherPace) measure;
        String word = pace.faster() ? "faster" : "slower";
        return new Report(
                word + " from " + set.nameOf(pace.from()) + " to " + set.nameOf(pace.to()),
                kind(word).put("from", pace.from()).put("to", pace.to()));
    }

    private static ObjectNode kind(String kind) {
        return Report.object().put("kind", kind);
    }
}
