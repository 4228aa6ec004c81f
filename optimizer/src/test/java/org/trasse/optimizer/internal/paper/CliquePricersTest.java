package org.trasse.optimizer.internal.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Problem;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.pricing.Pricer;
import org.trasse.optimizer.internal.solver.OrTools;
import org.trasse.optimizer.internal.threads.Deadline;
import org.trasse.optimizer.internal.threads.Workers;
import org.trasse.testing.BruteForce;
import org.trasse.testing.TinyProblems;

class CliquePricersTest {
    @Property(seed = "1")
    void theMipAndTheLabelsFindTheSamePriceAsBruteForce(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        Problem problem = new TinyProblems(seed).problem(3, 3, false);
        try (var workers = new Workers(1)) {
            var instance = new Instance(problem, 0, workers);
            Map<TrainPath, BitSet> occupied = new LinkedHashMap<>();
            for (int train = 1; train < 3; train++) {
                List<BruteForce.Candidate> paths =
                        BruteForce.paths(problem, problem.trains().get(train), 12);
                for (int pick = 0; pick < 3; pick++) {
                    BruteForce.Candidate path = paths.get(random.nextInt(paths.size()));
                    occupied.put(TrainPath.of(instance.graph(train), path.steps()), path.occupied());
                }
            }
            List<CliquePricer.PricedClique> cliques = Stream.generate(() -> new CliquePricer.PricedClique(
                            occupied.keySet().stream()
                                    .filter(path -> random.nextInt(3) == 0)
                                    .toList(),
                            random.nextInt(1, 40) / 8.0))
                    .limit(5)
                    .toList();
            // Every due time is below 12 and all prices together below 25, so waiting beyond the horizon cannot pay.
            double least = BruteForce.paths(problem, problem.trains().get(0), 24).stream()
                    .mapToDouble(path -> path.cost()
                            + cliques.stream()
                                    .filter(clique -> clique.others().stream()
                                            .allMatch(
                                                    other -> occupied.get(other).intersects(path.occupied())))
                                    .mapToDouble(CliquePricer.PricedClique::price)
                                    .sum())
                    .min()
                    .orElseThrow();
            ConflictTable conflicts = ConflictTable.derivedFrom(problem);
            var deadline = new Deadline(60);

            for (CliquePricer pricer : List.of(
                    new MipPricer(instance, conflicts, new OrTools(), deadline),
                    new LabelPricer(instance, conflicts, deadline))) {
                assertThat(pricer.cheapest(0, cliques, least + 10).map(Pricer.Priced::price))
                        .as(pricer.getClass().getSimpleName())
                        .contains(least);
                assertThat(pricer.cheapest(0, cliques, least)).isEmpty();
            }
        }
    }
}
