package org.trasse.preprocess.internal.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.OperatingPoint;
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
    private static final Pattern FIRST_NUMBER = Pattern.compile("\\d{1,6}");
    private static final List<String> COMPASS = List.of("east", "north", "west", "south");

    private final String point;
    private final Ports ports;
    private final List<Track> tracks;
    private final List<TransitMatrix> throats;
    private final int trackLengthM;
    private final int throatM;
    private final double axis;

    /** A station track. One that the data does not list is derived and has no platform, unless no track has. */
    public record Track(String name, int platformM, boolean derived) {}

    /** A published platform, and the lines by which the train that uses it comes and goes. */
    record Booking(String track, @Nullable Hop in, @Nullable Hop out) {}

    Station(OperatingPoint point, double axis, Ports ports, List<Booking> bookings, Parameters parameters) {
        this.point = point.code();
        this.axis = axis;
        this.ports = ports;
        trackLengthM = trackLengthM(point, parameters);
        throatM = parameters.whole(Parameter.THROAT_M);
        int lineTracks = Math.max(ports.count(0), ports.count(1));
        int least = point.kind() == OperatingPoint.Kind.STATION ? lineTracks + 1 : lineTracks;
        tracks = tracks(platformsFromLeft(point, ports, bookings), least, trackLengthM);
        throats = List.of(
                new TransitMatrix(ports.count(0), tracks.size()), new TransitMatrix(ports.count(1), tracks.size()));
    }

    /** Even, so that the station reaches equally far from its middle on both sides. */
    static int trackLengthM(OperatingPoint point, Parameters parameters) {
        int longest = point.platforms().stream()
                .mapToInt(OperatingPoint.Platform::lengthM)
                .max()
                .orElse(0);
        return (Math.max(longest, parameters.whole(Parameter.STATION_TRACK_M)) + 1) / 2 * 2;
    }

    public List<Track> tracks() {
        return tracks;
    }

    /** The track that lies straightest between two lines. A train that begins or ends here has only one. */
    public int throughTrack(@Nullable Hop in, @Nullable Hop out) {
        return (int) Math.round(across(ports, in, out).orElse(0) * (tracks.size() - 1));
    }

    /** Up to {@code count} tracks that pass a test, the nearest to a given one first. */
    public List<Integer> nearest(int track, Predicate<Track> test, int count) {
        // Between two equally near, the one towards the outside leaves the other direction alone.
        int outwards = 2 * track < tracks.size() ? 1 : -1;
        return IntStream.range(0, tracks.size())
                .filter(other -> test.test(tracks.get(other)))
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
        Track each = tracks.get(track);
        return List.of(new Block(
                point + " track " + each.name(), Block.Kind.STATION_TRACK, point, trackLengthM, each.derived()));
    }

    List<Block> entry(Hop in, int track) {
        return route(ports.arriving(in), track);
    }

    List<Block> exit(int track, Hop out) {
        return route(ports.leaving(out), track);
    }

    boolean entersStraight(Hop in, int track) {
        return track == throughTrack(in, ports.opposite(in.reverse()).orElse(null));
    }

    boolean leavesStraight(int track, Hop out) {
        return track == throughTrack(ports.opposite(out).map(Hop::reverse).orElse(null), out);
    }

    private List<Block> route(Ports.Port port, int track) {
        long quarterTurns = Math.round(axis / (Math.PI / 2)) + (port.side() == 0 ? 2 : 0);
        String throat = COMPASS.get(Math.floorMod(quarterTurns, COMPASS.size())) + " throat";
        return Node.crossingBlocks(point, throat, throats.get(port.side()).crossings(port.index(), track), throatM);
    }

    private static OptionalDouble across(Ports ports, @Nullable Hop in, @Nullable Hop out) {
        return Stream.concat(
                        Stream.ofNullable(in).map(ports::arriving),
                        Stream.ofNullable(out).map(ports::leaving))
                .flatMapToDouble(port -> port.across().stream())
                .average();
    }

    /** Platforms lie in the order of their numbers. Which end is left is read from where trains are booked. */
    private static List<OperatingPoint.Platform> platformsFromLeft(
            OperatingPoint point, Ports ports, List<Booking> bookings) {
        List<OperatingPoint.Platform> platforms = new ArrayList<>(point.platforms());
        platforms.sort(Comparator.<OperatingPoint.Platform>comparingInt(platform -> number(platform.track()))
                .thenComparing(OperatingPoint.Platform::track));
        List<String> names =
                platforms.stream().map(OperatingPoint.Platform::track).toList();
        double agreement = 0;
        for (Booking booking : bookings) {
            int index = names.indexOf(booking.track());
            if (index >= 0) {
                agreement += (across(ports, booking.in(), booking.out()).orElse(0.5) - 0.5)
                        * (index - (names.size() - 1) / 2.0);
            }
        }
        if (agreement < 0) {
            Collections.reverse(platforms);
        }
        return platforms;
    }

    private static int number(String track) {
        Matcher digits = FIRST_NUMBER.matcher(track);
        return digits.find() ? Integer.parseInt(digits.group()) : Integer.MAX_VALUE;
    }

    /** Spreads the platforms over the width, and fills the places between with derived tracks. */
    private static List<Track> tracks(List<OperatingPoint.Platform> platforms, int least, int lengthM) {
        int count = Math.max(least, platforms.size());
        List<Track> tracks = new ArrayList<>();
        int placed = 0;
        for (int index = 0; index < count; index++) {
            if (placed < platforms.size()
                    && index == Math.round(placed * (count - 1.0) / Math.max(1, platforms.size() - 1))) {
                OperatingPoint.Platform platform = platforms.get(placed++);
                tracks.add(new Track(platform.track(), platform.lengthM(), false));
            } else {
                tracks.add(new Track("d" + (index - placed + 1), platforms.isEmpty() ? lengthM : 0, true));
            }
        }
        return List.copyOf(tracks);
    }
}
