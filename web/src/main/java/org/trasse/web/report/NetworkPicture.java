package org.trasse.web.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.trasse.model.analysis.Stairway;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;
import org.trasse.usecase.history.RunJson;

/** The points of one or more timetables, and the links between them that their trains use. */
final class NetworkPicture {
    private NetworkPicture() {}

    static List<Stairway> stairways(Scenario timetable) {
        ProfileSet set = timetable.set();
        return IntStream.range(0, set.trains().size())
                .mapToObj(train -> new Stairway(
                        set,
                        set.trains().get(train),
                        timetable.reference().paths().get(train)))
                .toList();
    }

    /** @param shows which of the pages it is */
    static ObjectNode addTo(ObjectNode json, String shows, List<ProfileSet> sets, List<Stairway> stairways) {
        ObjectNode points = json.put("shows", shows).putObject("points");
        sets.forEach(set -> new TreeMap<>(set.points()).forEach((code, place) -> {
            ObjectNode point = points.putObject(code).put("name", place.name());
            Optional.ofNullable(place.coordinate())
                    .ifPresent(at -> point.putArray("at")
                            .add(RunJson.rounded(at.longitude(), 5))
                            .add(RunJson.rounded(at.latitude(), 5)));
        }));
        Set<List<String>> pairs = new LinkedHashSet<>();
        for (Stairway stairway : stairways) {
            List<String> placed = stairway.points().stream()
                    .map(Stairway.AtPoint::point)
                    .filter(code -> points.path(code).has("at"))
                    .toList();
            IntStream.range(1, placed.size())
                    .forEach(next -> pairs.add(
                            placed.subList(next - 1, next + 1).stream().sorted().toList()));
        }
        ArrayNode links = json.putArray("links");
        pairs.forEach(pair -> pair.forEach(links.addArray()::add));
        return json;
    }
}
