package org.trasse.web.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trasse.model.analysis.Stairway;
import org.trasse.model.capacity.Slot;
import org.trasse.model.profile.ProfileSet;
import org.trasse.usecase.planning.PlanningJson;
import org.trasse.usecase.planning.Slots;

/** Slots among the booked trains on their blocks. Only this release's scripts read it, so its form is not offered. */
public final class SlotPicture {
    private static final int MARGIN_S = 900;
    private static final int TICK_S = 300;

    private SlotPicture() {}

    public static ObjectNode of(Slots.Result result) {
        ObjectNode json = PlanningJson.of(result);
        List<Stairway> booked = NetworkPicture.stairways(result.timetable());
        for (int number = 0; number < result.slots().size(); number++) {
            addStairways(
                    ((ObjectNode) json.path("slots").path(number)).putObject("stairways"),
                    result.slots().get(number),
                    result.set(),
                    booked);
        }
        return NetworkPicture.addTo(
                StairwayPicture.withBlockNames(json, result.set()), "slots", List.of(result.set()), booked);
    }

    private static void addStairways(ObjectNode json, Slot slot, ProfileSet set, List<Stairway> booked) {
        int fromS = Math.floorDiv(slot.departureS() - MARGIN_S, TICK_S) * TICK_S;
        int toS = slot.arrivalS() + MARGIN_S;
        ArrayNode ticks = json.put("from", fromS).put("to", toS).putArray("ticks");
        IntStream.iterate(fromS, tick -> tick <= toS, tick -> tick + TICK_S)
                .forEach(tick -> ticks.addArray()
                        .add(tick)
                        .add(set.clock().local(tick).toLocalTime().toString()));
        var picture = new StairwayPicture(json, set);
        picture.rows(slot.run().points());
        Map<Integer, List<Stairway.Stair>> places =
                slot.run().stairs().stream().collect(Collectors.groupingBy(Stairway.Stair::block));
        for (Stairway other : booked) {
            List<Stairway.Stair> shared = other.stairs().stream()
                    .filter(stair -> stair.toS() > fromS && stair.fromS() < toS)
                    .flatMap(stair -> places.getOrDefault(stair.block(), List.of()).stream()
                            .map(place -> place.during(stair.fromS(), stair.toS())))
                    .toList();
            if (!shared.isEmpty()) {
                picture.train(other.train(), "booked", shared);
            }
        }
        picture.train(slot.run().train(), "slot", slot.run().stairs());
    }
}
