package org.trasse.preprocess;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.timetable.PublishedStop;
import org.trasse.model.timetable.Service;
import org.trasse.preprocess.internal.network.Network;
import org.trasse.preprocess.internal.network.PlaceIndex;
import org.trasse.preprocess.internal.routing.TimetableOnMap;

/**
 * How the stops of a timetable match a network. Each name counts once.
 *
 * @param matched how many matched by each criterion, in the order in which the criteria are tried
 * @param unmatched for each that did not, a sentence that names a station spelt nearly like it, or nothing
 */
public record StopMatching(Map<String, Integer> matched, Map<String, String> unmatched) {
    /** Finding a similar spelling is slow, and nobody reads a longer list of suggestions. */
    private static final int MOST_SUGGESTIONS = 200;

    public static StopMatching of(List<PublishedStop> stops, Infrastructure infrastructure) {
        List<Service.Call> calls = stops.stream()
                .map(stop -> new Service.Call(stop, null, null, null, false))
                .toList();
        PlaceIndex placeIndex = infrastructure.track().isEmpty()
                ? new PlaceIndex(infrastructure.stops(), new Network(infrastructure))
                : new TimetableOnMap(infrastructure, calls, new Parameters(Map.of())).index();
        Map<PlaceIndex.Criterion, Set<String>> names = new EnumMap<>(PlaceIndex.Criterion.class);
        Map<String, String> unmatched = new TreeMap<>();
        for (PublishedStop stop : stops) {
            PlaceIndex.Match match = placeIndex.match(stop).orElse(null);
            if (match != null) {
                names.computeIfAbsent(match.criterion(), key -> new HashSet<>()).add(stop.name());
            } else {
                boolean suggests = stop.coordinate() == null && unmatched.size() < MOST_SUGGESTIONS;
                unmatched.computeIfAbsent(stop.name(), name -> suggests ? placeIndex.suggestion(name) : "");
            }
        }
        Map<String, Integer> matched = new LinkedHashMap<>();
        Set<String> counted = new HashSet<>();
        for (PlaceIndex.Criterion criterion : PlaceIndex.Criterion.values()) {
            matched.put(criterion.key(), (int) names.getOrDefault(criterion, Set.of()).stream()
                    .filter(counted::add)
                    .count());
        }
        return new StopMatching(matched, unmatched);
    }
}
