package org.trasse.preprocess.internal.profile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.trasse.model.Numbering;
import org.trasse.model.Units;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Profile;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.Course;
import org.trasse.preprocess.internal.profile.ExactProfile.Ending;
import org.trasse.preprocess.internal.profile.LegGraph.Vertex;

/**
 * Collects the exact profiles of all trains and rounds them to whole seconds.
 *
 * <p>A profile that ends in motion lasts its running time rounded to the nearest second, so a train that runs on
 * drifts against the sum of its profiles until it next stands. Each profile's occupations are widened by the least and
 * the greatest drift with which any path reaches it. A real, continuous run therefore always stays inside them.
 */
final class ProfileCatalog {
    private final int releaseS;
    private final List<ExactProfile> exactProfiles = new ArrayList<>();
    private final Map<ExactProfile, Integer> sealed = new HashMap<>();
    private final Map<ExactProfile, Integer> open = new HashMap<>();
    private final Set<LegGraph> graphs = new HashSet<>();
    private final Map<Vertex, Integer> numbers = new HashMap<>();
    private final Map<Integer, Drift> drifts = new HashMap<>();
    private final Numbering<Block> blocks = new Numbering<>();

    /** By how much, at least and at most, the true time is ahead of the sum of the rounded durations. */
    private record Drift(double leastS, double greatestS) {
        static final Drift NONE = new Drift(0, 0);

        Drift union(Drift other) {
            return new Drift(Math.min(leastS, other.leastS), Math.max(greatestS, other.greatestS));
        }

        Drift after(ExactProfile exact) {
            double lostS = exact.seconds() - durationInMotion(exact);
            return exact.ending() == Ending.HANDOVER ? new Drift(leastS + lostS, greatestS + lostS) : NONE;
        }
    }

    ProfileCatalog(Parameters parameters) {
        releaseS = (int) Math.ceil(parameters.get(Parameter.RELEASE_S));
    }

    void add(LegGraph graph) {
        if (!graphs.add(graph)) {
            return;
        }
        Map<Vertex, Drift> reachedWith = new HashMap<>();
        for (Vertex vertex : graph.vertices()) {
            ExactProfile exact = vertex.leg.exact();
            Drift drift = reachedWith.getOrDefault(vertex, Drift.NONE);
            Integer number = sealed.get(exact);
            if (number == null
                    || !drift.union(requireNonNull(drifts.get(number))).equals(drifts.get(number))) {
                number = open.computeIfAbsent(exact, added -> {
                    exactProfiles.add(added);
                    return exactProfiles.size() - 1;
                });
                drifts.merge(number, drift, Drift::union);
            }
            numbers.put(vertex, number);
            vertex.next.forEach(next -> reachedWith.merge(next, drift.after(exact), Drift::union));
        }
    }

    int size() {
        return exactProfiles.size();
    }

    /** Freezes the profiles so far. If one later needs wider occupations, it is added again as a new profile. */
    void seal() {
        sealed.putAll(open);
        open.clear();
    }

    int numberOf(Vertex vertex) {
        return requireNonNull(numbers.get(vertex));
    }

    /** Call this only when all trains are added, because each train may widen the occupations. */
    List<Profile> profiles() {
        return IntStream.range(0, exactProfiles.size()).mapToObj(this::profile).toList();
    }

    List<Course> courses() {
        return IntStream.range(0, exactProfiles.size()).mapToObj(this::course).toList();
    }

    /** The blocks of the profiles made so far. */
    List<Block> blocks() {
        return blocks.values();
    }

    private Profile profile(int number) {
        ExactProfile exact = exactProfiles.get(number);
        Drift drift = requireNonNull(drifts.get(number));
        int duration = runningS(number) + exact.dwellS();
        boolean halt = exact.ending() == Ending.HALT;
        List<BlockUse> uses = new ArrayList<>();
        for (ExactProfile.Occupation occupation : exact.occupations()) {
            int from = occupation.fromS().isEmpty()
                    ? 0
                    : Math.min(duration - 1, (int) Math.floor(occupation.fromS().getAsDouble() + drift.leastS()));
            int kept = exact.ending() == Ending.LAST_HALT ? duration + releaseS : duration;
            int to = occupation.toS().isEmpty()
                    ? kept
                    : Math.max(from + 1, (int) Math.ceil(occupation.toS().getAsDouble() + drift.greatestS()));
            boolean held = halt && occupation.toS().isEmpty();
            occupation.blocks().forEach(block -> uses.add(new BlockUse(blocks.numberOf(block), from, to, held)));
        }
        return new Profile(Integer.toString(number), duration, halt, uses);
    }

    private Course course(int number) {
        ExactProfile exact = exactProfiles.get(number);
        List<Course.Waypoint> waypoints = new ArrayList<>();
        for (ExactProfile.Passing passing : exact.passings()) {
            boolean last = passing.positionM() == exact.lengthM();
            int timeS = last ? runningS(number) : (int) Math.round(passing.timeS());

            waypoints.add(new Course.Waypoint(
                    passing.point(), passing.line(), passing.positionM(), timeS, Units.kmh(passing.speedMps())));
        }
        return new Course(
                exact.trainType(),
                exact.fromTrack(),
                exact.toTrack(),
                exact.lengthM(),
                runningS(number),
                Units.kmh(exact.entrySpeedMps()),
                Units.kmh(exact.topSpeedMps()),
                Units.kmh(exact.exitSpeedMps()),
                waypoints,
                exact.trace());
    }

    private int runningS(int number) {
        ExactProfile exact = exactProfiles.get(number);
        return exact.ending() == Ending.HANDOVER
                ? durationInMotion(exact)
                : Math.max(1, (int) Math.ceil(
                        exact.seconds() + requireNonNull(drifts.get(number)).greatestS()));
    }

    private static int durationInMotion(ExactProfile exact) {
        return Math.max(1, (int) Math.round(exact.seconds()));
    }
}
