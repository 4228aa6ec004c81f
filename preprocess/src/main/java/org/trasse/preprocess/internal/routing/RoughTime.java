package org.trasse.preprocess.internal.routing;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.trasse.preprocess.internal.itinerary.Stop;
import org.trasse.preprocess.internal.network.JourneyLink;

/**
 * When a train is at one point of its route: as published, or else estimated from the line speeds. It only decides whether
 * the train is in the area during the window. Booked times are worked out later, from its profiles.
 */
record RoughTime(Instant arrival, Instant departure) {

    private static final double LOST_BY_A_STOP_S = 90;

    /** For each point of a route, at least one of whose stops has a published time. */
    static List<RoughTime> along(List<JourneyLink> links, List<Stop> stops) {
        NavigableMap<Integer, RoughTime> known = new TreeMap<>();
        double[] runS = new double[links.size() + 1];
        for (Stop stop : stops) {
            List<Instant> published = stop.times().toList();
            if (!published.isEmpty()) {
                known.put(stop.index(), new RoughTime(published.get(0), published.get(published.size() - 1)));
            }
            runS[stop.index()] = stop.index() == 0 || stop.role() == Stop.Role.PASS ? 0 : LOST_BY_A_STOP_S;
        }
        for (int i = 0; i < links.size(); i++) {
            runS[i + 1] += runS[i] + links.get(i).freeRunS();
        }
        return IntStream.rangeClosed(0, links.size())
                .mapToObj(place -> known.containsKey(place) ? known.get(place) : estimate(place, known, runS))
                .toList();
    }

    private static RoughTime estimate(int place, NavigableMap<Integer, RoughTime> known, double[] runS) {
        Map.Entry<Integer, RoughTime> before = known.floorEntry(place);
        Map.Entry<Integer, RoughTime> after = known.ceilingEntry(place);
        Instant time;
        if (before == null) {
            time = known.firstEntry().getValue().arrival().minusSeconds((long) (runS[known.firstKey()] - runS[place]));
        } else {
            double stretch = after == null
                    ? 1
                    : Duration.between(
                                            before.getValue().departure(),
                                            after.getValue().arrival())
                                    .toSeconds()
                            / (runS[after.getKey()] - runS[before.getKey()]);
            time = before.getValue().departure().plusSeconds((long) (stretch * (runS[place] - runS[before.getKey()])));
        }
        return new RoughTime(time, time);
    }
}
