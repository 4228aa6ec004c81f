package org.trasse.preprocess.internal.profile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.trasse.preprocess.internal.dynamics.Dynamics;
import org.trasse.preprocess.internal.dynamics.SpeedLimit;
import org.trasse.preprocess.internal.layout.Layout;
import org.trasse.preprocess.internal.layout.Way;
import org.trasse.preprocess.internal.network.Hop;

/**
 * One route of a section and the places along it where a profile can end: the stations, where a train may halt; if
 * asked for, the signals before junctions; and a joint on the open line between each two of those, where one profile
 * hands over to the next in motion.
 *
 * <pre>
 *   ---[ station ]------------- joint ------[ station ]---
 *       \_______/  tail is clear      no route set yet
 * </pre>
 *
 * A joint lies where the track taken behind no longer matters and the track ahead is still open. The choices at two
 * stations then add up to the number of profiles and do not multiply, which matters because conflict intervals grow
 * with the square of that number.
 */
final class RouteAhead {
    private static final int MARGIN_M = 50;

    private final Layout layout;
    private final List<Hop> hops;
    private final Map<Map<Integer, Integer>, Way> ways = new HashMap<>();
    private final List<Place> places = new ArrayList<>();

    /** What a train can do at a place. */
    enum Kind {
        /** Stand in a station, or at a booked stop. */
        STOP,
        /** Stand on the open line, at the signal before a junction. */
        SIGNAL,
        /** Run on. */
        JOINT
    }

    /**
     * A place where profiles meet.
     *
     * @param mark the operating point it is at or before, by position on the way
     * @param ceilingMps the highest speed from which a train can still take any of its tracks at the next stop
     */
    record Place(int positionM, int mark, Kind kind, double ceilingMps) {
        static final Place START = new Place(0, 0, Kind.STOP, 0);
    }

    RouteAhead(
            Layout layout,
            List<Hop> hops,
            StopChoice stop,
            Dynamics dynamics,
            BlockingTimes blockingTimes,
            boolean haltsBeforeJunctions) {
        this.layout = layout;
        this.hops = hops;
        Way through = way(Map.of());
        double[] free = dynamics.ceiling(
                through.lengthM(), through.limits(), Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        double[] ceiling = ceilingForEveryTrack(stop, dynamics);
        places.add(Place.START);
        int behindM = layout.station(hops.get(0).from()).isPresent() ? 0 : -1;
        for (int mark = 1; mark <= hops.size(); mark++) {
            Way.Mark at = through.marks().get(mark);
            boolean station = layout.station(at.point()).isPresent();
            boolean junction = haltsBeforeJunctions && layout.isJunction(at.point());
            int signalM = station || junction ? signalInto(through, at.positionM()) : 0;
            junction &= signalM > places.get(places.size() - 1).positionM();
            if ((station || junction) && behindM >= 0) {
                int earliestM = behindM + blockingTimes.clearOfStationM() + MARGIN_M;
                int lastOpenM = firstWithin(free, behindM, signalM, blockingTimes::approachM) - MARGIN_M;
                // If there is room, a train at the joint can still brake for anything at the station.
                int jointM = Math.max(
                        earliestM,
                        Math.min(lastOpenM, firstWithin(free, behindM, signalM, dynamics::brakingDistanceM)));
                if (jointM <= lastOpenM && firstWithin(free, 0, signalM, blockingTimes::approachM) > jointM) {
                    places.add(new Place(jointM, mark, Kind.JOINT, ceiling[jointM]));
                }
            }
            if (station || junction || mark == hops.size()) {
                behindM = junction ? signalM : at.positionM();
                places.add(new Place(behindM, mark, junction ? Kind.SIGNAL : Kind.STOP, ceiling[behindM]));
            }
        }
    }

    List<Hop> hops() {
        return hops;
    }

    /** From the first stop to the last. */
    List<Place> places() {
        return places;
    }

    Way way(Map<Integer, Integer> tracks) {
        return ways.computeIfAbsent(tracks, chosen -> layout.way(hops, chosen));
    }

    /** The entry signal of the station or junction whose mark is at a position. */
    private static int signalInto(Way way, int markM) {
        return way.spans().stream()
                .filter(span -> span.toM() >= markM)
                .findFirst()
                .orElseThrow()
                .signalM();
    }

    /** The first position from which a signal is within a distance that depends on the speed there. */
    private static int firstWithin(double[] speedMps, int fromM, int signalM, DoubleUnaryOperator distanceM) {
        int x = fromM;
        while (x + distanceM.applyAsDouble(speedMps[x]) < signalM) {
            x++;
        }
        return x;
    }

    private double[] ceilingForEveryTrack(StopChoice stop, Dynamics dynamics) {
        Set<SpeedLimit> limits = new LinkedHashSet<>(way(Map.of()).limits());
        if (stop.stands() && stop.tracks().get(0) != StopChoice.OPEN_LINE) {
            stop.tracks()
                    .forEach(track ->
                            limits.addAll(way(Map.of(hops.size(), track)).limits()));
        }
        double free = Double.POSITIVE_INFINITY;
        return dynamics.ceiling(way(Map.of()).lengthM(), List.copyOf(limits), free, stop.stands() ? 0 : free);
    }
}
