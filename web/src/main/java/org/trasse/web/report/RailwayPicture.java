package org.trasse.web.report;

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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.model.run.RunOutcome;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.usecase.dispatch.Conflict;
import org.trasse.usecase.history.RunAnalysis;
import org.trasse.usecase.history.RunJson;
import org.trasse.usecase.history.RunTrack;

/** The trains of a run or a timetable with the places that they pass, as the scripts draw them. */
public final class RailwayPicture {
    private final ObjectNode json;
    private final RunAnalysis analysis;
    private final RunTrack track;
    private final Geometry geometry;

    private RailwayPicture(ObjectNode json, RunAnalysis analysis, RunTrack track, boolean withAlternatives) {
        this.json = json;
        this.analysis = analysis;
        this.track = track;
        geometry = new Geometry(
                analysis.scenario().set(),
                track.types().values().stream().collect(Collectors.toMap(TrainType::id, TrainType::lengthM)));
        addMovements(withAlternatives);
    }

    /** All trains of a profile set in their reference timetable. */
    public static ObjectNode ofTimetable(Scenario all, RunTrack track) {
        return new RailwayPicture(
                        RunJson.object().put("profileSet", all.profileSetId()),
                        RunAnalysis.ofTimetable(all),
                        track,
                        false)
                .withPlaces();
    }

    /** The trains of a cycle, without the blocks, points and track, which the timetable's picture has. */
    public static ObjectNode ofCycle(RunAnalysis analysis, RunTrack track) {
        return new RailwayPicture(RunJson.object(), analysis, track, false).json;
    }

    static void addTo(ObjectNode json, RunAnalysis analysis, RunTrack track) {
        new RailwayPicture(json, analysis, track, true).withPlaces();
    }

    private void addMovements(boolean withAlternatives) {
        Scenario scenario = analysis.scenario();
        Plan plan = analysis.plan();
        ProfileSet set = scenario.set();
        Constraints constraints = scenario.constraints();
        json.put("exitDelayOnly", constraints.costsOnlyExitDelay())
                .put("now", constraints.nowS() == Constraints.NO_TIME ? null : Integer.valueOf(constraints.nowS()));
        addClock(set.clock(), scenario.firstS());
        // The scripts know the forecast without dispatching by the key "unattended".
        Map<String, Plan> views = new LinkedHashMap<>(
                Map.of("timetable", scenario.reference(), "unattended", analysis.forecast(), "plan", plan));
        analysis.fcfs().ifPresent(first -> views.put("fcfs", first));
        List<RunOutcome.TrainOutcome> outcomes = analysis.trains();
        ArrayNode trains = json.putArray("movements");
        List<Integer> shown = IntStream.range(0, set.trains().size())
                .filter(train -> scenario.wholeOf(train) == train
                        || !plan.paths().get(train).isEmpty())
                .boxed()
                .toList();
        for (int train : shown) {
            AreaTrain own = set.trains().get(train);
            ObjectNode entry = trains.addObject()
                    .put("name", own.name())
                    .put("whole", shown.indexOf(scenario.wholeOf(train)))
                    .put("line", own.line())
                    .put("traffic", own.traffic().name().toLowerCase(Locale.ROOT))
                    .put("type", own.trainType())
                    .put("entryDelay", scenario.entryDelaysS().get(train))
                    .put("primaryDelay", outcomes.get(train).primaryDelayS());
            ObjectNode paths = entry.putObject("paths");
            ObjectNode delays = entry.putObject("delays");
            views.forEach((view, each) -> {
                // The booked path of a second part is drawn with its train.
                boolean drawn = !own.isSecondPart() || !view.equals("timetable");
                paths.set(view, geometry.path(own, drawn ? each.paths().get(train) : List.of()));
                delays.put(view, analysis.exitDelayS(each, train));
            });
            if (withAlternatives) {
                entry.set(
                        "alternatives", geometry.alternatives(own, plan.paths().get(train)));
            }
            ArrayNode list = entry.putArray("measures");
            outcomes.get(train)
                    .measures()
                    .forEach(taken -> list.addObject()
                            .put("time", taken.timeS())
                            .put("point", taken.point())
                            .put("lost", taken.cause() == null ? 0 : taken.lostS())
                            .put("text", taken.sentence()));
        }
        var services = new ServicePicture(scenario, shown);
        services.addLosses(json, analysis.alterations(), geometry);
        ObjectNode standing = json.putObject("standing");
        standing.set("plan", services.standing(plan));
        analysis.fcfs().ifPresent(first -> standing.set("fcfs", services.standing(first)));
        ArrayNode conflicts = json.putArray("conflicts");
        for (Conflict conflict : analysis.conflicts()) {
            int block = set.blocks().indexOf(conflict.blocks().get(0));
            conflicts
                    .addObject()
                    .put("time", conflict.fromS())
                    .put("block", block)
                    .put("train", conflict.second())
                    .put("text", conflict.text());
        }
        ArrayNode closures = json.putArray("closures");
        for (Constraints.Closure closure : constraints.closures()) {
            ObjectNode entry = closures.addObject().put("name", closure.name());
            entry.put("from", closure.fromS()).put("to", closure.toS());
            closure.blocks().forEach(entry.putArray("blocks")::add);
        }
        geometry.addProfilesTo(json);
    }

    private ObjectNode withPlaces() {
        geometry.addPlacesTo(json);
        return TrackPicture.addTo(json, track.map(), analysis.scenario().set());
    }

    /** Lists pairs of a time and an offset. From that time on, adding the offset gives local seconds since 1970. */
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
