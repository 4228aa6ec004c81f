package org.trasse.preprocess.internal.profile;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.trasse.preprocess.internal.itinerary.Itinerary;
import org.trasse.preprocess.internal.itinerary.Stop;
import org.trasse.preprocess.internal.track.Link;
import org.trasse.preprocess.internal.track.StationTracks;
import org.trasse.preprocess.internal.track.TrackModel;

/** Decides which of its stops a train may leave out, and gives the runs on which it passes them. */
final class SkippedStops {
    private final TrackModel trackModel;
    private final List<Itinerary> portions;

    SkippedStops(TrackModel trackModel, List<Itinerary> trains) {
        this.trackModel = trackModel;
        portions = trains.stream().filter(train -> train.leader() != null).toList();
    }

    /** The positions of the calls between its first and last stop at which it keeps its direction, trip and portions. */
    BitSet skippable(Itinerary train) {
        var skippable = new BitSet();
        List<Link> links = train.links();
        for (int position = 1; position + 1 < train.stops().size(); position++) {
            Stop stop = train.stops().get(position);
            int at = stop.index();
            skippable.set(
                    position,
                    stop.role() == Stop.Role.CALL
                            && !trackModel.reverses(links.get(at - 1), links.get(at))
                            && train.trips().stream().noneMatch(trip -> trip.from() == at || trip.to() == at)
                            && !couples(train, links.get(at).from()));
        }
        return skippable;
    }

    /**
     * The runs that pass one stop, and those that pass all the halts that follow one another.
     *
     * @param ways each gives a route for every section, such as the booked one
     */
    List<Alternative> passing(Itinerary train, BitSet skippable, List<List<List<Link>>> ways) {
        var halts = new BitSet();
        skippable.stream()
                .filter(stop -> trackModel
                        .station(train.pointOf(train.stops().get(stop)))
                        .map(StationTracks::isHalt)
                        .orElse(true))
                .forEach(halts::set);
        List<Alternative> runs = new ArrayList<>();
        for (List<List<Link>> way : ways) {
            skippable.stream().forEach(stop -> runs.add(run(way, stop - 1, stop + 1)));
            halts.stream()
                    .filter(stop -> !halts.get(stop - 1) && halts.get(stop + 1))
                    .forEach(stop -> runs.add(run(way, stop - 1, halts.nextClearBit(stop))));
        }
        return runs;
    }

    private static Alternative run(List<List<Link>> way, int from, int to) {
        return new Alternative(
                from, to, way.subList(from, to).stream().flatMap(List::stream).toList(), false);
    }

    private boolean couples(Itinerary train, String point) {
        return portions.stream()
                .filter(portion -> train.services().contains(portion.leader()))
                .anyMatch(portion -> portion.stops().stream()
                        .anyMatch(stop -> stop.role() == Stop.Role.COUPLING
                                && portion.pointOf(stop).equals(point)));
    }
}
