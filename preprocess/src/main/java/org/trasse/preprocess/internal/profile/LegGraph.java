package org.trasse.preprocess.internal.profile;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.trasse.model.profile.Pace;

/** The legs of a train from its entry to its exit, each before its successors. Trains with the same sections share it. */
final class LegGraph {
    private final List<Boolean> reverses;
    private final List<Section> sections;
    private final List<Map<ExactLeg, Optional<Vertex>>> visitedBySection = new ArrayList<>();
    private final Deque<Vertex> order = new ArrayDeque<>();
    private final List<Vertex> starts;

    /** A leg in one section of the train's journey. Compared by identity. */
    static final class Vertex {
        final int section;
        final ExactLeg leg;
        final List<Vertex> next;

        private Vertex(int section, ExactLeg leg, List<Vertex> next) {
            this.section = section;
            this.leg = leg;
            this.next = next;
        }
    }

    /** A routing decision: the route, and a track that a passing train would not take. These tell paths apart. */
    private record Decision(int section, int route, int waypoint, int track) {}

    /** @param reverses for each stop, whether the train changes direction there */
    LegGraph(List<Boolean> reverses, List<Section> sections) {
        this.reverses = reverses;
        this.sections = sections;
        sections.forEach(section -> visitedBySection.add(new IdentityHashMap<>()));
        starts = visit(0, sections.get(0).entries());
    }

    List<Vertex> vertices() {
        return List.copyOf(order);
    }

    List<Vertex> starts() {
        return starts;
    }

    /** The path at the booked pace over the booked lines and tracks, without extra halts. */
    Optional<List<Vertex>> bookedPath(List<StopChoices.Chosen> stops) {
        return bookedPath(stops, starts).map(List::copyOf);
    }

    private Optional<Deque<Vertex>> bookedPath(List<StopChoices.Chosen> stops, List<Vertex> options) {
        for (Vertex vertex : options) {
            Optional<Deque<Vertex>> path = !isBooked(vertex, stops)
                    ? Optional.empty()
                    : vertex.next.isEmpty() ? Optional.of(new ArrayDeque<>()) : bookedPath(stops, vertex.next);
            if (path.isPresent()) {
                path.get().addFirst(vertex);
                return path;
            }
        }
        return Optional.empty();
    }

    /** The number of distinct block sequences from entry to exit. Speeds, and halts on the through track, add none. */
    BigInteger routingOptions() {
        Map<Set<Vertex>, BigInteger> known = new HashMap<>();
        return starts.stream()
                .collect(Collectors.groupingBy(vertex -> vertex.leg.from().track(), Collectors.toSet()))
                .values()
                .stream()
                .map(sameTrack -> countSequences(sameTrack, known))
                .reduce(BigInteger.ZERO, BigInteger::add);
    }

    /** Counts the distinct sequences of decisions, by the subset construction for finite automata. */
    private static BigInteger countSequences(Set<Vertex> options, Map<Set<Vertex>, BigInteger> known) {
        BigInteger count = options.isEmpty() ? BigInteger.ONE : known.get(options);
        if (count != null) {
            return count;
        }
        Map<Decision, Set<Vertex>> afterDecision = new HashMap<>();
        Set<Vertex> seen = new HashSet<>(options);
        for (Deque<Vertex> open = new ArrayDeque<>(options); !open.isEmpty(); ) {
            Vertex vertex = open.pop();
            ExactLeg.Position to = vertex.leg.to();
            if (vertex.leg.reachesStop() || vertex.leg.offThroughTrack()) {
                var decision =
                        new Decision(vertex.section, to.route(), to.place().waypoint(), to.track());
                afterDecision.computeIfAbsent(decision, key -> new HashSet<>()).addAll(vertex.next);
            } else {
                vertex.next.stream().filter(seen::add).forEach(open::push);
            }
        }
        count = BigInteger.ZERO;
        for (Set<Vertex> rest : afterDecision.values()) {
            count = count.add(countSequences(rest, known));
        }
        known.put(options, count);
        return count;
    }

    private static boolean isBooked(Vertex vertex, List<StopChoices.Chosen> stops) {
        ExactLeg leg = vertex.leg;
        int fromTrack = stops.get(vertex.section).track();
        int toTrack = stops.get(vertex.section + 1).track();
        return leg.pace() == Pace.BOOKED
                && (!leg.leavesStop() || leg.from().track() == fromTrack)
                && (leg.reachesStop()
                        ? leg.to().track() == toTrack
                        : leg.exact().ending() == ExactProfile.Ending.HANDOVER);
    }

    private List<Vertex> visit(int section, List<ExactLeg> legs) {
        List<Vertex> vertices = new ArrayList<>();
        for (ExactLeg leg : legs) {
            Optional<Vertex> vertex = visitedBySection.get(section).get(leg);
            if (vertex == null) {
                vertex = expand(section, leg);
                vertex.ifPresent(order::addFirst);
                visitedBySection.get(section).put(leg, vertex);
            }
            vertex.ifPresent(vertices::add);
        }
        return vertices;
    }

    private Optional<Vertex> expand(int section, ExactLeg leg) {
        List<Vertex> next;
        if (!leg.reachesStop()) {
            next = visit(section, sections.get(section).from(leg.to()));
        } else if (section + 1 == sections.size()) {
            return Optional.of(new Vertex(section, leg, List.of()));
        } else {
            Handover handover = leg.to().handover();
            if (reverses.get(section + 1)) {
                handover = sections.get(section + 1).reversed(leg.to().track(), handover);
            }
            next = visit(section + 1, sections.get(section + 1).leaving(leg.to().track(), handover));
        }
        return next.isEmpty() ? Optional.empty() : Optional.of(new Vertex(section, leg, next));
    }
}
