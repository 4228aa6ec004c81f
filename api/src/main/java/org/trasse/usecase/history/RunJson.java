package org.trasse.usecase.history;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.trasse.dispatch.formulation.Formulation;
import org.trasse.dispatch.measures.Outcomes;
import org.trasse.model.disruption.ServiceCosts;
import org.trasse.model.history.RunSummary;
import org.trasse.model.history.StoredRun;
import org.trasse.model.orders.Advice;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.run.Cause;
import org.trasse.model.run.RunInput;
import org.trasse.model.run.RunOutcome;
import org.trasse.model.run.Scenario;
import org.trasse.model.run.TakenMeasure;
import org.trasse.model.search.Solution;
import org.trasse.model.sheet.DisruptionSheet;
import org.trasse.model.situation.Constraints;

/** Runs as the command line and the web API both give them. Programs rely on the keys: add, but never change one. */
public final class RunJson {
    private RunJson() {}

    public static ObjectNode of(RunSummary run) {
        return object().put("run", run.id())
                .put("storedAt", run.storedAt().toString())
                .put("area", run.area())
                .put("kind", run.kind())
                .put("method", run.method())
                .put("trains", run.trains())
                .put("seed", run.seed())
                .put("study", run.study())
                .put("contingency", run.contingency())
                .put("comparison", run.comparison())
                .put("status", run.status())
                .put("cost", run.cost())
                .put("fcfsCost", run.fcfsCost())
                .put("lowerBound", run.lowerBound())
                .put("seconds", rounded(run.seconds(), 3));
    }

    /** Adds the headline figures of a solution. */
    public static ObjectNode put(ObjectNode json, Solution solution) {
        Plan fcfs = solution.fcfs();
        json.put("trains", solution.plan().paths().size())
                .put("status", solution.status())
                .put("cost", solution.plan().cost())
                .put("fcfsCost", fcfs == null ? null : Long.valueOf(fcfs.cost()))
                .put("lowerBound", solution.lowerBound())
                .put("gap", rounded(solution.gap(), 6))
                .put("seconds", rounded(solution.seconds(), 3));
        solution.estimate().ifPresent(estimate -> json.put("estimate", rounded(estimate, 3)));
        return json;
    }

    /** A whole run. Of its trains, only those that are late or have something to do are listed. */
    public static ObjectNode of(StoredRun run) {
        RunInput input = run.input();
        Solution solution = run.solution();

        ObjectNode json = put(object().put("run", run.id()), solution).put("trains", input.trainCount());
        putCaveats(json, run);
        Advice advice = run.advice();
        if (advice != null) {
            AdviceJson.put(json, input.railway().orElseThrow(), advice);
        }
        RunOutcome outcome = Outcomes.of(Formulation.of(input), solution);
        DisruptionSheet.of(outcome)
                .ifPresent(sheet -> json.set(
                        "sheet",
                        SheetJson.of(sheet, input.railway().orElseThrow().set())));
        ArrayNode byTrain = json.putArray("byTrain");
        List<RunOutcome.TrainOutcome> trains = outcome.trains();
        for (int number = 0; number < trains.size(); number++) {
            RunOutcome.TrainOutcome train = trains.get(number);
            int entryS = input.entryDelaysS().get(number);
            if (entryS != 0
                    || train.cost() != 0
                    || Objects.requireNonNullElse(train.fcfsCost(), 0L) != 0
                    || !train.measures().isEmpty()) {
                ObjectNode entry = byTrain.addObject().put("train", input.trainName(number));
                int position = number;
                input.railway()
                        .map(scenario -> scenario.set().trains().get(position))
                        .filter(AreaTrain::isSecondPart)
                        .ifPresent(part -> entry.put("partOf", part.partOf()));
                entry.put("entryDelay", entryS)
                        .put("fcfsCost", train.fcfsCost())
                        .put("cost", train.cost())
                        .putArray("measures")
                        .addAll(train.measures().stream().map(RunJson::of).toList());
            }
        }
        input.railway()
                .filter(scenario -> scenario.constraints().stated())
                .ifPresent(scenario -> putSituation(json, scenario, solution.plan()));
        return json;
    }

    /** Adds what a reader must know before trusting a run, or passing it on. */
    public static void putCaveats(ObjectNode json, StoredRun run) {
        run.doubts().forEach(json.putArray("doubts")::add);
        run.leftOut().forEach(json.putArray("leftOut")::add);
        if (!run.credit().isEmpty()) {
            json.put("credit", run.credit());
        }
    }

    public static double rounded(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .doubleValue();
    }

    private static ObjectNode of(TakenMeasure measure) {
        ObjectNode json = object().put("kind", measure.kind());
        for (Map.Entry<String, ?> detail : measure.details()) {
            if (detail.getValue() instanceof Integer number) {
                json.put(detail.getKey(), number);
            } else {
                json.put(detail.getKey(), detail.getValue().toString());
            }
        }
        Cause cause = measure.cause();
        return json.put("text", measure.text()).put("reason", cause == null ? null : cause.describe());
    }

    private static void putSituation(ObjectNode json, Scenario scenario, Plan plan) {
        Constraints constraints = scenario.constraints().unsettled();
        ArrayNode cancelled = json.putArray("cancelled");
        constraints.cancelled().forEach(cancelled::add);
        IntStream.range(0, constraints.trains().size())
                .filter(train -> constraints.of(train).runs()
                        && scenario.secondPartOf(train).stream()
                                .allMatch(part -> plan.paths().get(part).isEmpty())
                        && plan.paths().get(train).isEmpty())
                .forEach(train -> cancelled.add(scenario.trainName(train)));
        if (!constraints.services().allowed().isEmpty()) {
            json.put("servicePrice", ServiceCosts.total(scenario));
        }
        ArrayNode inside = json.putArray("connections");
        for (Constraints.Connection change : constraints.connections()) {
            AreaTrain feeder = scenario.set().trains().get(change.feeder());
            inside.addObject()
                    .put("at", feeder.stops().get(change.feederStop()).point())
                    .put("feeder", scenario.trainName(change.feeder()))
                    .put("onward", scenario.trainName(change.onward()))
                    .put("cost", change.cost())
                    .put("kept", scenario.keeps(plan, change));
        }
        ArrayNode beyond = json.putArray("exitConnections");
        constraints
                .exitConnections()
                .forEach(exit -> beyond.addObject()
                        .put("train", scenario.trainName(exit.train()))
                        .put("buffer", exit.bufferS())
                        .put("cost", exit.cost())
                        .put("kept", scenario.keeps(plan, exit)));
    }

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }
}
