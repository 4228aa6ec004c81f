package org.trasse.optimizer.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.search.NoPlanException;
import org.trasse.optimizer.internal.heuristics.FirstComeFirstServed;
import org.trasse.optimizer.internal.heuristics.Repair;
import org.trasse.optimizer.internal.heuristics.Schedule;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.mip.FeasibilityProgram;
import org.trasse.optimizer.internal.path.Obstacles;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.pricing.Pricer;
import org.trasse.optimizer.internal.solver.Backend;
import org.trasse.optimizer.internal.threads.Deadline;

/**
 * Finds a plan where latest times defeat first come, first served, or proves that there is none.
 *
 * <p>{@link Repair} nearly always finds one. Otherwise the trains that it could not place form a core, which is placed
 * before all others: one by one if that works, and otherwise together by an exact program. A train that then finds no
 * room joins the core. Each failure makes that larger, so this ends with a plan or with a core that is impossible.
 */
public final class FirstPlan {
    private final Instance instance;
    private final ConflictTable conflicts;
    private final Backend backend;
    private final Deadline deadline;
    private final Consumer<NoPlanException> impossible;

    /** {@code impossible} is told of trains that cannot all run, and again whenever a smaller such set is found. */
    public FirstPlan(
            Instance instance,
            ConflictTable conflicts,
            Backend backend,
            Deadline deadline,
            Consumer<NoPlanException> impossible) {
        this.instance = instance;
        this.conflicts = conflicts;
        this.backend = backend;
        this.deadline = deadline;
        this.impossible = impossible;
    }

    /** Returns a plan that keeps the wanted paths where it can, or nothing if there is none or time runs out. */
    public Optional<List<TrainPath>> find(List<TrainPath> wanted) {
        var schedule = new Schedule(instance);
        schedule.changeTo(wanted);
        var repair = new Repair(instance, schedule);
        if (repair.complete(deadline)) {
            return Optional.of(schedule.paths());
        }
        return new CoreSearch(instance.withoutCommitments(), repair.hardestToPlace())
                .find()
                .map(found -> found.paths().stream()
                        .map(path -> TrainPath.of(instance.graph(path.train()), path.steps()))
                        .toList());
    }

    /** Reports trains that are known not to run together, and then a minimal subset of them. */
    public void explain(List<Integer> trains) {
        new CoreSearch(instance, trains).minimiseCore();
    }

    private final class CoreSearch {
        private final Instance plain;
        private final FeasibilityProgram program;
        private final List<Integer> core;

        CoreSearch(Instance plain, List<Integer> core) {
            this.plain = plain;
            this.core = new ArrayList<>(core);
            program = new FeasibilityProgram(plain, conflicts, backend, deadline);
        }

        Optional<Schedule> find() {
            List<Integer> order = new ArrayList<>(FirstComeFirstServed.order(plain));
            order.sort(Comparator.comparing(train -> !plain.graph(train).hasLatestTime()));
            while (!deadline.passed()) {
                var schedule = new Schedule(plain);
                if (firstUnplaced(schedule, core).isPresent()) {
                    FeasibilityProgram.Verdict verdict = program.decide(core);
                    if (verdict.paths().isEmpty()) {
                        if (verdict.impossible()) {
                            minimiseCore();
                        }
                        break;
                    }
                    schedule = Schedule.of(plain, verdict.paths().get());
                    schedule.improveEachTrain(() -> !deadline.passed());
                }
                Optional<Schedule> repaired = repairedFrom(schedule);
                Optional<Integer> unplaced = repaired.isPresent() ? Optional.empty() : firstUnplaced(schedule, order);
                if (unplaced.isEmpty()) {
                    return Optional.of(repaired.orElse(schedule));
                }
                core.add(0, unplaced.get());
            }
            return Optional.empty();
        }

        private Optional<Schedule> repairedFrom(Schedule ofCore) {
            var paths = ofCore.paths().stream().flatMap(path -> instance.path(path.train(), path.steps()).stream());
            Schedule schedule = Schedule.of(instance, paths.toList());
            return Optional.of(schedule).filter(all -> new Repair(instance, all).complete(deadline));
        }

        /**
         * Inserts trains until one finds no path. Each avoids the others' commitments if it can, to leave them room.
         */
        private Optional<Integer> firstUnplaced(Schedule schedule, List<Integer> trains) {
            for (int train : trains) {
                if (!schedule.has(train)) {
                    Pricer router = instance.router(train);
                    router.route(schedule.occupied(), Double.POSITIVE_INFINITY).ifPresent(schedule::add);
                }
                if (!schedule.has(train)
                        && schedule.insert(train, Double.POSITIVE_INFINITY).isEmpty()) {
                    return Optional.of(train);
                }
            }
            return Optional.empty();
        }

        /** The deletion filter: drops each train without which the rest is still infeasible. */
        void minimiseCore() {
            List<Integer> conflicting = core.stream().sorted().toList();
            report(conflicting);
            for (int train : core) {
                List<Integer> rest =
                        conflicting.stream().filter(other -> other != train).toList();
                if (rest.size() > 1
                        && rest.size() < conflicting.size()
                        && program.decide(rest).impossible()) {
                    conflicting = rest;
                    report(conflicting);
                }
            }
        }

        private void report(List<Integer> trains) {
            var taken = new Obstacles(plain.blocks());
            for (int train : trains) {
                Optional<Obstacles.Conflict> conflict = taken.firstConflict(plain.alone(train));
                if (conflict.isPresent()) {
                    List<String> names = trains.stream()
                            .map(each -> plain.graph(each).train().id())
                            .toList();
                    impossible.accept(new NoPlanException(
                            "Proven impossible: trains "
                                    + String.join(", ", names.subList(0, names.size() - 1)) + " and "
                                    + names.get(names.size() - 1) + " cannot run together; they block one another at "
                                    + plain.problem()
                                            .blocks()
                                            .get(conflict.get().block())
                                    + ". Check where they are and their latest times, or give one of them another route.",
                            trains));
                    return;
                }
                taken.add(plain.alone(train));
            }
        }
    }
}
