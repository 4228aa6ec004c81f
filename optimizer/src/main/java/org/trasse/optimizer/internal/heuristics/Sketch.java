package org.trasse.optimizer.internal.heuristics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.path.Obstacles;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.pricing.Pricer;

/**
 * Roughly when some trains are on some blocks, from a model that knows less than their profiles do.
 *
 * @param stays for each train, its reservations. One that has none keeps out of the others' way
 */
public record Sketch(Map<Integer, List<Obstacles.Reservation>> stays) {
    /** A train may lose this much to keep clear of those that it could push aside. */
    private static final int TOLERANCE_S = 20;

    /** Routes the trains one by one, each around the paths made so far and around the stays of those that go before it. */
    public List<TrainPath> paths(Instance instance, List<TrainPath> plan) {
        List<Integer> waiting = new ArrayList<>(stays.keySet());
        waiting.sort(Comparator.comparingInt(train ->
                staysOf(train).mapToInt(Obstacles.Reservation::to).max().orElse(Integer.MAX_VALUE)));
        var outsiders = new Obstacles(instance.blocks());
        plan.stream().filter(path -> !stays.containsKey(path.train())).forEach(outsiders::add);
        var routed = new Schedule(instance);
        while (!waiting.isEmpty()) {
            int train = waiting.remove(0);
            route(instance, train, routed, waiting, outsiders).ifPresent(routed::add);
        }
        return routed.paths();
    }

    private Optional<TrainPath> route(
            Instance instance, int train, Schedule routed, List<Integer> waiting, Obstacles outsiders) {
        Map<Integer, Integer> claims = new HashMap<>();
        staysOf(train).forEach(stay -> claims.merge(stay.block(), stay.from(), Math::min));
        Obstacles leaders = routed.occupied().copy();
        Obstacles sketched = routed.occupied().copy();
        Obstacles all = outsiders.copy();
        routed.paths().forEach(all::add);
        waiting.stream().flatMap(this::staysOf).forEach(stay -> {
            if (stay.from() < claims.getOrDefault(stay.block(), Integer.MAX_VALUE)) {
                leaders.reserve(stay);
            }
            sketched.reserve(stay);
            all.reserve(stay);
        });
        return instance.pricer(train).route(leaders, Double.POSITIVE_INFINITY).map(least -> {
            double cap = (double) least.cost() + instance.ticks(TOLERANCE_S) + Pricer.TIE_BREAK_ROOM;
            Pricer router = instance.router(train);
            return router.route(all, cap).or(() -> router.route(sketched, cap)).orElse(least);
        });
    }

    private Stream<Obstacles.Reservation> staysOf(int train) {
        return stays.getOrDefault(train, List.of()).stream();
    }
}
