package org.trasse.model.profile;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.trasse.model.timetable.Traffic;

/**
 * One movement through an area, with everything it may do there.
 *
 * @param services the published services it carries: more than one for coupled portions and turnarounds
 * @param trips the same with their ids and calls; empty in a profile set of an earlier release
 * @param partOf for a second part, the name of its train; otherwise empty. A second part has that train's stops and
 *     legs, and runs only if another vehicle takes the train over behind a blockage
 * @param routingOptions the number of distinct block sequences from its entry to its exit
 */
public record AreaTrain(
        String name,
        String category,
        String line,
        Traffic traffic,
        String trainType,
        List<String> services,
        List<TrainTrip> trips,
        BigInteger routingOptions,
        List<BookedStop> stops,
        List<LegOption> legs,
        String partOf) {
    public AreaTrain {
        services = List.copyOf(services);
        trips = List.copyOf(trips);
        stops = List.copyOf(stops);
        legs = List.copyOf(legs);
    }

    /** A train of the timetable, or an extra one. */
    public AreaTrain(
            String name,
            String category,
            String line,
            Traffic traffic,
            String trainType,
            List<String> services,
            List<TrainTrip> trips,
            BigInteger routingOptions,
            List<BookedStop> stops,
            List<LegOption> legs) {
        this(name, category, line, traffic, trainType, services, trips, routingOptions, stops, legs, "");
    }

    /** It has no trips, so that names and reports keep finding the train itself. */
    public AreaTrain secondPart() {
        return new AreaTrain(
                name + " (second part)",
                category,
                line,
                traffic,
                trainType,
                List.of(),
                List.of(),
                routingOptions,
                stops,
                legs,
                name);
    }

    public boolean isSecondPart() {
        return !partOf.isEmpty();
    }

    /** The positions of the legs it may begin with. */
    public List<Integer> startLegs() {
        return IntStream.range(0, legs.size())
                .filter(leg -> legs.get(leg).section() == 0 && legs.get(leg).leavesStop())
                .boxed()
                .toList();
    }

    /** Whether it has legs that lead from one stop to a later one without calling between them. */
    public boolean runsThrough(int stop, int nextStop) {
        return legs.stream()
                .anyMatch(leg ->
                        leg.section() == stop && leg.nextStop() == nextStop && !leg.detour() && !leg.wrongTrack());
    }

    public AreaTrain withLegs(List<LegOption> newLegs) {
        return new AreaTrain(
                name, category, line, traffic, trainType, services, trips, routingOptions, stops, newLegs, partOf);
    }
}
