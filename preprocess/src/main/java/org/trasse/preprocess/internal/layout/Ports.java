package org.trasse.preprocess.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.Fingerprint;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.preprocess.internal.network.Hop;
import org.trasse.preprocess.internal.network.Network;

/**
 * The line tracks on the two sides of a station or junction, from left to right as seen along its axis. Trains keep
 * to the right. A line is known here by the hop that leaves the point on it.
 */
final class Ports {
    /** Where the data does not tell two lines' tracks apart, the one that veers to the right lies to the right. */
    private static final double VEER_M = 15;
    /** A line's coordinate further along the axis than this says nothing reliable about its place across it. */
    private static final double ABREAST_M = 100;

    private final int[] counts = new int[2];
    private final Map<Hop, Port> inbound = new HashMap<>();
    private final Map<Hop, Port> outbound = new HashMap<>();

    /** One line track, the {@code index}th of {@code count} on its side. */
    record Port(int side, int index, int count) {
        /** From 0 on the left to 1 on the right; nothing for a single track, which has no place of its own. */
        OptionalDouble across() {
            return count == 1 ? OptionalDouble.empty() : OptionalDouble.of(index / (count - 1.0));
        }
    }

    Ports(Network network, List<Link> leaving) {
        for (int side = 0; side < 2; side++) {
            int thisSide = side;
            List<Link> links = leaving.stream()
                    .filter(link -> network.side(link.first()) == thisSide)
                    .sorted(Comparator.<Link>comparingDouble(link -> rightOfAxisM(network, link.first()))
                            .thenComparingInt(link -> link.first().line()))
                    .toList();
            counts[side] = links.stream()
                    .mapToInt(link -> link.blocks().get(0).tracks())
                    .sum();
            int index = 0;
            for (Link link : links) {
                var left = new Port(side, index, counts[side]);
                index += link.blocks().get(0).tracks();
                var right = new Port(side, index - 1, counts[side]);
                inbound.put(link.first(), side == 0 ? right : left);
                outbound.put(link.first(), side == 0 ? left : right);
            }
        }
    }

    int count(int side) {
        return counts[side];
    }

    Port arriving(Hop in) {
        return requireNonNull((in.isWrongTrack() ? outbound : inbound).get(in.reverse()));
    }

    Port leaving(Hop out) {
        return requireNonNull((out.isWrongTrack() ? inbound : outbound).get(out.plain()));
    }

    /** Where across the station a run from one line to another lies, from 0 to 1; nothing on single track. */
    OptionalDouble across(@Nullable Hop in, @Nullable Hop out) {
        return Stream.concat(
                        Stream.ofNullable(in).map(this::arriving),
                        Stream.ofNullable(out).map(this::leaving))
                .flatMapToDouble(port -> port.across().stream())
                .average();
    }

    /** The lines that arrive by a port, or leave by it: one, or none. */
    Stream<Hop> linesAt(Port port, boolean arriving) {
        return (arriving ? inbound : outbound)
                .entrySet().stream()
                        .filter(line -> line.getValue().equals(port))
                        .map(Map.Entry::getKey);
    }

    void addTo(Fingerprint fingerprint) {
        outbound.keySet().stream().sorted(Comparator.comparing(Hop::toString)).forEach(hop -> {
            fingerprint.add(hop.toString());
            Stream.of(leaving(hop), arriving(hop.reverse()))
                    .forEach(port ->
                            fingerprint.add(port.side()).add(port.index()).add(port.count()));
        });
    }

    /** The hop that leaves on the same line as the given one but by the other side, if trains use it. */
    Optional<Hop> opposite(Hop out) {
        return outbound.keySet().stream()
                .filter(other -> other != out.plain() && other.line() == out.line())
                .findFirst();
    }

    private static double rightOfAxisM(Network network, Hop hop) {
        double rightM = VEER_M * network.veer(hop);
        Coordinate middle = network.point(hop.from()).coordinate();
        Coordinate track = hop.trackCoordinate();
        if (middle != null && track != null) {
            double angle = network.axis(hop.from()) - middle.bearingTo(track);
            double distanceM = middle.distanceM(track);
            if (Math.abs(distanceM * Math.cos(angle)) <= ABREAST_M) {
                rightM += distanceM * Math.sin(angle);
            }
        }
        return rightM;
    }
}
