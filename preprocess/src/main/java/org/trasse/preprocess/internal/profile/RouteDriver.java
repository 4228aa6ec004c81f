package org.trasse.preprocess.internal.profile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.Units;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.LineId;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.Pace;
import org.trasse.preprocess.internal.dynamics.Dynamics;
import org.trasse.preprocess.internal.dynamics.SpeedCurve;
import org.trasse.preprocess.internal.dynamics.SpeedLimit;
import org.trasse.preprocess.internal.dynamics.Stall;
import org.trasse.preprocess.internal.itinerary.UnusableTrain;
import org.trasse.preprocess.internal.profile.DispatchingPoints.Place;
import org.trasse.preprocess.internal.profile.ExactLeg.Position;
import org.trasse.preprocess.internal.profile.ExactProfile.Ending;
import org.trasse.preprocess.internal.track.BlockSection;
import org.trasse.preprocess.internal.track.Link;
import org.trasse.preprocess.internal.track.StationTracks;
import org.trasse.preprocess.internal.track.TrackModel;
import org.trasse.preprocess.internal.track.TrackRoute;

/**
 * Drives the legs along one route of a {@link Section}.
 *
 * <p>Each station on the way is a dispatching point, where a train runs through or makes an extra halt. Its pace is
 * chosen when it starts (V1), its tracks and its route as it goes (V2), and the two combine (V3). Detours and what
 * follows an extra halt are run at the fastest pace, and the slower pace makes no extra halt: those would only lose
 * time that waiting loses as well.
 */
final class RouteDriver {
    /** An accelerating train passes a handover point at a multiple of this, so that its legs share successors. */
    private static final double HANDOVER_SPEED_STEP_KMH = 10;

    private static final double TOLERANCE_MPS = 1e-6;
    private static final Map<Pace, Double> FULL_SPEED = Map.of(Pace.FASTEST, Double.POSITIVE_INFINITY);

    private final TrackModel trackModel;
    private final Section.Key key;
    private final Dynamics dynamics;
    private final BlockingTimes blockingTimes;
    private final int haltingTracks;
    private final DispatchingPoints points;
    private final boolean booked;
    private final Map<Pace, Double> caps;

    RouteDriver(TrackModel trackModel, Parameters parameters, Section.Key key, int number) {
        this.trackModel = trackModel;
        this.key = key;
        dynamics = new Dynamics(key.type());
        blockingTimes = new BlockingTimes(dynamics, parameters);
        haltingTracks = 1 + parameters.whole(Parameter.OTHER_HALTING_TRACKS);
        List<Link> links = key.routes().get(number);

        points = new DispatchingPoints(trackModel, links, key.to(), dynamics, parameters);
        List<Link> regular = links.stream().map(Link::regular).toList();
        booked = !key.isAlternative()
                && regular.equals(key.routes().get(0))
                && links.stream().noneMatch(Link::isWrongTrack);
        caps = booked ? speedCaps(parameters, links.equals(regular)) : FULL_SPEED;
    }

    /** A train that stalls only under a speed restriction gets no legs there, and so passes when that is over. */
    private Map<Pace, Double> speedCaps(Parameters parameters, boolean withoutWorks) {
        TrackRoute through = points.trackRoute(Map.of());
        try {
            return SpeedCaps.of(dynamics, through, key.from().stands(), key.to().stands(), parameters);
        } catch (Stall stall) {
            if (!withoutWorks) {
                return FULL_SPEED;
            }
            List<TrackRoute.Waypoint> at = through.waypoints();
            int next = Math.max(1, (int) at.stream()
                    .filter(point -> point.positionM() <= stall.positionM())
                    .count());
            String place = String.format(
                    Locale.ROOT,
                    "on line %s, %.1f km after %s towards %s",
                    at.get(next).line(),
                    (stall.positionM() - at.get(next - 1).positionM()) / 1000.0,
                    trackModel.point(at.get(next - 1).point()).describe(),
                    trackModel.point(at.get(next).point()).describe());
            throw new UnusableTrain(stall.describe(key.type(), place));
        }
    }

    List<ExactLeg> from(Position start) {
        List<ExactLeg> found = new ArrayList<>();
        Pace kept = start.pace();
        if (kept != null) {
            addLegs(start, kept, found);
        } else if (booked && start.place().positionM() == 0) {
            Stream.of(Pace.BOOKED, Pace.FASTEST, Pace.SLOWER)
                    .filter(caps::containsKey)
                    .forEach(pace -> addLegs(start, pace, found));
        } else {
            addLegs(start, Pace.FASTEST, found);
        }
        return List.copyOf(found);
    }

    /** Adds the legs that halt on each track of each station before the next handover point, and the leg to it. */
    private void addLegs(Position start, Pace pace, List<ExactLeg> found) {

        List<Link> links = points.links();
        List<Place> places = points.places();
        for (Place place : places.subList(places.indexOf(start.place()) + 1, places.size())) {
            if (place.kind() == DispatchingPoints.Kind.HANDOVER) {
                drive(start, pace, place, StopChoice.OPEN_LINE, Ending.HANDOVER, false)
                        .ifPresent(found::add);
                return;
            }
            if (place.waypoint() == links.size()) {
                Ending last = key.to().stands() ? Ending.LAST_HALT : Ending.EXIT;
                boolean wrongTrack = links.get(links.size() - 1).isWrongTrack()
                        && !StopChoice.isInStation(key.to().tracks().get(0));
                for (int track :
                        wrongTrack ? List.of(StopChoice.WRONG_TRACK) : key.to().tracks()) {
                    drive(start, pace, place, track, key.to().outermost() ? last : Ending.HALT, false)
                            .ifPresent(found::add);
                }
            } else if (pace != Pace.SLOWER && place.kind() == DispatchingPoints.Kind.SIGNAL) {
                drive(start, pace, place, StopChoice.OPEN_LINE, Ending.HALT, false)
                        .ifPresent(found::add);
            } else if (pace != Pace.SLOWER) {
                StationTracks station =
                        trackModel.station(links.get(place.waypoint()).from()).orElseThrow();
                Link in = links.get(place.waypoint() - 1);
                Link out = links.get(place.waypoint());
                int through = station.throughTrack(in, out);
                IntPredicate usable = track -> station.letsWait(in, track, out)
                        && station.tracks().get(track).holds(key.type().lengthM());
                for (int track : station.nearest(through, usable, haltingTracks)) {
                    drive(start, pace, place, track, Ending.HALT, track != through)
                            .ifPresent(found::add);
                }
            }
        }
    }

    /** Drives to a later place. Returns nothing if there is no route, or the train cannot brake in time or stalls. */
    private Optional<ExactLeg> drive(
            Position start, Pace pace, Place place, int track, Ending ending, boolean offThrough) {

        boolean halts = ending == Ending.HALT || ending == Ending.LAST_HALT;
        Map<Integer, Integer> tracks = new HashMap<>();
        if (StopChoice.isInStation(start.track())
                && (start.place().waypoint() > 0 || key.from().stands())) {
            tracks.put(start.place().waypoint(), start.track());
        }
        if (StopChoice.isInStation(track) && halts) {
            tracks.put(place.waypoint(), track);
        }
        TrackRoute route = points.trackRoute(tracks);
        if (!route.withoutRoute().isEmpty()) {
            return Optional.empty();
        }
        int startM = points.positionOn(route, start.place());
        int endM = points.positionOn(route, place);
        int lengthM = endM - startM;
        Handover handover = start.handover();
        List<SpeedLimit> limits = new ArrayList<>(handover.limits());
        route.limits().stream()
                .filter(limit -> limit.toM() > startM && limit.fromM() <= endM)
                .forEach(limit -> limits.add(limit.shifted(-startM)));
        double capMps = requireNonNull(caps.get(pace));
        double[] ceiling = dynamics.ceiling(lengthM, limits, capMps, halts ? 0 : place.ceilingMps());
        double[] gradients = route.gradientsPermille(startM, endM);

        boolean tooFast = !handover.claimed().isEmpty() && handover.speedMps() > ceiling[0] + TOLERANCE_MPS;
        SpeedCurve curve = tooFast
                ? null
                : dynamics.tryToDrive(ceiling, handover.speedMps(), gradients).orElse(null);
        if (curve == null) {
            return Optional.empty();
        }
        double steppedMps = Units.mps(
                Math.floor(Units.kmh(curve.exitSpeedMps()) / HANDOVER_SPEED_STEP_KMH) * HANDOVER_SPEED_STEP_KMH);
        if (ending == Ending.HANDOVER && curve.exitSpeedMps() < ceiling[lengthM] && steppedMps > 0) {
            double[] stepped = dynamics.ceiling(lengthM, limits, capMps, steppedMps);
            curve = stepped[0] >= curve.speedAt(0)
                    ? dynamics.tryToDrive(stepped, handover.speedMps(), gradients)
                            .orElse(curve)
                    : curve;
        }
        BlockingTimes.Result blocking =
                blockingTimes.of(curve, handover.claimed(), ahead(route, startM, handover.claimed()), ending);
        var next = new Handover(
                curve.exitSpeedMps(), List.copyOf(blocking.stillClaimed()), limitsUnderTrain(limits, lengthM));
        var end = new Position(start.route(), place, track, halts ? null : pace, next);
        ExactProfile exact = profile(start, end, ending, route, curve, blocking, limits);
        // The section's first route is the booked one, which has neither detours nor wrong-track running.
        List<Link> passed = start.route() == 0 && !key.isAlternative() ? List.of() : linksBetween(route, startM, endM);
        boolean detour = passed.stream().anyMatch(link -> !key.booked().contains(link.regular()));
        boolean wrongTrack = passed.stream().anyMatch(Link::isWrongTrack);
        boolean reachesStop = endM == route.lengthM();
        return Optional.of(new ExactLeg(start, end, pace, exact, capMps, reachesStop, detour, wrongTrack, offThrough));
    }

    /** The block sections that a train has yet to claim, counted from its head. One that enters the area claims those under it too. */
    private List<BlockSection> ahead(TrackRoute route, int startM, List<BlockSection> claimed) {
        Stream<BlockSection> all = route.blockSections().stream().map(section -> section.shifted(-startM));
        if (claimed.isEmpty()) {
            return all.filter(section -> section.toM() > -dynamics.trainLengthM())
                    .toList();
        }
        int claimedToM = claimed.get(claimed.size() - 1).toM();
        Set<Block> held =
                claimed.stream().flatMap(section -> section.blocks().stream()).collect(Collectors.toSet());
        return all.filter(section ->
                        section.fromM() >= claimedToM || (section.fromM() > 0 && !held.containsAll(section.blocks())))
                .toList();
    }

    private List<Link> linksBetween(TrackRoute route, int fromM, int toM) {
        List<TrackRoute.Waypoint> at = route.waypoints();
        return IntStream.range(0, points.links().size())
                .filter(i -> at.get(i + 1).positionM() > fromM && at.get(i).positionM() < toM)
                .mapToObj(points.links()::get)
                .toList();
    }

    private ExactProfile profile(
            Position start,
            Position end,
            Ending ending,
            TrackRoute route,
            SpeedCurve curve,
            BlockingTimes.Result blocking,
            List<SpeedLimit> limits) {
        int startM = points.positionOn(route, start.place());
        List<ExactProfile.Passing> passings = new ArrayList<>();
        for (int i = 0; i < route.waypoints().size(); i++) {
            TrackRoute.Waypoint waypoint = route.waypoints().get(i);
            int x = waypoint.positionM() - startM;
            if (x >= 0 && x <= curve.lengthM()) {
                LineId line = route.waypoints().get(x == 0 ? i + 1 : i).line();
                passings.add(new ExactProfile.Passing(waypoint.point(), line, x, curve.timeAt(x), curve.speedAt(x)));
            }
        }
        if (end.place().kind() == DispatchingPoints.Kind.SIGNAL) {
            TrackRoute.Waypoint junction = route.waypoints().get(end.place().waypoint());
            passings.add(
                    new ExactProfile.Passing(junction.point(), junction.line(), curve.lengthM(), curve.seconds(), 0));
        }
        List<ExactProfile.Occupation> occupations = new ArrayList<>(blocking.occupations());
        if (startM == 0 && key.from().outermost() && key.from().stands()) {
            var fromS = OptionalDouble.of(-key.from().dwellS());
            for (int i = 0; i < start.handover().claimed().size(); i++) {
                occupations.set(
                        i,
                        new ExactProfile.Occupation(
                                occupations.get(i).blocks(),
                                fromS,
                                occupations.get(i).toS()));
            }
        }
        return new ExactProfile(
                key.type().id(),
                trackName(route, start),
                trackName(route, end),
                ending,
                curve.lengthM(),
                curve.seconds(),
                startM + curve.lengthM() == route.lengthM() ? key.to().dwellS() : 0,
                curve.speedAt(0),
                curve.topSpeedMps(),
                curve.exitSpeedMps(),
                List.copyOf(passings),
                List.copyOf(occupations),
                Traces.of(
                        curve,
                        limits,
                        blocking.occupied(),
                        Traces.rails(route, startM - dynamics.trainLengthM(), startM, curve.lengthM())));
    }

    private String trackName(TrackRoute route, Position at) {
        if (!StopChoice.isInStation(at.track())) {
            return "";
        }
        String point = route.waypoints().get(at.place().waypoint()).point();
        return trackModel.station(point).orElseThrow().tracks().get(at.track()).name();
    }

    /** The speed limits that still bind the train because its tail has not left them, counted from its head. */
    private List<SpeedLimit> limitsUnderTrain(List<SpeedLimit> limits, int headM) {
        Map<Double, Integer> ends = new TreeMap<>();
        for (SpeedLimit limit : limits) {
            if (limit.fromM() < headM && limit.toM() + dynamics.trainLengthM() >= headM) {
                ends.merge(limit.speedMps(), Math.min(0, limit.toM() - headM), Math::max);
            }
        }
        List<SpeedLimit> binding = new ArrayList<>();
        ends.forEach((speedMps, toM) -> {
            if (binding.isEmpty() || toM > binding.get(binding.size() - 1).toM()) {
                binding.add(new SpeedLimit(-dynamics.trainLengthM(), toM, speedMps));
            }
        });
        return List.copyOf(binding);
    }
}
