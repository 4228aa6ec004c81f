package org.trasse.optimizer;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.displib.Displib;
import org.trasse.model.problem.Leg;

/** Random DISPLIB problems that are small enough for {@link EventOrders}. */
public final class TinyDisplib {
    static final List<String> RESOURCES = List.of("a", "b", "c", "d");

    private TinyDisplib() {}

    public static Displib problem(SplittableRandom random, int trains) {
        return new Displib(
                RESOURCES,
                IntStream.range(0, trains)
                        .mapToObj(train -> train(random, trains == 2 ? 6 : 4))
                        .toList());
    }

    /** Most times are zero or nearly so, since what is hard lies within one second. */
    private static List<Displib.Operation> train(SplittableRandom random, int longest) {
        int size = 2 + random.nextInt(longest - 1);
        List<Displib.Operation> operations = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            boolean exit = i == size - 1;
            int earliestS = random.nextInt(4) == 0 ? random.nextInt(5) : 0;
            int resources = random.nextInt(exit ? 20 : i == 0 ? 2 : 1) == 0 ? 1 + random.nextInt(5) / 4 : 0;
            operations.add(new Displib.Operation(
                    earliestS,
                    random.nextInt(i == 0 ? 2 : 15) == 0 ? earliestS + random.nextInt(i == 0 ? 2 : 9) : Leg.NEVER,
                    random.nextInt(4),
                    random.ints(resources, 0, RESOURCES.size())
                            .mapToObj(resource -> new Displib.Use(resource, Math.max(0, random.nextInt(-4, 4))))
                            .toList(),
                    IntStream.range(i + 1, Math.min(size, i + 2 + random.nextInt(3) / 2))
                            .boxed()
                            .toList(),
                    Stream.generate(() -> new Displib.Cost(
                                    random.nextInt(6), random.nextInt(3), random.nextInt(3) == 0 ? 4 : 0))
                            .limit((exit ? 1 : 0) + random.nextInt(5) / 4)
                            .toList()));
        }
        return operations;
    }
}
