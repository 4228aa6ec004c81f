package org.trasse.dispatch.formulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Step;
import org.trasse.model.problem.Train;
import org.trasse.testing.Sketch;

class RouteGraphTest {
    private static void collect(Train train, List<Integer> options, List<Step> begun, List<List<Step>> paths) {
        if (options.isEmpty()) {
            paths.add(begun);
        }
        options.forEach(leg -> collect(
                train,
                train.legs().get(leg).next(),
                Stream.concat(begun.stream(), Stream.of(new Step(leg, 0))).toList(),
                paths));
    }

    /** Stages of legs over few blocks, so that many paths share a route. */
    private static Problem problem(SplittableRandom random) {
        String[] stages = Stream.generate(() -> Stream.generate(() -> "leg: 9s "
                                + random.ints(random.nextInt(4), 0, 7)
                                        .mapToObj(block -> "b" + block + " 0..9")
                                        .collect(Collectors.joining(", ")))
                        .limit(1 + random.nextInt(3))
                        .collect(Collectors.joining("|")))
                .limit(1 + random.nextInt(5))
                .toArray(String[]::new);
        return new Sketch().train("T", stages).problem();
    }

    @Property(tries = 400, seed = "1")
    void itKeepsExactlyTheLegsOfTheShortestRoutes(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        Problem problem = problem(random);
        Train train = problem.trains().get(0);
        IntUnaryOperator lengthM = block -> block == 3 ? RouteGraph.NO_TRACK : (int) Math.pow(6, block);
        var graph = new RouteGraph(problem, train, lengthM);
        List<List<Step>> paths = new ArrayList<>();
        collect(train, train.start(), List.of(), paths);
        Map<List<Integer>, BitSet> legsByRoute = new HashMap<>();
        paths.forEach(path -> path.forEach(step -> legsByRoute
                .computeIfAbsent(graph.routeOf(path), route -> new BitSet())
                .set(step.leg())));
        ToIntFunction<List<Integer>> length =
                route -> route.stream().mapToInt(lengthM::applyAsInt).sum();
        // All routes up to some length, so that no tie decides.
        int longest = length.applyAsInt(graph.routeOf(paths.get(random.nextInt(paths.size()))));
        List<List<Integer>> shortest = legsByRoute.keySet().stream()
                .filter(route -> length.applyAsInt(route) <= longest)
                .toList();

        assertThat(graph.count()).isEqualTo(legsByRoute.size());
        assertThat(graph.legsOfShortest(shortest.size(), paths.get(0)))
                .isEqualTo(shortest.stream().map(legsByRoute::get).collect(BitSet::new, BitSet::or, BitSet::or));
        assertThat(graph.legsAlong(paths.get(0))).isEqualTo(legsByRoute.get(graph.routeOf(paths.get(0))));
    }
}
