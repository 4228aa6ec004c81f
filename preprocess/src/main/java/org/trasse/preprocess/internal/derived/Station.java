package org.trasse.preprocess.internal.derived;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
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
import org.trasse.preprocess.internal.network.LineLink;
import org.trasse.preprocess.internal.network.Network;
import org.trasse.preprocess.internal.track.Link;
import org.trasse.preprocess.internal.track.StationTracks;

/**
 * Parallel tracks between two throats. A train stops with its head at the exit signal.
 *
 * <pre>
 *   line ====[ throat ]-- track 0 --[ throat ]==== line
 *   line ----[        ]-- track 1 --[        ]
 *            [        ]-- track 2 --[        ]==== line
 * </pre>
 */
final class Station implements Node, StationTracks {

    private static final List<String> COMPASS = List.of("east", "north", "west", "south");

    private final String point;
    private final LineTracks lineTracks;
    private final TrackPlan plan;
    private final GivenRoutes routes;
    private final List<TrackPlan.Track> tracks;
    private final List<Throat> throats;
    private final int trackLengthM;
    private final int throatM;
    private final int divergingKmh;
    private final List<Booking> bookings;

    private record Throat(String name, TransitMatrix matrix, boolean derived) {}

    /** A published platform, and the lines by which the train that uses it comes and goes. */
    record Booking(
            String track, @Nullable LineLink in, @Nullable LineLink out) {
        boolean isOnSuburbanLine() {
            return Stream.of(in, out).filter(Objects::nonNull).anyMatch(LineLink::isSuburban);
        }
    }

    Station(OperatingPoint point, double axis, LineTracks lineTracks, List<Booking> bookings, Parameters parameters) {
        this.point = point.code();
        this.lineTracks = lineTracks;
        this.bookings = bookings;
        plan = point.plan();
        routes = new GivenRoutes(plan);
        trackLengthM = trackLengthM(point, parameters);
        throatM = parameters.whole(Parameter.THROAT_M);
        divergingKmh = parameters.whole(Parameter.DIVERGING_KMH);
        tracks = plan.tracks().isEmpty() ? DerivedTracks.of(point, lineTracks, bookings, trackLengthM) : plan.tracks();
        throats = List.of(throat(0, axis), throat(1, axis));
    }

    /** The common length of its tracks. It is even, so that the station reaches equally far on both sides. */
    static int trackLengthM(OperatingPoint point, Parameters parameters) {
        int longest = IntStream.concat(
                        point.platforms().stream().mapToInt(OperatingPoint.Platform::lengthM),
                        point.plan().tracks().stream().mapToInt(TrackPlan.Track::lengthM))
                .max()
                .orElse(0);
        return (Math.max(longest, parameters.whole(Parameter.STATION_TRACK_M)) + 1) / 2 * 2;
    }

    @Override
    public List<TrackPlan.Track> tracks() {
        return tracks;
    }

    /**
     * The track that lies straightest between two lines or, where routes are given, the one that is passed fastest. A
     * train that begins or ends here has only one line.
     */
    @Override
    public int throughTrack(@Nullable Link arriving, @Nullable Link leaving) {
        var in = (LineLink) arriving;
        var out = (LineLink) leaving;
        int straightest = (int) Math.round(lineTracks.across(in, out).orElse(0) * (tracks.size() - 1));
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

    @Override
    public boolean connects(@Nullable Link in, int track, @Nullable Link out) {
        return (in == null || routes.allow(((LineLink) in).reverse(), !in.isWrongTrack(), track))
                && (out == null || routes.allow((LineLink) out, out.isWrongTrack(), track));
    }

    @Override
    public List<Integer> nearest(int track, IntPredicate test, int count) {
        // Between two equally near, the one towards the outside leaves the other direction alone.
        int outwards = 2 * track < tracks.size() ? 1 : -1;
        Comparator<Integer> nearer = Comparator.comparingInt(other -> Math.abs(other - track));
        Stream<Integer> passing = IntStream.range(0, tracks.size()).filter(test).boxed();
        return passing.sorted(nearer.thenComparingInt(other -> outwards * other))
                .limit(count)
                .toList();
    }

    /** No source says so, but the timetable does: all trains that are booked there use a suburban line. */
    @Override
    public boolean isSuburban(int track) {
        List<Booking> own = bookings.stream()
                .filter(booking -> booking.track().equals(tracks.get(track).name()))
                .toList();
        return !own.isEmpty() && own.stream().allMatch(Booking::isOnSuburbanLine);
    }

    Stream<Block> trackBlocks() {
        return IntStream.range(0, tracks.size()).mapToObj(this::trackBlock);
    }

    int trackLengthM() {
        return trackLengthM;
    }

    Block trackBlock(int track) {
        TrackPlan.Track each = tracks.get(track);
        return Block.ofTrack(point, each.name(), trackLengthM, each.derived());
    }

    List<Block> entry(LineLink in, int track) {
        return route(lineTracks.arriving(in), track);
    }

    List<Block> exit(int track, LineLink out) {
        return route(lineTracks.leaving(out), track);
    }

    boolean entersStraight(LineLink in, int track) {
        LineLink out = lineTracks.opposite(in.reverse()).orElse(null);
        return track == throughTrack(in, out == null ? null : out.variant(in.isWrongTrack(), List.of()));
    }

    boolean leavesStraight(int track, LineLink out) {
        LineLink back = lineTracks.opposite(out).orElse(null);
        return track == throughTrack(back == null ? null : back.reverse().variant(out.isWrongTrack(), List.of()), out);
    }

    /** The speed of a route, if it is given. */
    Optional<Integer> entryKmh(LineLink in, int track) {
        return routes.speedKmh(in.reverse(), !in.isWrongTrack(), track);
    }

    Optional<Integer> exitKmh(int track, LineLink out) {
        return routes.speedKmh(out, out.isWrongTrack(), track);
    }

    /** Its tracks and routes as a planner would write them, including the routes that are derived. */
    TrackPlan describe(List<LineLink> leaving) {
        Stream<TrackPlan.Route> derived = leaving.stream()
                .filter(link -> !routes.cover(link))
                .flatMap(link -> tracks.stream()
                        .map(track -> new TrackPlan.Route(
                                link.line(), link.to(), TrackPlan.Direction.BOTH, track.name(), 0, List.of())));
        return new TrackPlan(
                tracks, Stream.concat(plan.routes().stream(), derived).toList());
    }

    @Override
    public void attach(Network network, LineLink leaving) {
        lineTracks.attach(network, leaving);
    }

    @Override
    public void addTo(Fingerprint fingerprint) {
        fingerprint.add(point).add(trackLengthM).add(throats.get(0).name());
        lineTracks.addTo(fingerprint.add(tracks.size()));
        tracks.forEach(
                track -> fingerprint.add(track.name()).add(track.lengthM()).add(track.derived()));
        plan.routes().forEach(route -> fingerprint.add(route.toString()));
    }

    private Throat throat(int side, double axis) {
        BiFunction<Integer, Integer, List<String>> crossings = (index, track) -> routes.isEmpty()
                ? List.of()
                : Stream.of(true, false)
                        .flatMap(inbound -> lineTracks
                                .linesAt(new LineTracks.Track(side, index, lineTracks.count(side)), inbound)
                                .flatMap(line -> routes.crossings(line, inbound, track).stream()))
                        .toList();
        boolean derived = IntStream.range(0, lineTracks.count(side) * tracks.size())
                .allMatch(route -> crossings
                        .apply(route / tracks.size(), route % tracks.size())
                        .isEmpty());
        long quarterTurns = Math.round(axis / (Math.PI / 2)) + (side == 0 ? 2 : 0);
        return new Throat(
                COMPASS.get(Math.floorMod(quarterTurns, COMPASS.size())) + " throat",
                new TransitMatrix(lineTracks.count(side), tracks.size(), crossings),
                derived);
    }

    /** A throat that only attached lines lead into is one crossing. */
    private List<Block> route(List<LineTracks.Track> from, int track) {
        int side = from.get(0).side();
        Throat throat = throats.get(side);
        List<Integer> crossings = lineTracks.count(side) == 0
                ? List.of(0)
                : from.stream()
                        .flatMap(line -> throat.matrix().crossings(line.index(), track).stream())
                        .distinct()
                        .toList();
        return Node.crossingBlocks(point, throat.name(), crossings, throatM, throat.derived());
    }
}
