package org.trasse.web.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.orders.Siding;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Scenario;
import org.trasse.model.sheet.Alteration;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Services;

/** What the diagrams draw of a run's changes to the service: the parts that are not run, and the vehicles that stand between two trains. */
final class ServicePicture {
    private final Scenario scenario;
    private final List<Integer> shown;

    /** @param shown the trains of the picture, by their positions in the run */
    ServicePicture(Scenario scenario, List<Integer> shown) {
        this.scenario = scenario;
        this.shown = shown;
    }

    /** The booked paths that no vehicle runs, and the booked calls that a train leaves out. */
    void addLosses(ObjectNode json, List<Alteration> alterations, Geometry geometry) {
        ArrayNode unserved = json.putArray("unserved");
        ArrayNode skipped = json.putArray("skipped");
        for (Alteration each : alterations) {
            int train = shown.indexOf(scenario.wholeOf(each.train()));
            AreaTrain own = scenario.set().trains().get(each.train());
            List<SectionRun> booked = scenario.sections(scenario.reference(), each.train());
            if (each.ends() && each.toStop() > each.stop()) {
                List<Step> steps = SectionRun.joined(booked.subList(each.stop(), each.toStop()))
                        .steps();
                unserved.addObject().put("train", train).set("path", geometry.path(own, steps));
            } else if (each.kind() == Alteration.Kind.SKIPPED_STOP) {
                each.lostStops()
                        .forEach(stop -> skipped.addObject()
                                .put("train", train)
                                .put("point", own.stops().get(stop).point())
                                .put("track", booked.get(stop).fromTrack())
                                .put("time", booked.get(stop).departure()));
            }
        }
    }

    /** Each vehicle that turns or is stabled under a plan, with the tracks on which it stands. */
    ArrayNode standing(Plan plan) {
        ArrayNode list = JsonNodeFactory.instance.arrayNode();
        Services services = scenario.constraints().services();
        for (Constraints.Turnaround turn : scenario.constraints().turnarounds()) {
            SectionRun onward = scenario.sections(plan, turn.leaving()).get(0);
            Optional<ServiceChange.ShortTurn> shortTurn = services.turnOnto(turn.leaving());
            add(
                            list,
                            plan,
                            turn.arriving(),
                            shortTurn.map(ServiceChange.End::siding).orElse(null),
                            onward.fromTrack(),
                            onward.departure())
                    .put("becomes", shown.indexOf(turn.leaving()))
                    .put("short", shortTurn.isPresent());
        }
        services.changesOf(ServiceChange.Cancellation.class)
                .forEach(end ->
                        end.untilS().ifPresent(untilS -> add(list, plan, end.train(), end.siding(), null, untilS)));
        return list;
    }

    /** @param leavesFrom null for a vehicle that has no further train */
    private ObjectNode add(
            ArrayNode list, Plan plan, int train, @Nullable Siding siding, @Nullable String leavesFrom, int untilS) {
        List<SectionRun> runs = scenario.sections(plan, train);
        SectionRun arrival = runs.get(runs.size() - 1);
        String waitsOn = siding == null ? arrival.toTrack() : siding.track();
        int thereS = arrival.arrival() + (waitsOn.equals(arrival.toTrack()) ? 0 : Siding.SHUNT_S);
        int toS = Math.max(untilS, thereS);
        int awayS = toS - (leavesFrom == null || leavesFrom.equals(waitsOn) ? 0 : Siding.SHUNT_S);
        ObjectNode json = list.addObject()
                .put("train", shown.indexOf(train))
                .put(
                        "point",
                        scenario.set()
                                .trains()
                                .get(train)
                                .stops()
                                .get(arrival.nextStop())
                                .point())
                .put("from", arrival.arrival())
                .put("to", toS);
        ArrayNode stays = json.putArray("stays");
        if (thereS > arrival.arrival()) {
            stays.addObject()
                    .put("track", arrival.toTrack())
                    .put("from", arrival.arrival())
                    .put("to", thereS);
        }
        stays.addObject().put("track", waitsOn).put("from", thereS).put("to", awayS);
        if (awayS < toS) {
            stays.addObject().put("track", leavesFrom).put("from", awayS).put("to", toS);
        }
        return json;
    }
}
