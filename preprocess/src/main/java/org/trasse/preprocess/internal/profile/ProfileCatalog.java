package org.trasse.preprocess.internal.profile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.trasse.model.Numbering;
import org.trasse.model.Units;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Profile;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.Course;
import org.trasse.preprocess.internal.layout.Way;

/**
 * Collects the pieces of all trains and rounds them to profiles in whole seconds.
 *
 * <p>A profile that ends in motion lasts its running time rounded to the nearest second, so a train that runs on
 * drifts against the sum of its profiles until it next stands. Each profile's occupations are widened by the least and
 * the greatest drift with which any path reaches it. A real, continuous run therefore always stays inside them.
 */
final class ProfileCatalog {
    private final int releaseS;
    private final List<Piece> pieces = new ArrayList<>();
    private final Map<Piece, Integer> sealed = new HashMap<>();
    private final Map<Piece, Integer> open = new HashMap<>();
    private final Map<MoveGraph.Vertex, Integer> numbers = new HashMap<>();
    private final Map<Integer, Drift> drifts = new HashMap<>();
    private final Numbering<Block> blocks = new Numbering<>();

    /** Bounds on true time minus profile time. */
    private record Drift(double leastS, double greatestS) {
        static final Drift NONE = new Drift(0, 0);

        Drift union(Drift other) {
            return new Drift(Math.min(leastS, other.leastS), Math.max(greatestS, other.greatestS));
        }

        Drift after(Piece piece) {
            double lostS = piece.seconds() - durationInMotion(piece);
            return piece.ending() == Piece.Ending.JOINT ? new Drift(leastS + lostS, greatestS + lostS) : NONE;
        }
    }

    ProfileCatalog(Parameters parameters) {
        releaseS = (int) Math.ceil(parameters.get(Parameter.RELEASE_S));
    }

    void add(MoveGraph graph) {
        Map<MoveGraph.Vertex, Drift> reachedWith = new HashMap<>();
        for (MoveGraph.Vertex vertex : graph.vertices()) {
            Piece piece = vertex.move.piece();
            Drift drift = reachedWith.getOrDefault(vertex, Drift.NONE);
            Integer number = sealed.get(piece);
            if (number == null
                    || !drift.union(requireNonNull(drifts.get(number))).equals(drifts.get(number))) {
                number = open.computeIfAbsent(piece, added -> {
                    pieces.add(added);
                    return pieces.size() - 1;
                });
                drifts.merge(number, drift, Drift::union);
            }
            numbers.put(vertex, number);
            vertex.next.forEach(next -> reachedWith.merge(next, drift.after(piece), Drift::union));
        }
    }

    int size() {
        return pieces.size();
    }

    /** The profiles so far stay as they are. A piece that later needs wider occupations becomes another profile. */
    void seal() {
        sealed.putAll(open);
        open.clear();
    }

    int numberOf(MoveGraph.Vertex vertex) {
        return requireNonNull(numbers.get(vertex));
    }

    /** Call when all trains are added. */
    List<Profile> profiles() {
        return IntStream.range(0, pieces.size()).mapToObj(this::profile).toList();
    }

    List<Course> courses() {
        return IntStream.range(0, pieces.size()).mapToObj(this::course).toList();
    }

    /** The blocks of the profiles made so far. */
    List<Block> blocks() {
        return blocks.values();
    }

    private Profile profile(int number) {
        Piece piece = pieces.get(number);
        Drift drift = requireNonNull(drifts.get(number));
        int duration = runningS(number) + piece.dwellS();
        boolean halt = piece.ending() == Piece.Ending.HALT;
        List<BlockUse> uses = new ArrayList<>();
        for (Piece.Occupation occupation : piece.occupations()) {
            int from = occupation.fromS().isEmpty()
                    ? 0
                    : Math.min(duration - 1, (int) Math.floor(occupation.fromS().getAsDouble() + drift.leastS()));
            int kept = piece.ending() == Piece.Ending.LAST_HALT ? duration + releaseS : duration;
            int to = occupation.toS().isEmpty()
                    ? kept
                    : Math.max(from + 1, (int) Math.ceil(occupation.toS().getAsDouble() + drift.greatestS()));
            boolean held = halt && occupation.toS().isEmpty();
            occupation.blocks().forEach(block -> uses.add(new BlockUse(blocks.numberOf(block), from, to, held)));
        }
        return new Profile(Integer.toString(number), duration, halt, uses);
    }

    private Course course(int number) {
        Piece piece = pieces.get(number);
        List<Course.Waypoint> waypoints = new ArrayList<>();
        for (Piece.Passing passing : piece.passings()) {
            boolean last = passing.mark().positionM() == piece.lengthM();
            int timeS = last ? runningS(number) : (int) Math.round(passing.timeS());
            Way.Mark mark = passing.mark();
            waypoints.add(new Course.Waypoint(
                    mark.point(), mark.line(), mark.positionM(), timeS, Units.kmh(passing.speedMps())));
        }
        return new Course(
                piece.trainType(),
                piece.fromTrack(),
                piece.toTrack(),
                piece.lengthM(),
                runningS(number),
                Units.kmh(piece.entrySpeedMps()),
                Units.kmh(piece.topSpeedMps()),
                Units.kmh(piece.exitSpeedMps()),
                waypoints,
                piece.trace());
    }

    private int runningS(int number) {
        Piece piece = pieces.get(number);
        return piece.ending() == Piece.Ending.JOINT
                ? durationInMotion(piece)
                : Math.max(1, (int) Math.ceil(
                        piece.seconds() + requireNonNull(drifts.get(number)).greatestS()));
    }

    private static int durationInMotion(Piece piece) {
        return Math.max(1, (int) Math.round(piece.seconds()));
    }
}
