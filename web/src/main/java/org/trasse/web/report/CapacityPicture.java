package org.trasse.web.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.trasse.model.analysis.Stairway;
import org.trasse.model.capacity.Compression;
import org.trasse.model.capacity.Occupancy;
import org.trasse.model.capacity.Passage;
import org.trasse.model.profile.ProfileSet;
import org.trasse.usecase.planning.Capacities;
import org.trasse.usecase.planning.PlanningJson;

/** Occupancy with its map and its compressed stairways. Only this release's scripts read it, so its form is not offered. */
public final class CapacityPicture {
    private static final Pattern NUMBER = Pattern.compile("\\d+");

    private CapacityPicture() {}

    public static ObjectNode of(Capacities.Result result) {
        ProfileSet set = result.timetable().set();
        List<Stairway> stairways = NetworkPicture.stairways(result.timetable());
        ObjectNode json = PlanningJson.of(result)
                .put("wholeArea", result.wholeArea())
                .put("window", result.window().toS() - result.window().fromS());
        for (int number = 0; number < result.parts().size(); number++) {
            Occupancy part = result.parts().get(number);
            var entry = (ObjectNode) json.path("parts").path(number);

            addStairways(entry.putObject("stairways"), part, set, stairways);
        }
        return NetworkPicture.addTo(StairwayPicture.withBlockNames(json, set), "capacity", List.of(set), stairways);
    }

    /** The tracks of a station each have a row. Elsewhere independent compressions would cover the one that decides. */
    private static void addStairways(ObjectNode json, Occupancy part, ProfileSet set, List<Stairway> stairways) {
        var picture = new StairwayPicture(json, set);
        List<Compression> shown = part.kind() == Occupancy.Kind.TRACKS ? part.compressions() : List.of(part.decisive());
        List<Stairway.Stair> all = shown.stream()
                .flatMap(each -> each.passages().stream())
                .flatMap(passage -> passage.stairs().stream())
                .toList();
        Map<Integer, Stairway.Stair> places = new HashMap<>();
        if (part.kind() == Occupancy.Kind.LINE) {
            all.forEach(stair -> places.put(stair.block(), stair));
            stairways.stream()
                    .map(stairway -> runOver(part, stairway))
                    .filter(run -> !run.isEmpty())
                    .findFirst()
                    .ifPresent(picture::rows);
        } else {
            json.put("byBlock", true);
            // Padded numbers put track 9 before track 10.
            Comparator<Integer> byName = Comparator.comparing(
                    block -> NUMBER.matcher(set.blocks().get(block).name())
                            .replaceAll(digits -> String.format(Locale.ROOT, "%20s", digits.group())));
            for (int block : all.stream()
                    .map(Stairway.Stair::block)
                    .distinct()
                    .sorted(byName)
                    .toList()) {
                picture.row(set.blocks().get(block).name(), places.size() + 0.5);
                places.put(block, new Stairway.Stair(block, 0, 0, places.size(), places.size() + 1));
            }
        }
        BiConsumer<Passage, String> add = (passage, role) -> picture.train(
                passage.train(),
                role,
                passage.stairs().stream()
                        .map(stair -> requireNonNull(places.get(stair.block())).during(stair.fromS(), stair.toS()))
                        .toList());
        shown.forEach(each -> each.passages().forEach(passage -> add.accept(passage, "booked")));
        add.accept(part.decisive().repeated(), "repeated");
        ArrayNode touches = json.putArray("touches");
        for (Compression.Touch touch : part.decisive().chain()) {
            Stairway.Stair place = requireNonNull(places.get(touch.block()));
            touches.addArray().add(touch.atS()).add(place.fromM()).add(place.toM());
        }
    }

    /** Empty if the train does not run over just those points. */
    private static List<Stairway.AtPoint> runOver(Occupancy line, Stairway stairway) {
        int start = Collections.indexOfSubList(
                stairway.points().stream().map(Stairway.AtPoint::point).toList(), line.points());
        return start < 0
                ? List.of()
                : stairway.points().subList(start, start + line.points().size());
    }
}
