package org.trasse.model.displib;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.problem.Leg;

/** Replays events under DISPLIB's own rules. It knows nothing of legs and ticks, so a fault in those cannot hide here. */
public final class EventChecker {
    private static final int NOBODY = -1;

    private final Displib problem;
    private final Displib.@Nullable Event[] current;
    private final int[] holders;
    private final List<Map<Integer, Long>> releasedAt;
    private int clockS = Integer.MIN_VALUE;
    private long cost;

    /** What the events cost, or else the first rule that they break. */
    public record Verdict(long cost, Optional<String> violation) {}

    private EventChecker(Displib problem) {
        this.problem = problem;
        current = new Displib.Event[problem.trains().size()];
        holders = new int[problem.resources().size()];
        Arrays.fill(holders, NOBODY);
        releasedAt = Stream.<Map<Integer, Long>>generate(HashMap::new)
                .limit(holders.length)
                .toList();
    }

    public static Verdict check(Displib problem, List<Displib.Event> events) {
        var checker = new EventChecker(problem);
        for (int i = 0; i < events.size(); i++) {
            Displib.Event event = events.get(i);
            String broken = checker.apply(event);
            if (broken != null) {
                return new Verdict(
                        0,
                        Optional.of("event " + i + " (train " + event.train() + ", operation " + event.operation()
                                + ", time " + event.timeS() + ") " + broken));
            }
        }
        for (int train = 0; train < problem.trains().size(); train++) {
            Displib.Event last = checker.current[train];
            if (last == null || !checker.operation(last).successors().isEmpty()) {
                return new Verdict(checker.cost, Optional.of("train " + train + " does not reach its exit"));
            }
        }
        return new Verdict(checker.cost, Optional.empty());
    }

    private @Nullable String apply(Displib.Event event) {
        int train = event.train();
        if (train < 0
                || train >= current.length
                || event.operation() < 0
                || event.operation() >= problem.trains().get(train).size()) {
            return "names what the problem does not have";
        }
        Displib.Operation operation = operation(event);
        if (event.timeS() < clockS) {
            return "is earlier than the event before it";
        }
        if (event.timeS() < operation.earliestS()
                || (operation.latestS() != Leg.NEVER && event.timeS() > operation.latestS())) {
            return "lies outside the operation's bounds";
        }
        Displib.Event before = current[train];
        if (before == null
                ? event.operation() != 0
                : !operation(before).successors().contains(event.operation())) {
            return before == null ? "is not the train's entry" : "is no successor of operation " + before.operation();
        }
        if (before != null) {
            if ((long) event.timeS() - before.timeS() < operation(before).durationS()) {
                return "cuts operation " + before.operation() + " short";
            }
            for (Displib.Use use : operation(before).uses()) {
                holders[use.resource()] = NOBODY;
                releasedAt.get(use.resource()).merge(train, (long) event.timeS() + use.releaseS(), Math::max);
            }
        }
        clockS = event.timeS();
        current[train] = event;
        operation.costs().stream()
                .filter(term -> clockS >= term.thresholdS())
                .forEach(term -> cost += term.coefficient() * ((long) clockS - term.thresholdS()) + term.increment());
        return take(train, operation);
    }

    private @Nullable String take(int train, Displib.Operation operation) {
        for (Displib.Use use : operation.uses()) {
            int holder = holders[use.resource()];
            Map<Integer, Long> released = releasedAt.get(use.resource());
            released.values().removeIf(freeS -> freeS <= clockS);
            Stream<Integer> releasing = released.keySet().stream().filter(each -> each != train);
            int other = holder != NOBODY && holder != train
                    ? holder
                    : releasing.findFirst().orElse(NOBODY);
            if (other != NOBODY) {
                return "needs " + problem.resources().get(use.resource()) + ", which train " + other
                        + (other == holder ? " holds" : " has not yet released");
            }
            holders[use.resource()] = train;
        }
        return null;
    }

    private Displib.Operation operation(Displib.Event event) {
        return problem.trains().get(event.train()).get(event.operation());
    }
}
