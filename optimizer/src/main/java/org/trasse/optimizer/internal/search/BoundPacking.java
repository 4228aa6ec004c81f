package org.trasse.optimizer.internal.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.trasse.optimizer.internal.master.ColumnGeneration;
import org.trasse.optimizer.internal.solver.Backend;
import org.trasse.optimizer.internal.solver.Program;

/**
 * Combines bounds for sets of trains that may overlap. A set's <em>excess</em> is its bound less what its trains cost alone.
 * If the sets get shares that add up to at most 1 for each train, so much of each excess counts. A linear program finds the
 * best shares. They are checked here, so the bound does not rest on its accuracy. Thread-safe.
 */
final class BoundPacking {
    private final Backend backend;
    private final long[] leastCosts;
    private final Map<List<Integer>, Long> excesses = new LinkedHashMap<>();
    private boolean changed;
    private long bound;

    /** @param leastCosts what each train costs alone, in seconds */
    BoundPacking(Backend backend, long[] leastCosts) {
        this.backend = backend;
        this.leastCosts = leastCosts;
    }

    /** These trains cost at least so many seconds. */
    synchronized void add(List<Integer> trains, long seconds) {
        long excess = trains.size() == 1 ? 0 : seconds - alone(trains);
        if (excess > excesses.getOrDefault(trains, 0L)) {
            excesses.put(trains, excess);
            changed = true;
        }
    }

    /** No plan costs fewer seconds. */
    synchronized long bound() {
        if (changed) {
            changed = false;
            bound = Math.max(bound, LongStream.of(leastCosts).sum() + ColumnGeneration.roundUp(packedExcess()));
        }
        return bound;
    }

    private long alone(List<Integer> trains) {
        return trains.stream().mapToLong(train -> leastCosts[train]).sum();
    }

    private double packedExcess() {
        List<Map.Entry<List<Integer>, Long>> sets = new ArrayList<>(excesses.entrySet());
        Program.Result shares;
        try (Program program = backend.linearProgram()) {
            Map<Integer, Integer> rows = new HashMap<>();
            for (Map.Entry<List<Integer>, Long> set : sets) {
                int share = program.addVariable(0, 1, (double) -set.getValue());
                for (int train : set.getKey()) {
                    int row = rows.computeIfAbsent(train, key -> program.addRow(Program.Sense.AT_MOST, 1));
                    program.setCoefficient(row, share, 1);
                }
            }
            shares = program.solve(1);
        }
        double excess = 0;
        double[] loads = new double[leastCosts.length];
        double greatestLoad = 1;
        for (int set = 0; shares.hasSolution() && set < sets.size(); set++) {
            double share = Math.max(0, shares.value(set));
            excess += share * (double) sets.get(set).getValue();
            for (int train : sets.get(set).getKey()) {
                loads[train] += share;
                greatestLoad = Math.max(greatestLoad, loads[train]);
            }
        }
        return excess / greatestLoad;
    }
}
