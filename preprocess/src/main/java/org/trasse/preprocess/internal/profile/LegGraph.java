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
import org.jspecify.annotations.Nullable;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.Pace;
import org.trasse.preprocess.internal.track.Link;

/** The legs of a train from its entry to its exit, each before its successors. Trains with the same sections share it. */
final class LegGraph {
    private final List<Turn> turns;
    private final List<List<Part>> leavingStop = new ArrayList<>();
    private final Deque<Vertex> order = new ArrayDeque<>();
    private final List<Vertex> starts;

    /** A leg in one section of the train's journey. Compared by identity. */
    static final class Vertex {
        final int section;
        final ExactLeg leg;
        final List<Vertex> next;
        private final Part part;

        private Vertex(Part part, ExactLeg leg, List<Vertex> next) {
            section = part.stage.from();
            this.part = part;
            this.leg = leg;
            this.next = next;
        }

        /** The route that the leg is a part of. */
        List<Link> route() {
            return part.section.links(leg.from().route());
        }

        LegOption asOption(int profile, List<Integer> successors) {
            return new LegOption(
                    profile,
                    section,
                    part.stage.to() - section - 1,
                    leg.detour(),
                    leg.wrongTrack(),
                    leg.pace(),
                    leg.leavesStop() && part.first,
                    leg.reachesStop() && part.afterReversal == null,
                    successors);
        }
    }

    /**
     * Whether a train is booked to change direction at a stop.
     *
     * @param otherDwellS its least dwell if a diversion makes it do the opposite
     */
    record Turn(boolean reverses, int otherDwellS) {}

    /** One section of a stage, with the vertices that have been made for its legs. */
    private static final class Part {
        final Stage stage;
        final Section section;
        final boolean first;
        final @Nullable Part afterReversal;
        final IdentityHashMap<ExactLeg, List<Vertex>> visited = new IdentityHashMap<>();

        Part(Stage stage, int number) {
            this.stage = stage;
            section = stage.parts().get(number);
            first = number == 0;
            afterReversal = number + 1 < stage.parts().size() ? new Part(stage, number + 1) : null;
        }
    }

    /** A routing decision: the route, and a track that a passing train would not take. These tell paths apart. */
    private record Decision(int section, int route, int waypoint, int track) {}

    /** @param turns for each stop */
    LegGraph(List<Turn> turns, List<Stage> stages) {
        this.turns = turns;
        turns.forEach(stop -> leavingStop.add(new ArrayList<>()));
        stages.forEach(stage -> leavingStop.get(stage.from()).add(new Part(stage, 0)));
        starts = new ArrayList<>();
        for (Part part : leavingStop.get(0)) {
            starts.addAll(visit(part, part.section.entries()));
        }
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

    private List<Vertex> visit(Part part, List<ExactLeg> legs) {
        List<Vertex> vertices = new ArrayList<>();
        for (ExactLeg leg : legs) {
            List<Vertex> own = part.visited.get(leg);
            if (own == null) {
                own = expand(part, leg);
                own.forEach(order::addFirst);
                part.visited.put(leg, own);
            }
            vertices.addAll(own);
        }
        return vertices;
    }

    /** A leg includes the dwell at its end, so one that reaches a stop has a vertex for each direction that may follow. */
    private List<Vertex> expand(Part part, ExactLeg leg) {
        if (!leg.reachesStop()) {
            return unlessDeadEnd(part, leg, visit(part, part.section.from(leg.to())));
        }
        if (part.afterReversal != null) {
            return unlessDeadEnd(part, leg, leave(part.afterReversal, leg.to(), true));
        }
        if (part.stage.to() + 1 == turns.size()) {
            return List.of(new Vertex(part, leg, List.of()));
        }
        Turn turn = turns.get(part.stage.to());
        List<Link> route = part.section.links(leg.to().route());
        Link in = route.get(route.size() - 1);
        List<Vertex> asBooked = new ArrayList<>();
        List<Vertex> otherwise = new ArrayList<>();
        for (Part next : leavingStop.get(part.stage.to())) {
            if (part.stage.usual() && next.stage.usual()) {
                asBooked.addAll(leave(next, leg.to(), turn.reverses()));
            } else if (next.section.continuesFrom(in, leg.to().track())) {
                boolean reverses = next.section.reversesAfter(in);
                (reverses == turn.reverses() ? asBooked : otherwise).addAll(leave(next, leg.to(), reverses));
            }
        }
        List<Vertex> both = new ArrayList<>(unlessDeadEnd(part, leg, asBooked));
        if (!otherwise.isEmpty()) {
            both.add(new Vertex(part, leg.withDwell(turn.otherDwellS()), otherwise));
        }
        return both;
    }

    private List<Vertex> leave(Part part, ExactLeg.Position standing, boolean reverses) {
        Handover handover =
                reverses ? part.section.reversed(standing.track(), standing.handover()) : standing.handover();
        return visit(part, part.section.leaving(standing.track(), handover));
    }

    private static List<Vertex> unlessDeadEnd(Part part, ExactLeg leg, List<Vertex> next) {
        return next.isEmpty() ? List.of() : List.of(new Vertex(part, leg, next));
    }
}
