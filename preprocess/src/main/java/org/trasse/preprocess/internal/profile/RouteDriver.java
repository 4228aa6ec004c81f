package org.trasse.preprocess.internal.profile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.trasse.model.Units;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.profile.Pace;
import org.trasse.model.profile.ProfileTrace;
import org.trasse.preprocess.internal.dynamics.Dynamics;
import org.trasse.preprocess.internal.dynamics.SpeedCurve;
import org.trasse.preprocess.internal.dynamics.SpeedLimit;
import org.trasse.preprocess.internal.layout.Layout;
import org.trasse.preprocess.internal.layout.Span;
import org.trasse.preprocess.internal.layout.Station;
import org.trasse.preprocess.internal.layout.Way;
import org.trasse.preprocess.internal.network.Hop;

/**
 * Drives the moves along one route of a {@link Section}.
 *
 * <p>Each station on the way is a dispatching point, where a train runs through or makes an extra halt. Its pace is
 * chosen when it starts (V1), its tracks and its route as it goes (V2), and the two combine (V3). Detours and what
 * follows an extra halt are run at the fastest pace, and the slower pace makes no extra halt: those would only lose
 * time that waiting loses as well.
 */
final class RouteDriver {
    /** A train still gaining speed passes a joint at a multiple of this, so that its ways there share what follows. */
    private static final double JOINT_SPEED_STEP_KMH = 10;

    private static final double TOLERANCE_MPS = 1e-6;

    private final Layout layout;
    private final Section.Key key;
    private final Dynamics dynamics;
    private final BlockingTimes blockingTimes;
    private final int haltingTracks;
    private final RouteAhead route;
    private final boolean booked;
    private final Map<Pace, Double> caps;

    RouteDriver(Layout layout, Parameters parameters, Section.Key key, int number) {
        this.layout = layout;
        this.key = key;
        dynamics = new Dynamics(key.type());
        blockingTimes = new BlockingTimes(dynamics, parameters);
        haltingTracks = 1 + parameters.whole(Parameter.OTHER_HALTING_TRACKS);
        route = new RouteAhead(
                layout,
                key.routes().get(number),
                key.to(),
                dynamics,
                blockingTimes,
                parameters.isOn(Parameter.HALTS_BEFORE_JUNCTIONS));
        booked = route.hops().stream()
                .map(hop -> hop.variant(hop.isWrongTrack(), List.of()))
                .toList()
                .equals(key.routes().get(0));
        caps = !booked
                ? Map.of(Pace.FASTEST, Double.POSITIVE_INFINITY)
                : SpeedCaps.of(
                        dynamics,
                        route.way(Map.of()),
                        key.from().stands(),
                        key.to().stands(),
                        parameters);
    }

    List<Move> from(Move.Position start) {
        List<Move> found = new ArrayList<>();
        Pace kept = start.pace();
        if (kept != null) {
            addMoves(start, kept, found);
        } else if (booked && start.place().positionM() == 0) {
            List.of(Pace.BOOKED, Pace.FASTEST, Pace.SLOWER).forEach(pace -> addMoves(start, pace, found));
        } else {
            addMoves(start, Pace.FASTEST, found);
        }
        return List.copyOf(found);
    }

    /** Adds the moves to each track of each station up to the next joint, and to that joint. */
    private void addMoves(Move.Position start, Pace pace, List<Move> found) {

        List<Hop> hops = route.hops();
        for (RouteAhead.Place place : route.places()
                .subList(
                        route.places().indexOf(start.place()) + 1,
                        route.places().size())) {
            if (place.kind() == RouteAhead.Kind.JOINT) {
                move(start, pace, place, StopChoice.OPEN_LINE, Piece.Ending.JOINT, false)
                        .ifPresent(found::add);
                return;
            }
            if (place.mark() == hops.size()) {
                Piece.Ending last = key.to().stands() ? Piece.Ending.LAST_HALT : Piece.Ending.EXIT;
                boolean wrongTrack = hops.get(hops.size() - 1).isWrongTrack()
                        && !StopChoice.isInStation(key.to().tracks().get(0));
                for (int track :
                        wrongTrack ? List.of(StopChoice.WRONG_TRACK) : key.to().tracks()) {
                    move(start, pace, place, track, key.to().outermost() ? last : Piece.Ending.HALT, false)
                            .ifPresent(found::add);
                }
            } else if (pace != Pace.SLOWER && place.kind() == RouteAhead.Kind.SIGNAL) {
                move(start, pace, place, StopChoice.OPEN_LINE, Piece.Ending.HALT, false)
                        .ifPresent(found::add);
            } else if (pace != Pace.SLOWER) {
                Station station = layout.station(hops.get(place.mark()).from()).orElseThrow();
                Hop in = hops.get(place.mark() - 1);
                Hop out = hops.get(place.mark());
                int through = station.throughTrack(in, out);
                IntPredicate usable = track -> station.connects(in, track, out)
                        && station.tracks().get(track).holds(key.type().lengthM());
                for (int track : station.nearest(through, usable, haltingTracks)) {
                    move(start, pace, place, track, Piece.Ending.HALT, track != through)
                            .ifPresent(found::add);
                }
            }
        }
    }

    /** The move to a later place, unless it has no route, is too fast to brake for it, or stalls. */
    private Optional<Move> move(
            Move.Position start,
            Pace pace,
            RouteAhead.Place place,
            int track,
            Piece.Ending ending,
            boolean offThrough) {
        int startM = start.place().positionM();
        int lengthM = place.positionM() - startM;
        boolean halts = ending == Piece.Ending.HALT || ending == Piece.Ending.LAST_HALT;
        Map<Integer, Integer> tracks = new HashMap<>();
        if (StopChoice.isInStation(start.track()) && (startM > 0 || key.from().stands())) {
            tracks.put(start.place().mark(), start.track());
        }
        if (StopChoice.isInStation(track) && halts) {
            tracks.put(place.mark(), track);
        }
        Way way = route.way(tracks);
        Joint joint = start.joint();
        List<SpeedLimit> limits = new ArrayList<>(joint.limits());
        way.limits().stream()
                .filter(limit -> limit.toM() > startM && limit.fromM() <= place.positionM())
                .forEach(limit -> limits.add(limit.shifted(-startM)));
        double capMps = requireNonNull(caps.get(pace));
        double[] ceiling = dynamics.ceiling(lengthM, limits, capMps, halts ? 0 : place.ceilingMps());
        double[] gradients = way.gradientsPermille(startM, place.positionM());
        boolean tooFast = !joint.claimed().isEmpty() && joint.speedMps() > ceiling[0] + TOLERANCE_MPS;
        SpeedCurve curve = tooFast || !way.withoutRoute().isEmpty()
                ? null
                : dynamics.tryToDrive(ceiling, joint.speedMps(), gradients).orElse(null);
        if (curve == null) {
            return Optional.empty();
        }
        double steppedMps =
                Units.mps(Math.floor(Units.kmh(curve.exitSpeedMps()) / JOINT_SPEED_STEP_KMH) * JOINT_SPEED_STEP_KMH);
        if (ending == Piece.Ending.JOINT && curve.exitSpeedMps() < ceiling[lengthM] && steppedMps > 0) {
            double[] stepped = dynamics.ceiling(lengthM, limits, capMps, steppedMps);
            curve = stepped[0] >= curve.speedAt(0)
                    ? dynamics.tryToDrive(stepped, joint.speedMps(), gradients).orElse(curve)
                    : curve;
        }
        int claimedToM = joint.claimed().isEmpty()
                ? Integer.MIN_VALUE
                : startM + joint.claimed().get(joint.claimed().size() - 1).toM();
        List<Span> ahead = way.spans().stream()
                .filter(span -> span.fromM() >= claimedToM)
                .map(span -> span.shifted(-startM))
                .toList();
        BlockingTimes.Result blocking = blockingTimes.of(curve, joint.claimed(), ahead, ending);
        var next = new Joint(
                curve.exitSpeedMps(), List.copyOf(blocking.stillClaimed()), limitsUnderTrain(limits, lengthM));
        var end = new Move.Position(start.route(), place, track, halts ? null : pace, next);
        Piece piece = piece(start, end, ending, way, curve, blocking, Traces.of(curve, limits, blocking.occupied()));
        return Optional.of(new Move(
                start,
                end,
                pace,
                piece,
                capMps,
                place.positionM() == way.lengthM(),
                runsOver(start, place, way, hop -> !key.routes().get(0).contains(hop.plain())),
                runsOver(start, place, way, Hop::isWrongTrack),
                offThrough));
    }

    private boolean runsOver(Move.Position start, RouteAhead.Place end, Way way, Predicate<Hop> kind) {
        List<Hop> hops = route.hops();
        return start.route() > 0
                && IntStream.range(0, hops.size())
                        .filter(hop -> way.marks().get(hop + 1).positionM()
                                        > start.place().positionM()
                                && way.marks().get(hop).positionM() < end.positionM())
                        .mapToObj(hops::get)
                        .anyMatch(kind);
    }

    private Piece piece(
            Move.Position start,
            Move.Position end,
            Piece.Ending ending,
            Way way,
            SpeedCurve curve,
            BlockingTimes.Result blocking,
            ProfileTrace trace) {
        int startM = start.place().positionM();
        List<Piece.Passing> passings = new ArrayList<>();
        for (int i = 0; i < way.marks().size(); i++) {
            Way.Mark mark = way.marks().get(i);
            int x = mark.positionM() - startM;
            if (x >= 0 && x <= curve.lengthM()) {
                int line = way.marks().get(x == 0 ? i + 1 : i).line();
                passings.add(new Piece.Passing(new Way.Mark(mark.point(), line, x), curve.timeAt(x), curve.speedAt(x)));
            }
        }
        if (end.place().kind() == RouteAhead.Kind.SIGNAL) {
            Way.Mark junction = way.marks().get(end.place().mark());
            passings.add(new Piece.Passing(
                    new Way.Mark(junction.point(), junction.line(), curve.lengthM()), curve.seconds(), 0));
        }
        List<Piece.Occupation> occupations = new ArrayList<>(blocking.occupations());
        if (startM == 0 && key.from().outermost() && key.from().stands()) {
            Piece.Occupation platform = occupations.get(0);
            occupations.set(
                    0,
                    new Piece.Occupation(
                            platform.blocks(), OptionalDouble.of(-key.from().dwellS()), platform.toS()));
        }
        return new Piece(
                key.type().id(),
                trackName(way, start),
                trackName(way, end),
                ending,
                curve.lengthM(),
                curve.seconds(),
                end.place().positionM() == way.lengthM() ? key.to().dwellS() : 0,
                curve.speedAt(0),
                curve.topSpeedMps(),
                curve.exitSpeedMps(),
                List.copyOf(passings),
                List.copyOf(occupations),
                trace);
    }

    private String trackName(Way way, Move.Position at) {
        return !StopChoice.isInStation(at.track())
                ? ""
                : layout.station(way.marks().get(at.place().mark()).point())
                        .orElseThrow()
                        .tracks()
                        .get(at.track())
                        .name();
    }

    /** For each speed, how far behind the head it applies, where that is still under the train. */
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
