package org.trasse.optimizer.internal.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MaximalCliquesTest {
    private static BitSet set(int... members) {
        return IntStream.of(members).collect(BitSet::new, BitSet::set, BitSet::or);
    }

    @Test
    void updatesAsInThePapersFigure() {
        // Paths a1 to a4 are 0 to 3, and the new path, which conflicts with a1, a2 and a4, is 4.
        var cliques = new MaximalCliques();
        Stream.of(set(), set(0), set(0, 1), set(1)).forEach(neighbours -> cliques.add(neighbours, 60));
        assertThat(cliques.all()).containsExactly(set(0, 1, 2), set(1, 3));

        List<Integer> touched = cliques.add(set(0, 1, 3), 60).orElseThrow();

        assertThat(cliques.all()).containsExactly(set(0, 1, 2), set(1, 3, 4), set(0, 1, 4));
        assertThat(touched).containsExactlyInAnyOrder(1, 2);
    }

    @Property(tries = 200, seed = "1")
    void holdsExactlyTheMaximalCliques(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        int[] closed = new int[9];
        var cliques = new MaximalCliques();
        for (int vertex = 0; vertex < closed.length; vertex++) {
            closed[vertex] = random.nextInt(1 << vertex) | (seed % 2 == 0 ? random.nextInt(1 << vertex) : 0);
            BitSet neighbours = BitSet.valueOf(new long[] {closed[vertex]});
            cliques.add(neighbours, 60);
            for (int other = 0; other <= vertex; other++) {
                closed[other] |= other == vertex || neighbours.get(other) ? 1 << vertex : 0;
            }
        }

        // A set is a maximal clique exactly if it equals what all its members have in common.
        assertThat(cliques.all())
                .containsExactlyInAnyOrderElementsOf(IntStream.range(1, 1 << closed.length)
                        .filter(subset -> IntStream.range(0, closed.length)
                                        .filter(v -> (subset >> v & 1) == 1)
                                        .map(v -> closed[v])
                                        .reduce(-1, (a, b) -> a & b)
                                == subset)
                        .mapToObj(subset -> BitSet.valueOf(new long[] {subset}))
                        .toList());
    }
}
