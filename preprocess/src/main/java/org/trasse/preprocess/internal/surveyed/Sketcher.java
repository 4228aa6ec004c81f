package org.trasse.preprocess.internal.surveyed;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.timetable.Traffic;
import org.trasse.preprocess.internal.network.JourneyLink;
import org.trasse.preprocess.internal.network.RouteCosts;
import org.trasse.preprocess.internal.survey.Rail;
import org.trasse.preprocess.internal.survey.Survey;

/** Finds the stations and edges that a published train passes, before its type and its part in the area are known. */
public final class Sketcher {
    private final Survey survey;
    private final Map<List<Object>, List<List<Leg>>> known = new HashMap<>();

    /** A way from one point to the next, of which only the outline is kept. Off the map it is a guess. */
    public record Leg(String from, String to, int lengthM, double freeRunS, Set<Traffic> powered)
            implements JourneyLink {
        @Override
        public boolean suppliesPower(Traffic traffic) {
            return powered.contains(traffic);
        }

        @Override
        public String describe() {
            return "the track";
        }
    }

    public Sketcher(Survey survey) {
        this.survey = survey;
    }

    /** The legs from each stop to the next. If one cannot be reached, they end at the stop before. */
    public List<List<Leg>> through(List<Waystop> stops, RouteCosts costs) {
        return stops.size() < 2
                ? List.of()
                : known.computeIfAbsent(List.of(stops, costs), key -> {
                    var search = new RailSearch(new RailCosts(costs, false, false), survey.listedRoutes()::include);
                    return Way.through(goals(stops, survey), search).stream()
                            .map(way -> way.parts().stream().map(Sketcher::leg).toList())
                            .toList();
                });
    }

    static List<Way.Goal> goals(List<Waystop> stops, Survey survey) {
        return IntStream.range(0, stops.size())
                .mapToObj(i -> stops.get(i).goal(survey, i == 0, stops.get(i == 0 ? 1 : i - 1)))
                .toList();
    }

    private static Leg leg(Way way) {
        double freeRunS = way.rails().stream()
                .mapToDouble(rail ->
                        JourneyLink.freeRunS(rail.lengthM(), rail.traits().speedKmh()))
                .sum();
        Set<Traffic> powered = Stream.of(Traffic.values())
                .filter(traffic -> way.rails().stream().allMatch(rail -> rail.suppliesPower(traffic)))
                .collect(Collectors.toSet());
        return new Leg(
                way.from().platform().point(),
                way.to().platform().point(),
                Rail.lengthM(way.rails()),
                freeRunS,
                powered);
    }
}
