package org.trasse.preprocess.internal.profile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.preprocess.internal.dynamics.Dynamics;
import org.trasse.preprocess.internal.dynamics.SpeedLimit;
import org.trasse.preprocess.internal.track.BlockSection;
import org.trasse.preprocess.internal.track.Link;
import org.trasse.preprocess.internal.track.TrackModel;
import org.trasse.preprocess.internal.track.TrackRoute;

/**
 * The places along one route of a section where a profile can end: the stations, where a train may halt; if asked for,
 * the signals before junctions; and between each two of those a handover point on the open line, where one profile
 * follows another in motion.
 *
 * <pre>
 *   ---[ station ]---------- handover ------[ station ]---
 *       \_______/  tail is clear      no route set yet
 * </pre>
 *
 * At a handover point the track taken behind no longer matters, and the track ahead is still open. The choices at two
 * stations then add to the number of profiles instead of multiplying it. That matters because conflict intervals grow
 * with the square of that number.
 */
final class DispatchingPoints {
    private static final int MARGIN_M = 50;

    private final TrackModel trackModel;
    private final List<Link> links;
    private final TrackRoute through;
    private final Map<Map<Integer, Integer>, TrackRoute> trackRoutes = new HashMap<>();
    private final List<Place> places = new ArrayList<>();

    /** What a train can do at a place. */
    enum Kind {
        /** Stand in a station, or at a booked stop. */
        STOP,
        /** Stand on the open line, at the signal before a junction. */
        SIGNAL,
        /** Run on. */
        HANDOVER
    }

    /**
     * A dispatching point. Its position is that on the route over the through tracks.
     *
     * @param waypoint the operating point it is at or before, by its index among the waypoints
     * @param ceilingMps the highest speed from which a train can still take any of its tracks at the next stop
     */
    record Place(int positionM, int waypoint, Kind kind, double ceilingMps) {
        static final Place START = new Place(0, 0, Kind.STOP, 0);
    }

    DispatchingPoints(
            TrackModel trackModel, List<Link> links, StopChoice stop, Dynamics dynamics, Parameters parameters) {
        var blockingTimes = new BlockingTimes(dynamics, parameters);
        this.trackModel = trackModel;
        this.links = links;
        through = trackRoute(Map.of());
        double[] free = dynamics.ceiling(
                through.lengthM(), through.limits(), Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        IntToDoubleFunction ceiling = ceilingForEveryTrack(stop, dynamics);
        places.add(Place.START);
        int behindM = trackModel.station(links.get(0).from()).isPresent() ? 0 : -1;
        for (int waypoint = 1; waypoint <= links.size(); waypoint++) {
            TrackRoute.Waypoint at = through.waypoints().get(waypoint);
            boolean station =
                    waypoint == links.size() ? trackModel.station(at.point()).isPresent() : letsWait(waypoint);
            boolean junction = parameters.isOn(Parameter.HALTS_BEFORE_JUNCTIONS) && trackModel.isJunction(at.point());
            int signalM = at.entrySignalM();
            junction &= signalM > places.get(places.size() - 1).positionM();
            if ((station || junction) && behindM >= 0) {
                TrackRoute.Waypoint behind =
                        through.waypoints().get(places.get(places.size() - 1).waypoint());
                int distantM = through.blockSections().stream()
                        .filter(section -> section.signalM() == signalM)
                        .mapToInt(BlockSection::approachM)
                        .findFirst()
                        .orElse(BlockSection.USUAL_APPROACH);
                DoubleUnaryOperator approachM = speedMps -> blockingTimes.approachM(distantM, speedMps);
                int earliestM = behindM + behind.clearanceM() + dynamics.trainLengthM() + MARGIN_M;
                int lastOpenM = firstWithin(free, behindM, signalM, approachM) - MARGIN_M;
                // If there is room, a train at the handover point can still brake for anything at the station.
                int handoverM = Math.max(
                        earliestM,
                        Math.min(lastOpenM, firstWithin(free, behindM, signalM, dynamics::brakingDistanceM)));
                if (handoverM <= lastOpenM && firstWithin(free, 0, signalM, approachM) > handoverM) {
                    places.add(new Place(handoverM, waypoint, Kind.HANDOVER, ceiling.applyAsDouble(handoverM)));
                }
            }
            if (station || junction || waypoint == links.size()) {
                behindM = junction ? signalM : at.positionM();
                places.add(new Place(
                        behindM, waypoint, junction ? Kind.SIGNAL : Kind.STOP, ceiling.applyAsDouble(behindM)));
            }
        }
    }

    List<Link> links() {
        return links;
    }

    /** From the first stop to the last. */
    List<Place> places() {
        return places;
    }

    TrackRoute trackRoute(Map<Integer, Integer> tracks) {
        return trackRoutes.computeIfAbsent(tracks, chosen -> trackModel.trackRoute(links, chosen));
    }

    /** Where a place lies on one of the track routes. Parallel tracks may differ in length, which shifts what follows. */
    int positionOn(TrackRoute route, Place place) {
        TrackRoute.Waypoint at = route.waypoints().get(place.waypoint());
        if (place.kind() == Kind.STOP) {
            return at.positionM();
        }
        return place.positionM()
                + at.entrySignalM()
                - through.waypoints().get(place.waypoint()).entrySignalM();
    }

    private boolean letsWait(int waypoint) {
        Link in = links.get(waypoint - 1);
        return trackModel
                .station(in.to())
                .filter(station -> IntStream.range(0, station.tracks().size())
                        .anyMatch(track -> station.letsWait(in, track, links.get(waypoint))))
                .isPresent();
    }

    /** The first position from which a signal is within a distance that depends on the speed there. */
    private static int firstWithin(double[] speedMps, int fromM, int signalM, DoubleUnaryOperator distanceM) {
        int x = fromM;
        while (x + distanceM.applyAsDouble(speedMps[x]) < signalM) {
            x++;
        }
        return x;
    }

    /** Gives for each position the highest speed from which the train can take whichever track it may at its stop. */
    private IntToDoubleFunction ceilingForEveryTrack(StopChoice stop, Dynamics dynamics) {
        Map<Integer, Set<SpeedLimit>> limitsByLength = new HashMap<>();
        limitsByLength.put(through.lengthM(), new HashSet<>(through.limits()));
        for (int track : stop.tracks()) {
            if (stop.stands() && StopChoice.isInStation(track)) {
                TrackRoute route = trackRoute(Map.of(links.size(), track));
                limitsByLength
                        .computeIfAbsent(route.lengthM(), lengthM -> new HashSet<>())
                        .addAll(route.limits());
            }
        }
        double free = Double.POSITIVE_INFINITY;
        List<double[]> ceilings = new ArrayList<>();
        limitsByLength.forEach((lengthM, limits) ->
                ceilings.add(dynamics.ceiling(lengthM, List.copyOf(limits), free, stop.stands() ? 0 : free)));
        return x -> ceilings.stream()
                .mapToDouble(ceiling -> ceiling[Math.min(x, ceiling.length - 1)])
                .min()
                .orElseThrow();
    }
}
