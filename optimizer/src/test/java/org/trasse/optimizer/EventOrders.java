package org.trasse.optimizer;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.trasse.model.displib.Displib;

/**
 * The optimum of a tiny DISPLIB problem, by trying every order of events. Given an order, each event is best started as
 * soon as it may.
 */
public final class EventOrders {
    private static final int OUTSIDE = -1;

    private final Displib problem;
    private final int[] operations;
    private final int[] readyS;
    private final int[][] releasedS;
    private long best = Long.MAX_VALUE;

    private EventOrders(Displib problem) {
        this.problem = problem;
        operations = new int[problem.trains().size()];
        Arrays.fill(operations, OUTSIDE);
        readyS = new int[operations.length];
        releasedS = new int[operations.length][problem.resources().size()];
    }

    public static OptionalLong optimum(Displib problem) {
        var search = new EventOrders(problem);
        search.extend(0, 0);
        return search.best == Long.MAX_VALUE ? OptionalLong.empty() : OptionalLong.of(search.best);
    }

    private void extend(int clockS, long cost) {
        boolean allOut = true;
        for (int train = 0; train < operations.length && cost < best; train++) {
            for (int next :
                    operations[train] == OUTSIDE ? List.of(0) : current(train).successors()) {
                allOut = false;
                start(train, next, clockS, cost);
            }
        }
        best = allOut ? Math.min(best, cost) : best;
    }

    private void start(int train, int next, int clockS, long costSoFar) {
        Displib.Operation operation = problem.trains().get(train).get(next);
        int timeS = Math.max(clockS, Math.max(readyS[train], operation.earliestS()));
        for (int other = 0; other < operations.length; other++) {
            for (Displib.Use use : other == train ? List.<Displib.Use>of() : operation.uses()) {
                if (held(other).stream().anyMatch(own -> own.resource() == use.resource())) {
                    return;
                }
                timeS = Math.max(timeS, releasedS[other][use.resource()]);
            }
        }
        if (timeS > operation.latestS()) {
            return;
        }
        int before = operations[train];
        int readyBeforeS = readyS[train];
        int[] releasedBeforeS = releasedS[train].clone();
        for (Displib.Use use : held(train)) {
            releasedS[train][use.resource()] = Math.max(releasedS[train][use.resource()], timeS + use.releaseS());
        }
        long cost = costSoFar;
        for (Displib.Cost term : operation.costs()) {
            cost += timeS < term.thresholdS()
                    ? 0
                    : (long) term.coefficient() * (timeS - term.thresholdS()) + term.increment();
        }
        operations[train] = next;
        readyS[train] = timeS + operation.durationS();
        extend(timeS, cost);
        operations[train] = before;
        readyS[train] = readyBeforeS;
        releasedS[train] = releasedBeforeS;
    }

    private List<Displib.Use> held(int train) {
        return operations[train] == OUTSIDE ? List.of() : current(train).uses();
    }

    private Displib.Operation current(int train) {
        return problem.trains().get(train).get(operations[train]);
    }
}
