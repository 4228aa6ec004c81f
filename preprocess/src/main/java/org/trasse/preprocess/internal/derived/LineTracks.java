package org.trasse.preprocess.internal.derived;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.Fingerprint;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.preprocess.internal.network.LineLink;
import org.trasse.preprocess.internal.network.Network;

/**
 * The line tracks on the two sides of a station or junction, from left to right as seen along its axis. Trains keep
 * to the right. A line is known here by the link that leaves the point on it.
 */
final class LineTracks {
    /** Where the data does not tell two lines' tracks apart, the one that veers to the right lies to the right. */
    private static final double VEER_M = 15;
    /** A line's coordinate that is further along the axis than this does not show where it lies across the axis. */
    private static final double ABREAST_M = 100;

    private final int[] counts = new int[2];
    private final Map<LineLink, Track> inbound = new HashMap<>();
    private final Map<LineLink, Track> outbound = new HashMap<>();
    private final Map<LineLink, List<Track>> neighbours = new HashMap<>();

    /** One line track, the {@code index}th of {@code count} on its side. */
    record Track(int side, int index, int count) {
        /** From 0 on the left to 1 on the right; nothing for a single track, which has no place of its own. */
        OptionalDouble across() {
            return count == 1 ? OptionalDouble.empty() : OptionalDouble.of(index / (count - 1.0));
        }
    }

    LineTracks(Network network, List<OpenLine> leaving) {
        for (int side = 0; side < 2; side++) {
            int thisSide = side;
            List<OpenLine> openLines = leaving.stream()
                    .filter(openLine -> network.side(openLine.first()) == thisSide)
                    .sorted(Comparator.<OpenLine>comparingDouble(openLine -> rightOfAxisM(network, openLine.first()))
                            .thenComparingInt(openLine -> openLine.first().line()))
                    .toList();
            counts[side] = openLines.stream()
                    .mapToInt(openLine -> openLine.blocks().get(0).tracks())
                    .sum();
            int index = 0;
            for (OpenLine openLine : openLines) {
                var left = new Track(side, index, counts[side]);
                index += openLine.blocks().get(0).tracks();
                var right = new Track(side, index - 1, counts[side]);
                inbound.put(openLine.first(), side == 0 ? right : left);
                outbound.put(openLine.first(), side == 0 ? left : right);
            }
        }
    }

    int count(int side) {
        return counts[side];
    }

    /**
     * Adds a line that gets no line tracks of its own. It counts as the tracks to its left and to its right together,
     * since each route that would cross one of its routes crosses or joins one of theirs.
     */
    void attach(Network network, LineLink leaving) {
        int side = network.side(leaving);
        int gap = Stream.of(inbound, outbound)
                .flatMap(lines -> lines.entrySet().stream())
                .filter(line -> line.getValue().side() == side
                        && rightOfAxisM(network, line.getKey()) <= rightOfAxisM(network, leaving))
                .mapToInt(line -> line.getValue().index() + 1)
                .max()
                .orElse(0);
        int count = Math.max(1, counts[side]);
        neighbours.put(
                leaving,
                IntStream.of(gap - 1, gap)
                        .filter(index -> index >= 0 && index < count)
                        .mapToObj(index -> new Track(side, index, count))
                        .toList());
    }

    /** The track by which a train comes in or, for an attached line, those that it counts as. */
    List<Track> arriving(LineLink in) {
        return tracksOf(in.reverse(), in.isWrongTrack() ? outbound : inbound);
    }

    List<Track> leaving(LineLink out) {
        return tracksOf(out.regular(), out.isWrongTrack() ? inbound : outbound);
    }

    private List<Track> tracksOf(LineLink line, Map<LineLink, Track> own) {
        Track track = own.get(line);
        return track == null ? requireNonNull(neighbours.get(line)) : List.of(track);
    }

    /** Where across the station a run from one line to another lies, from 0 to 1; nothing on single track. */
    OptionalDouble across(@Nullable LineLink in, @Nullable LineLink out) {
        Stream<Track> used = Stream.concat(
                        Stream.ofNullable(in).map(this::arriving),
                        Stream.ofNullable(out).map(this::leaving))
                .map(tracks -> tracks.get(0));
        return used.flatMapToDouble(track -> track.across().stream()).average();
    }

    /** The lines that arrive by a line track, or leave by it: one, or none. */
    Stream<LineLink> linesAt(Track track, boolean arriving) {
        return (arriving ? inbound : outbound)
                .entrySet().stream()
                        .filter(line -> line.getValue().equals(track))
                        .map(Map.Entry::getKey);
    }

    void addTo(Fingerprint fingerprint) {
        outbound.keySet().stream()
                .sorted(Comparator.comparing(LineLink::toString))
                .forEach(link -> {
                    fingerprint.add(link.toString());
                    for (Track track : List.of(
                            leaving(link).get(0), arriving(link.reverse()).get(0))) {
                        fingerprint.add(track.side()).add(track.index()).add(track.count());
                    }
                });
    }

    /** The link that leaves on the same line as the given one but by the other side, if trains use it. */
    Optional<LineLink> opposite(LineLink out) {
        return outbound.keySet().stream()
                .filter(other -> other != out.regular() && other.line() == out.line())
                .findFirst();
    }

    private static double rightOfAxisM(Network network, LineLink link) {
        double rightM = VEER_M * network.veer(link);
        Coordinate middle = network.point(link.from()).coordinate();
        Coordinate track = link.trackCoordinate();
        if (middle != null && track != null) {
            double angle = network.axis(link.from()) - middle.bearingTo(track);
            double distanceM = middle.distanceM(track);
            if (Math.abs(distanceM * Math.cos(angle)) <= ABREAST_M) {
                rightM += distanceM * Math.sin(angle);
            }
        }
        return rightM;
    }
}
