package org.trasse.optimizer.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Leg;
import org.trasse.optimizer.internal.Deadline;
import org.trasse.optimizer.internal.heuristic.FirstComeFirstServed;
import org.trasse.optimizer.internal.heuristic.Schedule;
import org.trasse.optimizer.internal.mip.FeasibilityProgram;
import org.trasse.optimizer.internal.path.Instance;
import org.trasse.optimizer.internal.solver.Backend;

/**
 * Finds a plan where latest times defeat first come, first served, or proves that there is none.
 *
 * <p>Only a train with a latest time can be shut out, so those go first. One that still finds no room joins a core of
 * trains that are placed before all others: one by one if that works, and otherwise together by an exact program. Each
 * failure makes the core larger, so this ends with a plan or with a core that is impossible.
 */
public final class FirstPlan {
    private final Instance instance;
    private final FeasibilityProgram exact;
    private final Deadline deadline;

    public FirstPlan(Instance instance, ConflictTable conflicts, Backend backend, Deadline deadline) {
        this.instance = instance;
        this.deadline = deadline;
        exact = new FeasibilityProgram(instance, conflicts, backend, deadline);
    }

    /**
     * Nothing if time runs out.
     *
     * @param impossible told, each time that fewer are proven to be enough, of trains that cannot all run
     */
    public Optional<Schedule> find(Consumer<List<Integer>> impossible) {
        List<Integer> order = new ArrayList<>(FirstComeFirstServed.order(instance));
        order.sort(Comparator.comparing(
                train -> instance.graph(train).train().legs().stream().allMatch(leg -> leg.latest() == Leg.NEVER)));
        List<Integer> core = new ArrayList<>();
        while (!deadline.passed()) {
            var schedule = new Schedule(instance);
            if (firstShutOut(schedule, core).isPresent()) {
                FeasibilityProgram.Verdict verdict = exact.decide(core);
                if (verdict.paths().isEmpty()) {
                    if (verdict.impossible()) {
                        narrowDown(core, impossible);
                    }
                    break;
                }
                schedule = Schedule.of(instance, verdict.paths().get());
                schedule.settle(() -> !deadline.passed());
            }
            Optional<Integer> shutOut = firstShutOut(schedule, order);
            if (shutOut.isEmpty()) {
                return Optional.of(schedule);
            }
            core.add(0, shutOut.get());
        }
        return Optional.empty();
    }

    private static Optional<Integer> firstShutOut(Schedule schedule, List<Integer> trains) {
        for (int train : trains) {
            if (!schedule.has(train)
                    && schedule.insert(train, Double.POSITIVE_INFINITY).isEmpty()) {
                return Optional.of(train);
            }
        }
        return Optional.empty();
    }

    /** Drops each train without which the rest is still impossible. */
    private void narrowDown(List<Integer> core, Consumer<List<Integer>> impossible) {
        List<Integer> clashing = core.stream().sorted().toList();
        impossible.accept(clashing);
        for (int train : core) {
            List<Integer> rest =
                    clashing.stream().filter(other -> other != train).toList();
            if (rest.size() > 1 && exact.decide(rest).impossible()) {
                clashing = rest;
                impossible.accept(clashing);
            }
        }
    }
}
