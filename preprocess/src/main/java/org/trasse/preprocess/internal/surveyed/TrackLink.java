package org.trasse.preprocess.internal.surveyed;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.infrastructure.LineId;
import org.trasse.preprocess.internal.survey.Platform;
import org.trasse.preprocess.internal.survey.Rail;
import org.trasse.preprocess.internal.track.Link;

/**
 * One line track from a station to the next, with the best way to it from each platform, and from it to each platform
 * ahead. Of the thousands of ways through a large throat it so keeps one for each pair. Compared by identity.
 *
 * <pre>
 *   ====.                      .====
 *   =====+------- gate -------+=====
 *   ===='  leaving    arriving '====
 * </pre>
 */
final class TrackLink implements Link {
    final Rail gate;
    final RailCosts costs;

    /** The length of the train if it reverses where the link begins, and otherwise 0. */
    final int reversedM;

    /** The rails from each platform's end, up to and including the gate. */
    final Map<Platform, Approach> leaving;

    /** The rails after the gate, up to each platform's end. */
    final Map<Platform, Approach> arriving;

    final List<Restriction> restrictions;
    private final String name;
    private final boolean wrongTrack;
    private final TrackLink regular;
    private final Map<Restriction, TrackLink> restricted = new HashMap<>(0);
    private final Map<Integer, TrackLink> turned = new HashMap<>(0);

    /** The way between a platform and the gate. */
    record Approach(Platform.Side side, List<Rail> rails, double costS) {}

    /** A speed restriction, and the number of the work that it belongs to. */
    record Restriction(int work, Set<Rail> rails, int speedKmh) {}

    TrackLink(
            String name,
            Rail gate,
            RailCosts costs,
            int reversedM,
            boolean wrongTrack,
            Map<Platform, Approach> leaving,
            Map<Platform, Approach> arriving) {
        this.name = name;
        this.gate = gate;
        this.costs = costs;
        this.reversedM = reversedM;
        this.wrongTrack = wrongTrack;
        this.leaving = leaving;
        this.arriving = arriving;
        restrictions = List.of();
        regular = this;
    }

    private TrackLink(TrackLink usual, String difference, int reversedM, List<Restriction> restrictions) {
        name = usual.name + difference;
        gate = usual.gate;
        costs = usual.costs;
        this.reversedM = reversedM;
        wrongTrack = usual.wrongTrack;
        leaving = usual.leaving;
        arriving = usual.arriving;
        this.restrictions = restrictions;
        regular = usual.regular;
    }

    static List<TrackLink> allOf(List<Link> route) {
        return route.stream().map(TrackLink.class::cast).toList();
    }

    /** @param where tells the restriction's rails from those of any other */
    TrackLink under(Restriction restriction, String where) {
        return restricted.computeIfAbsent(
                restriction,
                key -> new TrackLink(
                        this,
                        " at " + restriction.speedKmh() + " on " + where,
                        reversedM,
                        Stream.concat(restrictions.stream(), Stream.of(restriction))
                                .toList()));
    }

    /** The same link with a reversal at its start if it has none, and else without. */
    TrackLink afterOtherArrival(int trainLengthM) {
        return turned.computeIfAbsent(
                reversedM > 0 ? 0 : trainLengthM,
                lengthM -> new TrackLink(this, " reversing " + lengthM, lengthM, restrictions));
    }

    Approach leaving(Platform platform) {
        return requireNonNull(leaving.get(platform));
    }

    Approach arriving(Platform platform) {
        return requireNonNull(arriving.get(platform));
    }

    /** The rails of all its ways. */
    Stream<Rail> rails() {
        return Stream.concat(leaving.values().stream(), arriving.values().stream())
                .flatMap(approach -> approach.rails().stream());
    }

    /** How many rails, back from the gate, the ways from all platforms share. */
    int sharedWhenLeaving() {
        return shared(leaving.values().stream()
                .map(approach -> Rail.reversed(approach.rails()))
                .toList());
    }

    /** How many rails after the gate the ways to all platforms share, before any platform begins. */
    int sharedWhenArriving() {
        return shared(arriving.values().stream()
                .map(approach -> approach.rails().stream()
                        .takeWhile(rail -> rail.platform() != approach.side().platform())
                        .toList())
                .toList());
    }

    LineId line() {
        String line = gate.features().line();
        return line.matches("[1-9]\\d{0,8}")
                ? LineId.numbered(Integer.parseInt(line))
                : LineId.named(line.isEmpty() ? "unnumbered" : line);
    }

    @Override
    public String from() {
        return leaving.keySet().iterator().next().point();
    }

    @Override
    public String to() {
        return arriving.keySet().iterator().next().point();
    }

    @Override
    public boolean isWrongTrack() {
        return wrongTrack;
    }

    @Override
    public Link regular() {
        return regular;
    }

    @Override
    public String toString() {
        return name;
    }

    private static int shared(List<List<Rail>> ways) {
        List<Rail> first = ways.get(0);
        return (int) IntStream.range(0, first.size())
                .takeWhile(i -> ways.stream().allMatch(way -> i < way.size() && way.get(i) == first.get(i)))
                .count();
    }
}
