package org.trasse.model.infrastructure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Surveyed track: every track, switch and signal where it really lies. Tracks are cut wherever anything stands or
 * changes, so all else is at a node. Nodes and tracks are known by their position in their list. A {@code source} is the
 * id in the imported file, such as {@code node/123}, by which a user finds the thing there.
 *
 * @param credit the notice that must go with whatever is made from it, or empty
 * @param stations named places beside the track, which matter where no stopping place is mapped
 * @param routes the only interlocking routes; if there are none, every possible move may be used
 */
public record TrackGraph(
        String credit,
        List<Node> nodes,
        List<Track> tracks,
        List<Move> moves,
        List<Signal> signals,
        List<StoppingPlace> stoppingPlaces,
        List<Station> stations,
        List<Route> routes) {
    public static final TrackGraph NONE =
            new TrackGraph("", List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), List.of());

    public TrackGraph {
        nodes = List.copyOf(nodes);
        tracks = List.copyOf(tracks);
        moves = List.copyOf(moves);
        signals = List.copyOf(signals);
        stoppingPlaces = List.copyOf(stoppingPlaces);
        stations = List.copyOf(stations);
        routes = List.copyOf(routes);
    }

    /**
     * A place where tracks end.
     *
     * @param derived whether the source does not say which moves it allows, so that they are Trasse's guess
     */
    public record Node(String source, NodeKind kind, String name, Coordinate coordinate, boolean derived) {}

    /** What is at a node. */
    public enum NodeKind {
        PLAIN,
        /** It bounds the sections in which trains are detected. */
        DETECTOR,
        BUFFER_STOP,
        /** Track ends here without a buffer stop, as it does where an extract was cut. */
        OPEN_END,
        SWITCH,
        SINGLE_SLIP,
        DOUBLE_SLIP,
        /** A diamond, on which trains can only go straight on. */
        CROSSING;

        public boolean isSwitchOrCrossing() {
            return compareTo(SWITCH) >= 0;
        }
    }

    /**
     * One track from a node to another. Forward is from the first to the second.
     *
     * @param sourceFromM where it begins on its way or track section in the source
     * @param geometry its corners, both ends included
     */
    public record Track(
            String source,
            double sourceFromM,
            int from,
            int to,
            double lengthM,
            List<Coordinate> geometry,
            Features features) {
        public Track {
            geometry = List.copyOf(geometry);
        }
    }

    /**
     * What holds all along a track. Where the source is silent, texts are empty, numbers 0 and the rest null.
     *
     * @param name its number within a station
     * @param gradientPermille the rise when running forward
     */
    public record Features(
            String line,
            String name,
            Usage usage,
            boolean freightOnly,
            Direction usualDirection,
            int forwardKmh,
            int backwardKmh,
            Line.@Nullable Electrification electrification,
            int volts,
            @Nullable Double gradientPermille) {
        public Features withSpeed(int kmh) {
            return new Features(
                    line, name, usage, freightOnly, usualDirection, kmh, kmh, electrification, volts, gradientPermille);
        }

        public Features usedAs(String otherName, Usage otherUsage, Direction usual) {
            return new Features(
                    line,
                    otherName,
                    otherUsage,
                    freightOnly,
                    usual,
                    forwardKmh,
                    backwardKmh,
                    electrification,
                    volts,
                    gradientPermille);
        }

        /** For a track that is drawn the other way, and has no usual direction. */
        public Features reversed() {
            Double falling = gradientPermille == null ? null : 0 - gradientPermille;
            return new Features(
                    line,
                    name,
                    usage,
                    freightOnly,
                    Direction.BOTH,
                    backwardKmh,
                    forwardKmh,
                    electrification,
                    volts,
                    falling);
        }
    }

    /** What a track is for. */
    public enum Usage {
        MAIN,
        BRANCH,
        /** A loop, a crossover or a further platform track. */
        SIDING,
        /** Yards, spurs and industrial lines, which a train takes only if it must. */
        YARD;

        public boolean isRunningTrack() {
            return this == MAIN || this == BRANCH;
        }
    }

    /** The direction in which trains usually run. It is no ban on the other. */
    public enum Direction {
        FORWARD,
        BACKWARD,
        BOTH
    }

    /**
     * A way across a node from one track to another, and back.
     *
     * @param speedKmh 0 if the source gives none
     */
    public record Move(int node, int oneTrack, int otherTrack, boolean diverging, int speedKmh) {}

    /** A signal for the trains that come to a node along one track. */
    public record Signal(String source, String name, SignalKind kind, int node, int approachTrack) {}

    /** What a signal does. */
    public enum SignalKind {
        /** It ends a block. */
        MAIN,
        /** It ends a block and announces the next main signal. */
        COMBINED,
        /** It only announces the next main signal. */
        DISTANT,
        /** A board that ends a block under cab signalling, such as an ETCS stop marker. */
        MARKER
    }

    /**
     * Where trains stop on one track of a station.
     *
     * @param track the number of its platform, or empty
     * @param platformM 0 if the source has no platform there
     */
    public record StoppingPlace(Station station, int node, String track, int platformM) {}

    /**
     * A station as the source names it. Texts that it lacks are empty.
     *
     * @param code the railway's own abbreviation, such as a DS100 code
     * @param number its UIC or EVA number
     */
    public record Station(String source, String name, String code, String number, Coordinate coordinate) {}

    /** An interlocking route over some tracks in running order. */
    public record Route(String source, int startNode, List<Integer> tracks) {
        public Route {
            tracks = List.copyOf(tracks);
        }
    }

    public boolean isEmpty() {
        return tracks.isEmpty();
    }

    /** How many things of each kind it has, in the order in which an import shows them. */
    public Map<String, Integer> counts() {
        Map<String, Integer> counts = new LinkedHashMap<>();
        counts.put("trackKilometres", (int)
                Math.round(tracks.stream().mapToDouble(Track::lengthM).sum() / 1000));
        long crossings =
                nodes.stream().filter(node -> node.kind() == NodeKind.CROSSING).count();
        counts.put("switches", (int)
                (nodes.stream().filter(node -> node.kind().isSwitchOrCrossing()).count() - crossings));
        counts.put("crossings", (int) crossings);
        counts.put("mainSignals", (int) signals.stream()
                .filter(signal -> signal.kind() != SignalKind.DISTANT)
                .count());
        counts.put("stoppingPlaces", stoppingPlaces.size());
        return counts;
    }
}
