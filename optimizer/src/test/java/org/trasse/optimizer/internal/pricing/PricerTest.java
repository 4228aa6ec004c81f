package org.trasse.optimizer.internal.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Step;
import org.trasse.model.problem.Train;
import org.trasse.optimizer.internal.path.LegWindow;
import org.trasse.optimizer.internal.path.Obstacles;
import org.trasse.optimizer.internal.path.TrainGraph;
import org.trasse.testing.BruteForce;
import org.trasse.testing.Sketch;
import org.trasse.testing.TinyProblems;

class PricerTest {
    private static final int HORIZON = 28;

    @Property(tries = 2000, seed = "1")
    void findsTheSameLeastPriceAsBruteForce(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        Problem problem = withPreferences(new TinyProblems(seed).problem(1, 4, true), random);
        Train train = problem.trains().get(0);
        var obstacles = new Obstacles(TinyProblems.BLOCKS);
        var closed = new BitSet();
        for (int count = random.nextInt(4); count > 0; count--) {
            int block = random.nextInt(TinyProblems.BLOCKS);
            int from = random.nextInt(-2, 14);
            int to = from + 1 + random.nextInt(3);
            obstacles.reserve(block, from, to, Obstacles.NOBODY);
            IntStream.range(from, to).forEach(instant -> closed.set(BruteForce.bit(block, instant)));
        }
        List<CliqueDuals.Dual> duals = Stream.generate(() -> new CliqueDuals.Dual(
                        random.nextInt(TinyProblems.BLOCKS), random.nextInt(-2, 14), random.nextInt(1, 40) / 4.0))
                .limit(random.nextInt(12))
                .toList();
        List<PricingCosts.WindowDual> windows = random.ints(random.nextInt(3), 0, 10)
                .mapToObj(from -> new PricingCosts.WindowDual(
                        new LegWindow(random.nextInt(train.legs().size()), from, from + random.nextInt(4)),
                        random.nextInt(3) == 0 ? Double.POSITIVE_INFINITY : random.nextInt(9)))
                .toList();
        double weight = random.nextInt(3) / 2.0;
        Map<List<Step>, Double> prices = new HashMap<>();
        for (BruteForce.Candidate path : BruteForce.paths(problem, train, HORIZON)) {
            double price = path.occupied().intersects(closed) ? Double.POSITIVE_INFINITY : path.cost();
            price += duals.stream()
                    .filter(dual -> path.occupied().get(BruteForce.bit(dual.block(), dual.instant())))
                    .mapToDouble(CliqueDuals.Dual::price)
                    .sum();
            for (Step step : path.steps()) {
                price += weight * train.legs().get(step.leg()).preference().of(step.departure());
                price += windows.stream()
                        .filter(dual -> dual.window().leg() == step.leg()
                                && dual.window().from() <= step.departure()
                                && step.departure() <= dual.window().to())
                        .mapToDouble(PricingCosts.WindowDual::price)
                        .sum();
            }
            prices.put(path.steps(), price);
        }
        double least = prices.values().stream().min(Double::compare).orElse(Double.POSITIVE_INFINITY);
        var pricer = new Pricer(new TrainGraph(problem, 0), new Obstacles(TinyProblems.BLOCKS), weight);
        var costs = new PricingCosts(obstacles, new CliqueDuals(duals), windows);

        for (double cap : new double[] {Double.POSITIVE_INFINITY, least, least - 0.25}) {
            Optional<Pricer.Priced> found = pricer.cheapest(costs, cap);

            assertThat(found.isPresent()).isEqualTo(least <= cap && Double.isFinite(least));
            found.ifPresent(priced -> assertThat(
                            List.of(priced.price(), prices.get(priced.path().steps())))
                    .containsOnly(least));
        }
    }

    private static Problem withPreferences(Problem problem, SplittableRandom random) {
        Train train = problem.trains().get(0);
        List<Leg> legs = train.legs().stream()
                .map(leg -> new Leg(
                        leg.id(),
                        leg.profile(),
                        leg.earliest(),
                        leg.latest(),
                        leg.next(),
                        leg.due(),
                        new Leg.Preference(random.nextInt(3), random.nextInt(14), random.nextInt(4))))
                .toList();
        return new Problem(problem.blocks(), problem.profiles(), List.of(new Train(train.id(), legs, train.start())));
    }

    @Test
    void aLongHorizonCostsNothingExtra() {
        Problem problem = new Sketch()
                .train("A", "in: 10s line 0..10 halt", "out: 10s line 0..10 due 20")
                .problem();
        var obstacles = new Obstacles(1);
        obstacles.reserve(0, 10, 90_000_000, Obstacles.NOBODY);

        assertThat(new Pricer(new TrainGraph(problem, 0), new Obstacles(1), 0)
                        .cheapest(PricingCosts.avoiding(obstacles), Double.POSITIVE_INFINITY)
                        .orElseThrow()
                        .path()
                        .steps())
                .containsExactly(new Step(0, 0), new Step(1, 90_000_000));
    }
}
