package org.trasse.optimizer.internal.instance;

import java.util.List;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Train;
import org.trasse.model.search.NoPlanException;
import org.trasse.optimizer.internal.path.TrainPath;

/**
 * Converts costs and bounds between seconds and ticks. Some problems count costs in whole seconds, and divide a second
 * into ticks only to order the events in it. A hand-over of a block from one train to the next takes a tick.
 *
 * <p>The search charges every tick of lateness, so its costs are linear. Take any solution in seconds, and delay each
 * event by one tick for each hand-over in the longest chain that leads to it. That is a plan in ticks, and it costs at
 * most {@code weights * hand-overs} more. So a bound in ticks, less that much, is a bound in seconds.
 */
public final class TickScale {
    private final Problem problem;
    private final Instance instance;
    private final int perSecond;
    private final long[] weights;
    private final long[] handOvers;

    /** Whether a chain of hand-overs longer than a second could break a latest time or incur a penalty. */
    private final boolean hasHardTimes;

    /** The instance must have been made from {@link #linear} of the problem. */
    public TickScale(Problem problem, Instance instance) {
        this.problem = problem;
        this.instance = instance;
        perSecond = problem.ticksPerSecond();
        List<Train> counted = perSecond == 1 ? List.of() : problem.trains();
        weights = counted.stream()
                .mapToLong(train -> greatestSum(train, leg -> leg.due().weight()))
                .toArray();
        handOvers = counted.stream()
                .mapToLong(train -> greatestSum(train, leg -> handsOver(leg) ? 1 : 0))
                .toArray();
        hasHardTimes = counted.stream().flatMap(train -> train.legs().stream()).anyMatch(this::hasHardTime);
    }

    /** The problem with costs in ticks. */
    public static Problem linear(Problem problem) {
        int perSecond = problem.ticksPerSecond();
        if (perSecond == 1) {
            return problem;
        }
        UnaryOperator<Leg> inTicks = leg -> {
            Leg.Due due = leg.due();
            due = due.penalty() == 0 ? due : new Leg.Due(due.time() + perSecond - 1, 0, due.penalty() * perSecond);
            return new Leg(leg.id(), leg.profile(), leg.earliest(), leg.latest(), leg.next(), due, leg.preference());
        };
        return problem.withTrains(problem.trains().stream()
                .map(train ->
                        new Train(train.id(), train.legs().stream().map(inTicks).toList(), train.start()))
                .toList());
    }

    public int perSecond() {
        return perSecond;
    }

    /** The cost of some paths in seconds. */
    public long cost(List<TrainPath> paths) {
        if (perSecond == 1) {
            return TrainPath.totalCost(paths);
        }
        long sum = 0;
        for (TrainPath path : paths) {
            for (int step = 0; path.cost() > 0 && step < path.length(); step++) {
                Leg leg = problem.trains().get(path.train()).legs().get(path.leg(step));
                int duration = instance.graph(path.train()).duration(path.leg(step));
                sum += leg.due().costOfEndingAt((long) path.departure(step) + duration, perSecond);
            }
        }
        return sum;
    }

    /** Converts a lower bound on the cost of some trains to seconds. */
    public long bound(List<Integer> trains, long boundInTicks) {
        if (perSecond == 1) {
            return boundInTicks;
        }
        long apart = trains.stream()
                .mapToLong(train -> inSeconds(List.of(train), instance.leastCost(train)))
                .sum();
        return Math.max(apart, inSeconds(trains, boundInTicks));
    }

    /** The least bound in ticks that proves the paths optimal in seconds. It is at most their cost in ticks. */
    public long cutoff(List<TrainPath> paths) {
        long own = TrainPath.totalCost(paths);
        List<Integer> trains = paths.stream().map(TrainPath::train).toList();
        return perSecond == 1 ? own : Math.min(own, (cost(paths) - 1) * perSecond + slack(trains) + 1);
    }

    /** Whatever a train can do alone within a cost in seconds, it can do in the same seconds within this cost in ticks. */
    public long capInTicks(int train, long capS) {
        return perSecond == 1 ? capS : capS * perSecond + slack(List.of(train));
    }

    /** Passes on a proof that there is no plan in ticks if it also holds in seconds, and weakens it otherwise. */
    public NoPlanException inSeconds(NoPlanException proof) {
        return perSecond == 1 || carriesOver(proof.trains())
                ? proof
                : new NoPlanException("No plan was found, though one may exist that hands more than " + perSecond
                        + " resources on within one second.");
    }

    private boolean handsOver(Leg leg) {
        return problem.profiles().get(leg.profile()).uses().stream().anyMatch(use -> use.to() % perSecond != 0);
    }

    private boolean hasHardTime(Leg leg) {
        int firstEnd = leg.earliest() + problem.profiles().get(leg.profile()).duration();
        return (leg.latest() != Leg.NEVER && leg.latest() % perSecond != 0)
                || (leg.due().penalty() > 0 && leg.due().time() >= firstEnd);
    }

    private long inSeconds(List<Integer> trains, long bound) {
        return carriesOver(trains) ? Math.max(0, -Math.floorDiv(slack(trains) - bound, perSecond)) : 0;
    }

    private boolean carriesOver(List<Integer> trains) {
        return !hasHardTimes || chain(trains) < perSecond;
    }

    private long slack(List<Integer> trains) {
        return trains.stream().mapToLong(train -> weights[train]).sum() * chain(trains);
    }

    /** The longest chain of hand-overs: one from another train's commitment, and those among these trains. */
    private long chain(List<Integer> trains) {
        return 1
                + (trains.size() == 1
                        ? 0
                        : trains.stream().mapToLong(train -> handOvers[train]).sum());
    }

    private static long greatestSum(Train train, ToLongFunction<Leg> amount) {
        long[] before = new long[train.legs().size()];
        long greatest = 0;
        for (int number : train.legsInRunningOrder()) {
            long sum = before[number] + amount.applyAsLong(train.legs().get(number));
            train.legs().get(number).next().forEach(next -> before[next] = Math.max(before[next], sum));
            greatest = Math.max(greatest, sum);
        }
        return greatest;
    }
}
