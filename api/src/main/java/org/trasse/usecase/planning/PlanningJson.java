package org.trasse.usecase.planning;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.trasse.model.capacity.Occupancy;
import org.trasse.model.capacity.Slot;
import org.trasse.model.capacity.SlotRequest;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;
import org.trasse.usecase.history.RunJson;

/** Occupancy and slots as the command line and the web API both give them. Programs rely on the keys: add, but never change one. */
public final class PlanningJson {
    private PlanningJson() {}

    public static ObjectNode of(Capacities.Result result) {
        ProfileSet set = result.timetable().set();
        ObjectNode json = about(result.timetable(), result.window(), result.credit());
        ArrayNode parts = json.putArray("parts");
        for (Occupancy part : result.parts()) {
            ObjectNode entry = put(parts.addObject(), part, set)
                    .put("trains", part.trains())
                    .put("occupied", part.decisive().occupiedS())
                    .put("occupancy", RunJson.rounded(part.share(), 4))
                    .put("criticalBlock", set.blocks().get(part.criticalBlock()).name());
            entry.putArray("limits")
                    .add(part.limits().lower())
                    .add(part.limits().upper());
            ArrayNode chain = entry.putArray("chain");
            part.decisive()
                    .chain()
                    .forEach(touch -> chain.addObject()
                            .put("first", touch.first())
                            .put("second", touch.second())
                            .put("block", set.blocks().get(touch.block()).name())
                            .put("headway", touch.headwayS()));
        }
        if (!result.wholeArea() && result.parts().size() == 1) {
            json.put("occupancy", RunJson.rounded(result.parts().get(0).share(), 4));
        }
        return json;
    }

    /** Adds what and where a part is, and its limit. */
    public static ObjectNode put(ObjectNode json, Occupancy part, ProfileSet set) {
        part.points().forEach(json.putArray("points")::add);
        return json.put("part", part.describe(set))
                .put("kind", part.kind().toString())
                .put("from", part.from())
                .put("to", part.to())
                .put("bothWays", part.bothWays())
                .put("limit", part.limit());
    }

    public static ObjectNode of(Slots.Result result) {
        SlotRequest request = result.request();
        ObjectNode json = about(result.timetable(), new TimeWindow(request.fromS(), request.toS()), result.credit())
                .put("search", result.id())
                .put("from", request.from())
                .put("to", request.to())
                .put("type", request.trainType())
                .put("buffer", request.bufferS())
                .put("free", result.free());
        request.lengthM().ifPresent(metres -> json.put("length", metres));
        ArrayNode slots = json.putArray("slots");
        result.slots().forEach(slot -> put(slots.addObject().put("slot", slots.size()), slot, result.set()));
        return json;
    }

    private static void put(ObjectNode json, Slot slot, ProfileSet set) {
        AreaClock clock = set.clock();
        json.put("departure", clock.text(slot.departureS()))
                .put("arrival", clock.text(slot.arrivalS()))
                .put("journey", slot.arrivalS() - slot.departureS())
                .put("distance", slot.lengthM())
                .put("hurriedShare", RunJson.rounded(slot.hurriedShare(), 3))
                .put("cost", slot.costS())
                .put("lowerBound", slot.lowerBoundS());
        ArrayNode calls = json.putArray("calls");
        slot.run()
                .points()
                .forEach(at -> calls.addObject()
                        .put("point", at.point())
                        .put("name", set.nameOf(at.point()))
                        .put("stops", at.stands())
                        .put("arrival", clock.text(at.arrivalS()))
                        .put("departure", clock.text(at.departureS())));
        ArrayNode effects = json.putArray("effects");
        slot.effects()
                .forEach(effect -> effects.addObject()
                        .put("train", effect.train())
                        .put("inTheWayAt", effect.inTheWayAt().isEmpty() ? null : effect.inTheWayAt())
                        .put("delay", effect.delayS())
                        .put("rerouted", effect.rerouted()));
    }

    private static ObjectNode about(Scenario timetable, TimeWindow window, String credit) {
        AreaClock clock = timetable.set().clock();
        ObjectNode json = RunJson.object()
                .put("area", timetable.area())
                .put("profileSet", timetable.profileSetId())
                .put("earliest", clock.text(window.fromS()))
                .put("latest", clock.text(window.toS()));
        return credit.isEmpty() ? json : json.put("credit", credit);
    }
}
