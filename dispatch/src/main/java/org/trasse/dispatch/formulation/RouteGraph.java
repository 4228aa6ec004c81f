package org.trasse.dispatch.formulation;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Step;
import org.trasse.model.problem.Train;

/**
 * A train's routes: the distinct sequences of blocks that its paths run over. Many paths share one, at different speeds
 * and cut into different legs, so the legs are made a deterministic automaton over blocks by the subset construction.
 */
final class RouteGraph {
    /** The length of a block that does not tell routes apart. */
    static final int NO_TRACK = -1;

    /** Of routes with one length, those with fewer blocks off the usual one come first. */
    private static final long PER_METRE = 10_000;

    private final IntUnaryOperator lengthM;
    private final int[][] blocks;
    private final Map<Place, Map<Place, BitSet>> onwards = new HashMap<>();
    private final Map<Set<Place>, State> states = new HashMap<>();
    private final List<State> lastFirst = new ArrayList<>();
    private final Map<Place, BitSet> entries = new HashMap<>();
    private final State start;

    /** A leg, and which of its blocks comes next. */
    private record Place(int leg, int index) {
        static final Place END = new Place(-1, 0);
    }

    /** Where a train can be after some blocks. Compared by identity. */
    private static final class State {
        final Set<Place> places;
        final Map<Integer, State> next = new TreeMap<>();
        boolean expanded;
        long rest;

        @Nullable
        BigInteger routes;

        State(Set<Place> places) {
            this.places = places;
        }
    }

    /** The beginning of a route; without a state, a whole one. */
    private record Prefix(
            @Nullable Prefix before, int block, @Nullable State state, long length, long least, int depth) {}

    RouteGraph(Problem problem, Train train, IntUnaryOperator lengthM) {

        this.lengthM = lengthM;
        blocks = train.legs().stream()
                .map(leg -> problem.profiles().get(leg.profile()).uses().stream()
                        .mapToInt(BlockUse::block)
                        .filter(block -> lengthM.applyAsInt(block) != NO_TRACK)
                        .distinct()
                        .toArray())
                .toArray(int[][]::new);
        List<Integer> order = train.legsInRunningOrder();
        for (int i = order.size() - 1; i >= 0; i--) {
            int leg = order.get(i);
            Map<Place, BitSet> after =
                    new HashMap<>(train.legs().get(leg).next().isEmpty() ? Map.of(Place.END, new BitSet()) : Map.of());
            train.legs().get(leg).next().forEach(next -> enter(next, shared(leg, next), after));
            onwards.put(new Place(leg, blocks[leg].length), after);
        }
        train.start().forEach(leg -> enter(leg, 0, entries));
        start = stateOf(entries.keySet());
        explore();
    }

    BigInteger count() {
        return requireNonNull(start.routes);
    }

    /** The legs of all paths over the k shortest routes, by best-first search with exact distances to the end. */
    BitSet legsOfShortest(int k, List<Step> usual) {
        Set<Integer> familiar = Set.copyOf(routeOf(usual));
        IntToLongFunction length = block -> PER_METRE * lengthM.applyAsInt(block) + (familiar.contains(block) ? 0 : 1);
        lastFirst.forEach(state -> state.rest = state.places.contains(Place.END)
                ? 0
                : state.next.entrySet().stream()
                        .mapToLong(step -> length.applyAsLong(step.getKey()) + step.getValue().rest)
                        .min()
                        .orElseThrow());
        var legs = new BitSet();
        if (count().compareTo(BigInteger.valueOf(k)) <= 0) {
            legs.set(0, blocks.length);
            return legs;
        }
        var open = new PriorityQueue<>(Comparator.comparingLong(Prefix::least)
                .thenComparingInt(prefix -> -prefix.depth())
                .thenComparingInt(Prefix::block));
        open.add(new Prefix(null, -1, start, 0, start.rest, 0));
        for (int found = 0; found < k; ) {
            Prefix prefix = open.remove();
            State state = prefix.state();
            if (state == null) {
                Deque<Integer> route = new ArrayDeque<>();
                for (Prefix at = prefix.before(); at != null && at.depth() > 0; at = at.before()) {
                    route.addFirst(at.block());
                }
                legs.or(legsOver(List.copyOf(route)));
                found++;
                continue;
            }
            if (state.places.contains(Place.END)) {
                open.add(new Prefix(prefix, -1, null, prefix.length(), prefix.length(), prefix.depth() + 1));
            }
            state.next.forEach((block, next) -> {
                long sum = prefix.length() + length.applyAsLong(block);
                open.add(new Prefix(prefix, block, next, sum, sum + next.rest, prefix.depth() + 1));
            });
        }
        return legs;
    }

    /** The legs of all paths over the route of one. */
    BitSet legsAlong(List<Step> path) {
        return legsOver(routeOf(path));
    }

    /** The blocks that a path runs over. */
    List<Integer> routeOf(List<Step> path) {
        List<Integer> route = new ArrayList<>();
        for (int i = 0; i < path.size(); i++) {
            int leg = path.get(i).leg();
            int skipped = i == 0 ? 0 : shared(path.get(i - 1).leg(), leg);
            IntStream.of(blocks[leg]).skip(skipped).forEach(route::add);
        }
        return route;
    }

    /** Forwards to where the train can be, and then backwards to where it can still follow the route to its end. */
    private BitSet legsOver(List<Integer> route) {
        List<State> visited = new ArrayList<>(List.of(start));
        route.forEach(block ->
                visited.add(requireNonNull(visited.get(visited.size() - 1).next.get(block))));
        var legs = new BitSet();
        Set<Place> live = Set.of(Place.END);
        for (int i = route.size() - 1; i >= 0; i--) {
            Set<Place> before = new HashSet<>();
            for (Place place : visited.get(i).places) {
                if (!place.equals(Place.END)
                        && blocks[place.leg()][place.index()] == route.get(i)
                        && leadsTo(after(place), live, legs)) {
                    before.add(place);
                }
            }
            live = before;
        }
        leadsTo(entries, live, legs);
        return legs;
    }

    private static boolean leadsTo(Map<Place, BitSet> ways, Set<Place> live, BitSet legs) {
        boolean leads = false;
        for (Map.Entry<Place, BitSet> way : ways.entrySet()) {
            if (live.contains(way.getKey())) {
                legs.or(way.getValue());
                leads = true;
            }
        }
        return leads;
    }

    /** A leg begins on blocks that the one before has claimed already. */
    private int shared(int leg, int next) {
        int count = 0;
        for (int block : blocks[next]) {
            if (IntStream.of(blocks[leg]).noneMatch(own -> own == block)) {
                break;
            }
            count++;
        }
        return count;
    }

    /** Adds where a train is once it has begun a leg, each place with the legs that it has begun on the way. */
    private void enter(int leg, int index, Map<Place, BitSet> ways) {
        at(leg, index).forEach((place, begun) -> {
            BitSet legs = ways.computeIfAbsent(place, key -> new BitSet());
            legs.or(begun);
            legs.set(leg);
        });
    }

    private Map<Place, BitSet> after(Place place) {
        return at(place.leg(), place.index() + 1);
    }

    private Map<Place, BitSet> at(int leg, int index) {
        return onwards.computeIfAbsent(new Place(leg, index), place -> Map.of(place, new BitSet(0)));
    }

    private State stateOf(Set<Place> places) {
        return states.computeIfAbsent(places, State::new);
    }

    /** Depth first without recursion, since a route may have thousands of blocks. */
    private void explore() {
        for (Deque<State> stack = new ArrayDeque<>(List.of(start)); !stack.isEmpty(); ) {
            State state = stack.element();
            if (!state.expanded) {
                state.expanded = true;
                Map<Integer, Set<Place>> byBlock = new TreeMap<>();
                state.places.stream()
                        .filter(place -> !place.equals(Place.END))
                        .forEach(place -> byBlock.computeIfAbsent(
                                        blocks[place.leg()][place.index()], block -> new HashSet<>())
                                .addAll(after(place).keySet()));
                byBlock.forEach((block, places) -> state.next.put(block, stateOf(places)));
                state.next.values().stream().filter(next -> !next.expanded).forEach(stack::push);
            } else if (stack.pop().routes == null) {
                state.routes = state.next.values().stream()
                        .map(next -> requireNonNull(next.routes))
                        .reduce(state.places.contains(Place.END) ? BigInteger.ONE : BigInteger.ZERO, BigInteger::add);
                lastFirst.add(state);
            }
        }
    }
}
