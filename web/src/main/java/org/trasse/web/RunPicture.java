package org.trasse.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.dispatch.conflicts.ConflictDetection;
import org.trasse.dispatch.formulation.Forecast;
import org.trasse.dispatch.formulation.Formulation;
import org.trasse.dispatch.measures.Outcomes;
import org.trasse.dispatch.measures.TrainDelay;
import org.trasse.model.history.StoredRun;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.RunInput;
import org.trasse.model.run.RunOutcome;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.Iteration;
import org.trasse.model.search.Solution;
import org.trasse.model.situation.Constraints;
import org.trasse.workflow.RunJson;

/** All that the diagrams draw of one run, as JSON. Only this release's scripts read it, so its form is not offered. */
final class RunPicture {
    private final StoredRun run;
    private final RunInput input;
    private final Formulation formulation;
    private final Plan plan;
    private final @Nullable Plan fcfs;
    private final ObjectNode json;

    private RunPicture(StoredRun run) {
        this.run = run;
        input = run.input();
        formulation = Formulation.of(input);
        plan = formulation.checked(run.solution().plan());
        Plan first = run.solution().fcfs();
        fcfs = first == null ? null : formulation.checked(first);
        json = RunJson.of(run)
                .put("area", input.area())
                .put("method", run.method().toString());
    }

    /** Its plans are checked once more. */
    static ObjectNode of(StoredRun run) {
        var picture = new RunPicture(run);
        picture.addProgress();
        run.input().railway().ifPresent(picture::addRailway);
        return picture.json;
    }

    private void addProgress() {
        Solution solution = run.solution();
        ArrayNode progress = json.putArray("progress");
        Iteration last = null;
        for (Iteration round : solution.iterations()) {
            if (round.cost().isPresent()
                    && (last == null
                            || round.lowerBound() != last.lowerBound()
                            || !round.cost().equals(last.cost()))) {
                progress.addArray()
                        .add(RunJson.rounded(round.elapsedS(), 3))
                        .add(round.cost().getAsLong())
                        .add(round.lowerBound());
                last = round;
            }
        }
        progress.addArray()
                .add(RunJson.rounded(solution.seconds(), 3))
                .add(plan.cost())
                .add(solution.lowerBound());
    }

    private void addRailway(Scenario scenario) {
        ProfileSet set = scenario.set();
        Constraints terms = scenario.constraints();
        json.put("exitDelayOnly", terms.costsOnlyExitDelay())
                .put("now", terms.nowS() == Constraints.NO_TIME ? null : Integer.valueOf(terms.nowS()));
        addClock(set.clock(), scenario.firstS());
        List<List<Step>> unattended = Forecast.paths(formulation.problem());
        Map<String, Plan> views = new LinkedHashMap<>(Map.of(
                "timetable",
                scenario.reference(),
                "unattended",
                formulation.stored(new Plan(unattended, 0)),
                "plan",
                plan));
        Optional.ofNullable(fcfs).ifPresent(first -> views.put("fcfs", first));
        var geometry = new Geometry(set);
        List<RunOutcome.TrainOutcome> outcomes =
                Outcomes.of(formulation, run.solution()).trains();
        ArrayNode trains = json.putArray("movements");
        for (int number = 0; number < set.trains().size(); number++) {
            int train = number;
            AreaTrain own = set.trains().get(train);
            ObjectNode entry = trains.addObject()
                    .put("name", own.name())
                    .put("line", own.line())
                    .put("traffic", own.traffic().name().toLowerCase(Locale.ROOT))
                    .put("type", own.trainType())
                    .put("entryDelay", input.entryDelaysS().get(train))
                    .put("primaryDelay", outcomes.get(train).primaryDelayS());
            ObjectNode paths = entry.putObject("paths");
            ObjectNode delays = entry.putObject("delays");
            views.forEach((view, each) -> {
                paths.set(view, geometry.path(own, each.paths().get(train)));
                delays.put(view, TrainDelay.of(input, each, train).exitS());
            });
            entry.set("alternatives", geometry.alternatives(own, plan.paths().get(train)));
            ArrayNode list = entry.putArray("measures");
            outcomes.get(train)
                    .measures()
                    .forEach(taken -> list.addObject()
                            .put("time", taken.timeS())
                            .put("point", taken.point())
                            .put("lost", taken.cause() == null ? 0 : taken.lostS())
                            .put("text", taken.sentence()));
        }
        ArrayNode conflicts = json.putArray("conflicts");
        for (ConflictDetection.Incident incident : ConflictDetection.of(input, formulation.problem(), unattended)) {
            conflicts
                    .addObject()
                    .put("time", incident.fromS())
                    .put("block", set.blocks().indexOf(incident.blocks().get(0)))
                    .put("text", incident.describe(set));
        }
        ArrayNode closures = json.putArray("closures");
        for (Constraints.Closure closure : terms.closures()) {
            closure.blocks()
                    .forEach(closures.addObject()
                            .put("name", closure.name())
                            .put("from", closure.fromS())
                            .put("to", closure.toS())
                            .putArray("blocks")::add);
        }
        geometry.addTo(json);
    }

    /** From each listed second on, what to add to a time to get seconds since 1970 on the timetable's clocks. */
    private void addClock(AreaClock clock, int firstS) {
        ArrayNode shifts = json.putArray("clock");
        Instant first = clock.origin().plusSeconds(firstS).minus(Duration.ofDays(1));
        Stream.concat(
                        Stream.of(first),
                        Stream.ofNullable(clock.zone().getRules().nextTransition(first))
                                .map(ZoneOffsetTransition::getInstant)
                                .filter(change -> change.isBefore(first.plus(Duration.ofDays(10)))))
                .map(clock::seconds)
                .forEach(fromS ->
                        shifts.addArray().add(fromS).add(clock.local(fromS).toEpochSecond(ZoneOffset.UTC) - fromS));
    }
}
