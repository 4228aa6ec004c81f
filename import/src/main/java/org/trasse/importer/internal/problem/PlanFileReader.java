package org.trasse.importer.internal.problem;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.Value;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Step;
import org.trasse.model.problem.Train;

/** Reads a {@code trasse-plan/1} file for a problem. Whether the plan is valid is for the checker to say. */
public final class PlanFileReader {
    public static final String FORMAT = "trasse-plan/1";

    private PlanFileReader() {}

    /** A train that the file leaves out gets an empty path. */
    public static Plan read(Value root, Problem problem) {
        if (!root.get("format").isPresent() || !root.get("format").text().equals(FORMAT)) {
            throw root.get("format").expected("\"" + FORMAT + "\", the format of a plan for this problem");
        }
        Map<String, Integer> trains =
                ProblemReader.numbered(problem.trains().stream().map(Train::id).toList());
        Map<Integer, List<Step>> paths = new HashMap<>();
        var errors = new Errors();
        root.get("trains").forEach(errors, entry -> {
            int train = ProblemReader.lookUp(entry.get("id"), trains, "train");
            Map<String, Integer> legs = ProblemReader.numbered(
                    problem.trains().get(train).legs().stream().map(Leg::id).toList());
            List<Step> path = entry.get("path").elements().stream()
                    .map(step -> new Step(
                            ProblemReader.lookUp(step.get("leg"), legs, "leg of this train"),
                            step.get("departure").integer(-Leg.NEVER, Leg.NEVER)))
                    .toList();
            if (paths.put(train, path) != null) {
                throw entry.get("id").error("this train is listed twice. Keep one path.");
            }
        });
        errors.throwIfAny();
        return new Plan(
                IntStream.range(0, trains.size())
                        .mapToObj(train -> paths.getOrDefault(train, List.of()))
                        .toList(),
                root.get("cost").wholeNumber());
    }
}
