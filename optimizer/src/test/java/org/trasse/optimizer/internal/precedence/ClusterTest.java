package org.trasse.optimizer.internal.precedence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.trasse.model.displib.Displib;
import org.trasse.model.displib.DisplibLegs;
import org.trasse.model.problem.Problem;
import org.trasse.optimizer.EventOrders;
import org.trasse.optimizer.TinyDisplib;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.instance.Passengers;
import org.trasse.optimizer.internal.instance.TickScale;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.pricing.Pricer;
import org.trasse.optimizer.internal.threads.Workers;
import org.trasse.testing.BruteForce;
import org.trasse.testing.TinyProblems;

/** A model that is too tight looks like a proof. So the cutoff is raised above the optimum, which must then come out. */
class ClusterTest {
    private static final int PROBLEMS = 3 * Integer.getInteger("trasse.test.tries", 50);

    private record Solved(long bound, long alone, List<TrainPath> paths, TickScale ticks) {}

    /** They have prices, trains that come back to a block, and in turn latest times, trains under way and connections. */
    private static Problem problem(int seed) {
        var random = new TinyProblems(seed);
        boolean bounded = seed % 4 > 0;
        boolean connected = seed % 3 == 0;
        Problem problem = random.problem((connected ? 2 : 3) + seed / 12 % 2, bounded ? 3 : 2, bounded);
        problem = bounded && seed % 5 < 2 ? random.withShortcuts(problem) : problem;
        problem = connected ? random.connected(problem, 1 + seed % 2) : problem;
        return seed % 4 == 1 ? random.underWay(problem) : problem;
    }

    private static Solved solve(Problem problem, long cutoff, Optional<Corridor> corridor) {
        try (var workers = new Workers(1)) {
            var instance = new Instance(TickScale.linear(problem), Pricer.TIE_BREAK, workers);
            if (!problem.connections().isEmpty()) {
                instance = new Instance(new Passengers(instance).problem(), Pricer.TIE_BREAK, workers);
            }
            var ticks = new TickScale(problem, instance);
            var outlines = new Outlines(instance, ticks, cutoff, corridor);
            List<TrainPath> alone = IntStream.range(0, instance.size())
                    .mapToObj(instance::alone)
                    .toList();
            NestedBound known = NestedBound.sumOf(
                    alone.stream().map(path -> outlines.alone(path.train())).toList());
            var cluster = new Cluster(outlines, known, alone);
            while (!cluster.isSolved() && cluster.proven().bound() < cutoff) {
                cluster.step(cutoff, 60);
            }
            return new Solved(cluster.proven().bound(), known.bound(), cluster.paths(), ticks);
        }
    }

    @Test
    void exactOutlinesGiveTheOptimumAndPathsThatCostIt() {
        for (int seed = 0; seed < PROBLEMS; seed++) {
            Problem problem = problem(seed);
            OptionalLong optimum = BruteForce.optimum(problem);
            if (optimum.isPresent()) {
                Solved solved = solve(problem, optimum.getAsLong() + 1 + seed % 30, Optional.empty());
                assertThat(List.of(solved.bound(), TrainPath.totalCost(solved.paths())))
                        .as("seed %d", seed)
                        .containsOnly(optimum.getAsLong());
            }
        }
    }

    @Test
    void relaxedOutlinesNeverExceedItAndCloseMuchOfTheGap() {
        var everywhere = new BitSet();
        everywhere.set(0, 100);
        long gaps = 0;
        long closed = 0;
        for (int seed = 0; seed < PROBLEMS; seed++) {
            Problem problem = problem(seed);
            OptionalLong optimum = BruteForce.optimum(problem);
            if (optimum.isPresent()) {
                BitSet blocks = seed % 7 > 0 ? everywhere : BitSet.valueOf(new long[] {seed});
                Solved solved = solve(problem, optimum.getAsLong() + 1 + seed % 30, Optional.of(new Corridor(blocks)));
                assertThat(solved.bound()).as("seed %d", seed).isLessThanOrEqualTo(optimum.getAsLong());
                gaps += optimum.getAsLong() - solved.alone();
                closed += solved.bound() - solved.alone();
            }
        }
        assertThat(closed).isGreaterThan(gaps / 3);
    }

    @Test
    void eventsWithinOneSecondAreOrderedAsInDisplib() {
        var random = new SplittableRandom(2);
        for (int i = 0; i < PROBLEMS; i++) {
            Displib displib = TinyDisplib.problem(random, 2 + i % 2);
            OptionalLong optimum = EventOrders.optimum(displib);
            if (optimum.isPresent()) {
                Solved solved = solve(DisplibLegs.of(displib), optimum.getAsLong() + 1 + i % 30, Optional.empty());
                assertThat(List.of(solved.bound(), solved.ticks().cost(solved.paths())))
                        .as("%s", displib)
                        .containsOnly(optimum.getAsLong());
            }
        }
    }
}
