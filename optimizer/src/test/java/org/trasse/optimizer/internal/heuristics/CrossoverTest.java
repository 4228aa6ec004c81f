package org.trasse.optimizer.internal.heuristics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.threads.Workers;
import org.trasse.testing.SingleLine;

class CrossoverTest {
    @Test
    void aChildIsConflictFreeAndAtLeastAsGoodAsEitherParent() {
        int betterThanBoth = 0;
        for (int seed = 0; seed < 40; seed++) {
            try (var workers = new Workers(1)) {
                var instance = new Instance(SingleLine.problem(seed, 12, 2), 0, workers);
                Schedule one = inRandomOrder(instance, new Random(seed));
                Schedule other = inRandomOrder(instance, new Random(1000 + seed));

                List<TrainPath> child = Crossover.of(one.paths(), other);

                long parents = Math.min(one.cost(), other.cost());
                assertThat(new Schedule(instance).changeTo(child)).isEmpty();
                assertThat(TrainPath.totalCost(child)).isLessThanOrEqualTo(parents);
                betterThanBoth += TrainPath.totalCost(child) < parents ? 1 : 0;
            }
        }
        assertThat(betterThanBoth).isPositive();
    }

    private static Schedule inRandomOrder(Instance instance, Random random) {
        List<Integer> trains =
                new ArrayList<>(IntStream.range(0, instance.size()).boxed().toList());
        Collections.shuffle(trains, random);
        var schedule = new Schedule(instance);
        trains.forEach(train -> schedule.insert(train, Double.POSITIVE_INFINITY));
        return schedule;
    }
}
