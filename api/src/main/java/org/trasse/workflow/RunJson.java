package org.trasse.workflow;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import org.trasse.db.RunCatalog;
import org.trasse.db.RunStore;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Cause;
import org.trasse.model.run.Formulation;
import org.trasse.model.run.LiveScenario;
import org.trasse.model.run.Measure;
import org.trasse.model.run.Measures;
import org.trasse.model.run.Occupancy;
import org.trasse.model.run.RunInput;
import org.trasse.model.run.Solution;
import org.trasse.model.run.Terms;
import org.trasse.optimizer.DispatchProblems;

/** Runs as the command line and the web API both give them. Programs rely on the keys: add, but never change one. */
public final class RunJson {
    private RunJson() {}

    public static ObjectNode of(RunCatalog.Entry run) {
        return object().put("run", run.id())
                .put("storedAt", run.storedAt().toString())
                .put("area", run.area())
                .put("kind", run.kind())
                .put("method", run.method())
                .put("trains", run.trains())
                .put("seed", run.seed())
                .put("study", run.study())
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

    /** With the trains that are late or have something to do. */
    public static ObjectNode of(RunStore.StoredRun run) {
        RunInput input = run.input();
        Solution solution = run.solution();
        Formulation formulation = DispatchProblems.of(input);
        ObjectNode json = put(object().put("run", run.id()), solution);
        ArrayNode byTrain = json.putArray("byTrain");
        Plan plan = solution.plan();
        Plan fcfs = solution.fcfs();
        List<List<Measures.Taken>> measures = input.railway().isPresent()
                ? Measures.of(input, plan, new Occupancy(input, plan))
                : Collections.nCopies(plan.paths().size(), List.of());
        for (int train = 0; train < measures.size(); train++) {
            int entryS = input.entryDelaysS().get(train);
            long cost = formulation.costOf(plan, train);
            long fcfsCost = fcfs == null ? 0 : formulation.costOf(fcfs, train);
            if (entryS != 0
                    || cost != 0
                    || fcfsCost != 0
                    || !measures.get(train).isEmpty()) {
                ArrayNode list = byTrain.addObject()
                        .put("train", input.trainName(train))
                        .put("entryDelay", entryS)
                        .put("fcfsCost", fcfs == null ? null : Long.valueOf(fcfsCost))
                        .put("cost", cost)
                        .putArray("measures");
                measures.get(train)
                        .forEach(taken ->
                                list.add(of(input.railway().orElseThrow().set(), taken)));
            }
        }
        if (input instanceof LiveScenario live) {
            putSituation(json, live, plan);
        }
        return json;
    }

    public static double rounded(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .doubleValue();
    }

    private static ObjectNode of(ProfileSet set, Measures.Taken taken) {
        Measure measure = taken.measure();
        ObjectNode json = object().put("kind", measure.kind());
        if (measure instanceof Measure.Held held) {
            json.put("at", held.point()).put("seconds", held.seconds());
        } else if (measure instanceof Measure.ExtraHalt halt) {
            json.put("at", halt.point()).put("track", halt.track()).put("seconds", halt.seconds());
        } else if (measure instanceof Measure.OtherPlatform platform) {
            json.put("at", platform.point()).put("track", platform.track());
        } else if (measure instanceof Measure.Stretch stretch) {
            json.put("from", stretch.point()).put("to", stretch.to());
        } else {
            json.put("at", measure.point());
        }
        Cause cause = taken.cause();
        return json.put("text", measure.describe(set)).put("reason", cause == null ? null : cause.describe());
    }

    private static void putSituation(ObjectNode json, LiveScenario live, Plan plan) {
        Terms terms = live.terms();
        terms.cancelled().forEach(json.putArray("cancelled")::add);
        ArrayNode inside = json.putArray("connections");
        terms.connections()
                .forEach(change -> inside.addObject()
                        .put(
                                "at",
                                live.scenario()
                                        .set()
                                        .trains()
                                        .get(change.feeder())
                                        .stops()
                                        .get(change.feederStop())
                                        .point())
                        .put("feeder", live.trainName(change.feeder()))
                        .put("onward", live.trainName(change.onward()))
                        .put("cost", change.cost())
                        .put("kept", live.keeps(plan, change)));
        ArrayNode beyond = json.putArray("exitConnections");
        terms.exitCosts()
                .forEach(exit -> beyond.addObject()
                        .put("train", live.trainName(exit.train()))
                        .put("buffer", exit.bufferS())
                        .put("cost", exit.cost())
                        .put("kept", live.keeps(plan, exit)));
    }

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }
}
