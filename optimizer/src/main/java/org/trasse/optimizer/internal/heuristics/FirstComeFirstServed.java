package org.trasse.optimizer.internal.heuristics;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trasse.optimizer.internal.instance.Instance;

/** Takes the trains in the order in which they reach the area, and gives each its cheapest conflict-free path. */
public final class FirstComeFirstServed {
    private FirstComeFirstServed() {}

    /** The trains by their entry time; at equal times, as the problem lists them. */
    public static List<Integer> order(Instance instance) {
        return IntStream.range(0, instance.size())
                .boxed()
                .sorted(Comparator.comparingInt(train -> instance.graph(train).entryTime()))
                .toList();
    }

    /** Nothing if a train with a latest time finds its way taken. Partners have their turn with the first of them. */
    public static Optional<Schedule> schedule(Instance instance) {
        return schedule(instance, order(instance));
    }

    /** The same for trains that come in a given order. */
    public static Optional<Schedule> schedule(Instance instance, List<Integer> order) {
        var schedule = new Schedule(instance);
        for (int train : order) {
            if (!schedule.has(train)
                    && !schedule.insertWithPartners(train)
                    && schedule.insert(train, Double.POSITIVE_INFINITY).isEmpty()) {
                return Optional.empty();
            }
        }
        return Optional.of(schedule);
    }
}
