package org.trasse.preprocess.internal.layout;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.Fingerprint;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.infrastructure.TrackPlan;
import org.trasse.model.profile.Block;
import org.trasse.preprocess.internal.network.Hop;

/**
 * Parallel tracks between two throats. A train stops with its head at the exit signal.
 *
 * <pre>
 *   line ====[ throat ]-- track 0 --[ throat ]==== line
 *   line ----[        ]-- track 1 --[        ]
 *            [        ]-- track 2 --[        ]==== line
 * </pre>
 */
public final class Station implements Node {

    private static final List<String> COMPASS = List.of("east", "north", "west", "south");

    private final String point;
    private final Ports ports;
    private final TrackPlan plan;
    private final GivenRoutes routes;
    private final List<TrackPlan.Track> tracks;
    private final List<Throat> throats;
    private final int trackLengthM;
    private final int throatM;
    private final int divergingKmh;

    private record Throat(String name, TransitMatrix matrix, boolean derived) {}

    /** A published platform, and the lines by which the train that uses it comes and goes. */
    record Booking(String track, @Nullable Hop in, @Nullable Hop out) {}

    Station(OperatingPoint point, double axis, Ports ports, List<Booking> bookings, Parameters parameters) {
        this.point = point.code();
        this.ports = ports;
        plan = point.plan();
        routes = new GivenRoutes(plan);
        trackLengthM = trackLengthM(point, parameters);
        throatM = parameters.whole(Parameter.THROAT_M);
        divergingKmh = parameters.whole(Parameter.DIVERGING_KMH);
        tracks = plan.tracks().isEmpty() ? DerivedTracks.of(point, ports, bookings, trackLengthM) : plan.tracks();
        throats = List.of(throat(0, axis), throat(1, axis));
    }

    /** Even, so that the station reaches equally far from its middle on both sides. */
    static int trackLengthM(OperatingPoint point, Parameters parameters) {
        int longest = IntStream.concat(
                        point.platforms().stream().mapToInt(OperatingPoint.Platform::lengthM),
                        point.plan().tracks().stream().mapToInt(TrackPlan.Track::lengthM))
                .max()
                .orElse(0);
        return (Math.max(longest, parameters.whole(Parameter.STATION_TRACK_M)) + 1) / 2 * 2;
    }

    public List<TrackPlan.Track> tracks() {
        return tracks;
    }

    /**
     * The track that lies straightest between two lines or, where routes are given, the one that is passed fastest. A
     * train that begins or ends here has only one line.
     */
    public int throughTrack(@Nullable Hop in, @Nullable Hop out) {
        int straightest = (int) Math.round(ports.across(in, out).orElse(0) * (tracks.size() - 1));
        if (routes.isEmpty()) {
            return straightest;
        }
        ToIntFunction<Integer> speedKmh = track -> {
            int usualKmh = track == straightest ? Integer.MAX_VALUE : divergingKmh;
            return Math.min(
                    in == null ? Integer.MAX_VALUE : entryKmh(in, track).orElse(usualKmh),
                    out == null ? Integer.MAX_VALUE : exitKmh(track, out).orElse(usualKmh));
        };
        return nearest(straightest, track -> connects(in, track, out), tracks.size()).stream()
                .max(Comparator.comparingInt(speedKmh))
                .orElse(straightest);
    }

    /** Whether there are routes from one line to a track, and from there to another. */
    public boolean connects(@Nullable Hop in, int track, @Nullable Hop out) {
        return (in == null || routes.allow(in.reverse(), !in.isWrongTrack(), track))
                && (out == null || routes.allow(out, out.isWrongTrack(), track));
    }

    /** Up to {@code count} tracks that pass a test, the nearest to a given one first. */
    public List<Integer> nearest(int track, IntPredicate test, int count) {
        // Between two equally near, the one towards the outside leaves the other direction alone.
        int outwards = 2 * track < tracks.size() ? 1 : -1;
        return IntStream.range(0, tracks.size())
                .filter(test)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(other -> Math.abs(other - track))
                        .thenComparingInt(other -> outwards * other))
                .limit(count)
                .toList();
    }

    int trackLengthM() {
        return trackLengthM;
    }

    List<Block> trackBlock(int track) {
        TrackPlan.Track each = tracks.get(track);
        return List.of(Block.ofTrack(point, each.name(), trackLengthM, each.derived()));
    }

    List<Block> entry(Hop in, int track) {
        return route(ports.arriving(in), track);
    }

    List<Block> exit(int track, Hop out) {
        return route(ports.leaving(out), track);
    }

    boolean entersStraight(Hop in, int track) {
        return track
                == throughTrack(
                        in,
                        ports.opposite(in.reverse())
                                .map(hop -> hop.variant(in.isWrongTrack(), List.of()))
                                .orElse(null));
    }

    boolean leavesStraight(int track, Hop out) {
        return track
                == throughTrack(
                        ports.opposite(out)
                                .map(hop -> hop.reverse().variant(out.isWrongTrack(), List.of()))
                                .orElse(null),
                        out);
    }

    /** The speed of a route, if it is given. */
    Optional<Integer> entryKmh(Hop in, int track) {
        return routes.speedKmh(in.reverse(), !in.isWrongTrack(), track);
    }

    Optional<Integer> exitKmh(int track, Hop out) {
        return routes.speedKmh(out, out.isWrongTrack(), track);
    }

    /** Its tracks, and its routes with those written out that are derived for some lines. */
    TrackPlan describe(List<Hop> leaving) {
        Stream<TrackPlan.Route> derived = leaving.stream()
                .filter(hop -> !routes.cover(hop))
                .flatMap(hop -> tracks.stream()
                        .map(track -> new TrackPlan.Route(
                                hop.line(), hop.to(), TrackPlan.Direction.BOTH, track.name(), 0, List.of())));
        return new TrackPlan(
                tracks, Stream.concat(plan.routes().stream(), derived).toList());
    }

    @Override
    public void addTo(Fingerprint fingerprint) {
        ports.addTo(fingerprint
                .add(point)
                .add(trackLengthM)
                .add(throats.get(0).name())
                .add(tracks.size()));
        tracks.forEach(
                track -> fingerprint.add(track.name()).add(track.lengthM()).add(track.derived()));
        plan.routes().forEach(route -> fingerprint.add(route.toString()));
    }

    private Throat throat(int side, double axis) {
        BiFunction<Integer, Integer, List<String>> crossings = (index, track) -> routes.isEmpty()
                ? List.of()
                : Stream.of(true, false)
                        .flatMap(inbound -> ports.linesAt(new Ports.Port(side, index, ports.count(side)), inbound)
                                .flatMap(line -> routes.crossings(line, inbound, track).stream()))
                        .toList();
        boolean derived = IntStream.range(0, ports.count(side) * tracks.size())
                .allMatch(route -> crossings
                        .apply(route / tracks.size(), route % tracks.size())
                        .isEmpty());
        long quarterTurns = Math.round(axis / (Math.PI / 2)) + (side == 0 ? 2 : 0);
        return new Throat(
                COMPASS.get(Math.floorMod(quarterTurns, COMPASS.size())) + " throat",
                new TransitMatrix(ports.count(side), tracks.size(), crossings),
                derived);
    }

    private List<Block> route(Ports.Port port, int track) {
        Throat throat = throats.get(port.side());
        return Node.crossingBlocks(
                point, throat.name(), throat.matrix().crossings(port.index(), track), throatM, throat.derived());
    }
}
