package org.trasse.model.capacity;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Works out a {@link Compression}. Between two passages that follow one another on a block lies a buffer time. A passage can
 * move up on an earlier one by the least sum of buffers on any chain between them, which is a shortest path (Dijkstra). Each
 * block has a first and a last passage, and the block on which they stay furthest apart decides.
 */
final class Compressor {
    private final List<Passage> passages;
    private final Map<Integer, List<Use>> usesByBlock = new TreeMap<>();
    private final List<List<Buffer>> after = new ArrayList<>();
    private final List<List<Buffer>> before = new ArrayList<>();

    private record Use(int passage, int block, int fromS, int toS) {}

    /** The time between two uses of a block. */
    private record Buffer(Use first, Use second, int seconds) {}

    /** By how much a passage moves earlier, and the buffer that it has used up last. */
    private record Move(int passage, int earlierS, @Nullable Buffer through) {}

    /** The way from the first use of a block round to its repetition. */
    private record Round(Use first, Use last, Map<Integer, Move> moves) {
        int seconds() {
            return last.toS() - requireNonNull(moves.get(last.passage())).earlierS() - first.fromS();
        }
    }

    Compressor(List<Passage> passages) {
        this.passages = passages;
        for (Passage passage : passages) {
            int number = after.size();
            after.add(new ArrayList<>());
            before.add(new ArrayList<>());
            passage.stairs()
                    .forEach(stair -> usesByBlock
                            .computeIfAbsent(stair.block(), block -> new ArrayList<>())
                            .add(new Use(number, stair.block(), stair.fromS(), stair.toS())));
        }
        usesByBlock.values().forEach(this::link);
    }

    List<Compression> compress() {
        Map<Integer, Map<Integer, Move>> movesByFirst = new HashMap<>();
        List<Round> rounds = new ArrayList<>();
        for (List<Use> uses : usesByBlock.values()) {
            Use first = uses.get(0);
            Use last = Collections.max(uses, Comparator.comparingInt(Use::toS));
            rounds.add(new Round(first, last, movesByFirst.computeIfAbsent(first.passage(), this::movesBehind)));
        }
        rounds.sort(Comparator.comparingInt(round -> -round.seconds()));
        List<Compression> all = new ArrayList<>();
        Set<Integer> done = new HashSet<>();
        for (Round round : rounds) {
            if (!done.contains(round.first().passage())) {
                Map<Integer, Move> moves = withAllConnected(round.moves());
                done.addAll(moves.keySet());
                all.add(compression(round, moves));
            }
        }
        return all;
    }

    /** Portions that stand at one platform overlap there, and so move together. */
    private void link(List<Use> uses) {
        uses.sort(Comparator.comparingInt(Use::fromS));
        Use last = uses.get(0);
        for (Use next : uses.subList(1, uses.size())) {
            add(new Buffer(last, next, Math.max(0, next.fromS() - last.toS())));
            if (next.fromS() < last.toS()) {
                add(new Buffer(next, last, 0));
            }
            last = next.toS() > last.toS() ? next : last;
        }
    }

    private void add(Buffer buffer) {
        after.get(buffer.first().passage()).add(buffer);
        before.get(buffer.second().passage()).add(buffer);
    }

    private Map<Integer, Move> movesBehind(int first) {
        Map<Integer, Move> moves = new TreeMap<>(Map.of(first, new Move(first, 0, null)));
        spread(moves, true);
        return moves;
    }

    /** Passages that do not come after the first still need a place in the picture. They close up on the others from in front. */
    private Map<Integer, Move> withAllConnected(Map<Integer, Move> behind) {
        Map<Integer, Move> moves = new TreeMap<>(behind);
        for (int known = 0; known < moves.size(); ) {
            known = moves.size();
            spread(moves, false);
            spread(moves, true);
        }
        return moves;
    }

    /** Adds the passages behind those that have a move, each as early as it can be, or those in front, each as late. */
    private void spread(Map<Integer, Move> moves, boolean behind) {
        int sign = behind ? 1 : -1;
        Queue<Move> open = new PriorityQueue<>(Comparator.comparingInt(move -> sign * move.earlierS()));
        Consumer<Move> goOn = move -> (behind ? after : before)
                .get(move.passage())
                .forEach(buffer -> open.add(new Move(
                        (behind ? buffer.second() : buffer.first()).passage(),
                        move.earlierS() + sign * buffer.seconds(),
                        buffer)));
        moves.values().forEach(goOn);
        while (!open.isEmpty()) {
            Move move = open.remove();
            if (moves.putIfAbsent(move.passage(), move) == null) {
                goOn.accept(move);
            }
        }
    }

    private Compression compression(Round round, Map<Integer, Move> moves) {
        int originS = passages.get(round.first().passage()).startS();
        IntUnaryOperator shiftS =
                passage -> -originS - requireNonNull(moves.get(passage)).earlierS();
        Deque<Compression.Touch> chain =
                new ArrayDeque<>(List.of(touch(round.last(), round.first(), shiftS, round.seconds())));
        for (Buffer buffer = requireNonNull(moves.get(round.last().passage())).through();
                buffer != null;
                buffer = requireNonNull(moves.get(buffer.first().passage())).through()) {
            chain.addFirst(touch(buffer.first(), buffer.second(), shiftS, 0));
        }
        return new Compression(
                round.seconds(),
                List.copyOf(chain),
                moves.keySet().stream()
                        .map(passage -> passages.get(passage).laterBy(shiftS.applyAsInt(passage)))
                        .toList(),
                passages.get(round.first().passage()).laterBy(round.seconds() - originS));
    }

    private Compression.Touch touch(Use first, Use second, IntUnaryOperator shiftS, int repeatedAfterS) {
        Passage one = passages.get(first.passage());
        Passage other = passages.get(second.passage());
        int oneS = shiftS.applyAsInt(first.passage());
        int otherS = shiftS.applyAsInt(second.passage()) + repeatedAfterS;
        return new Compression.Touch(
                one.train().name(),
                other.train().name(),
                first.block(),
                first.toS() + oneS,
                other.startS() + otherS - one.startS() - oneS);
    }
}
