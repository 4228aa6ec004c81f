package org.trasse.optimizer.internal.precedence;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.instance.TickScale;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.threads.Deadline;

/**
 * Large neighbourhood search with the exact {@link PrecedenceModel}. Some trains get a free choice of tracks and sequences for
 * some time. Everywhere else, tracks and sequences stay and only times change. This finds the changes of many crossings at
 * once that dense single-track lines need, and that annealing rarely hits on. It takes no part in any bound. Thread-safe.
 */
public final class Resequencing {
    /** Two trains that are further apart than this keep their sequence, unless nothing fixed lies between them. */
    private static final int REACH_S = 4000;

    private static final int NEAR_S = 600;
    private static final int MOST_ENCOUNTERS = 8000;
    private static final int MOST_SOLVES = 3;

    /** A solve may take this long, and longer in proportion if it has more than the usual number of leads to keep. */
    private static final int USUAL_LEADS = 5000;

    private static final double SOLVE_S = 0.3;

    private final Instance instance;
    private final Outlines outlines;
    private final Neighbourhoods neighbourhoods;

    /** @param plan no later one may cost more */
    public Resequencing(Instance instance, TickScale ticks, List<TrainPath> plan) {
        this.instance = instance;
        outlines = new Outlines(instance, ticks, ticks.cost(plan), Optional.empty());
        neighbourhoods = new Neighbourhoods(instance);
    }

    /** Cheaper paths, or none. They may conflict in a few places that the model did not get to. */
    public List<TrainPath> step(List<TrainPath> plan, Deadline deadline) {
        return new Step(plan, neighbourhoods.draw(plan)).solve(deadline);
    }

    private final class Step {
        private final Neighbourhoods.Neighbourhood free;
        private final long cost;
        private final Map<Integer, Outline.Timing> timings = new TreeMap<>();
        private final Set<Encounter.Place> fixed = new LinkedHashSet<>();
        private final Set<Encounter> open = new LinkedHashSet<>();
        private final Set<Encounter.Lead> kept = new LinkedHashSet<>();

        Step(List<TrainPath> paths, Neighbourhoods.Neighbourhood free) {
            this.free = free;
            cost = outlines.ticks().cost(paths);
            List<Outline.Stay> stays = new ArrayList<>();
            paths.forEach(path -> stays.addAll(possibleStays(path)));
            stays.sort(Comparator.comparingInt(Outline.Stay::block).thenComparingLong(Outline.Stay::from));
            for (int i = 0; i < stays.size() && open.size() <= MOST_ENCOUNTERS; i++) {
                meetLater(stays.get(i), stays.subList(i + 1, stays.size()));
            }
        }

        /** A free train may move further than its encounters reach. Those that it then has are added for another solve. */
        List<TrainPath> solve(Deadline deadline) {
            Map<Integer, Outline.Timing> found = Map.of();
            Set<Cycle> cycles = new LinkedHashSet<>();
            for (int solves = 0; solves < MOST_SOLVES; solves++) {
                Optional<PrecedenceModel.Outcome> outcome = solveModel(cycles, deadline);
                if (solves == 0) {
                    neighbourhoods.report(
                            free,
                            outcome.filter(PrecedenceModel.Outcome::isProven).isPresent());
                }
                if (outcome.isEmpty() || outcome.get().timings().isEmpty()) {
                    return List.of();
                }
                List<Encounter.Lead> leads = new ArrayList<>(outcome.get().leads());
                leads.addAll(kept);
                var shift = new LeftShift(outlines, outcome.get().timings(), leads);
                found = shift.timings();
                List<Clash> clashes = Clash.among(found, outlines, 0);
                if (!cycles.addAll(shift.cycles()) && clashes.isEmpty()) {
                    break;
                }
                for (Clash clash : Clash.among(found, outlines, instance.ticks(NEAR_S))) {
                    if (!fixed.contains(clash.first()) || !fixed.contains(clash.second()) || clash.overlap() > 0) {
                        open.addAll(outlines.encounters(clash.first(), clash.second()));
                    }
                }
            }
            return outlines.paths(found);
        }

        private Optional<PrecedenceModel.Outcome> solveModel(Set<Cycle> cycles, Deadline deadline) {
            NestedBound alone = NestedBound.sumOf(
                    timings.keySet().stream().map(outlines::alone).toList());
            if (open.size() > MOST_ENCOUNTERS || cost <= alone.bound()) {
                return Optional.empty();
            }
            var model = new PrecedenceModel(outlines, alone.trains(), open, cycles);
            model.keep(fixed, kept);
            double limitS = SOLVE_S * Math.max(1, (double) kept.size() / USUAL_LEADS);
            return Optional.of(model.solve(alone, cost - 1, timings, Math.min(limitS, deadline.remainingS())));
        }

        /** Where a train is in the plan, and where else it could be at those times. */
        private List<Outline.Stay> possibleStays(TrainPath path) {
            Outline outline = outlines.of(path.train());
            Outline.Timing timing = outline.timingOf(path);
            timings.put(path.train(), timing);
            var possible = (BitSet) timing.route().clone();
            timing.route().stream().forEach(part -> {
                if (free.frees(path.train(), timing.times()[outline.parts.get(part).windowEvent])) {
                    outline.alternatives(part).forEach(possible::set);
                } else if (!outline.parts.get(part).visits.isEmpty()) {
                    fixed.add(new Encounter.Place(path.train(), part));
                }
            });
            return outline.stays(new Outline.Timing(possible, timing.times()));
        }

        /** Of the later fixed stays on its block, a fixed one needs only the first. The others are behind that. */
        private void meetLater(Outline.Stay stay, List<Outline.Stay> later) {
            boolean fenced = false;
            for (Outline.Stay other : later) {
                if (other.block() != stay.block() || (fenced && other.from() > stay.to() + instance.ticks(REACH_S))) {
                    break;
                }
                boolean bothFixed = fixed.contains(stay.place()) && fixed.contains(other.place());
                if (other.place().train() != stay.place().train() && !(bothFixed && fenced)) {
                    for (Encounter encounter : outlines.encounters(stay.place(), other.place())) {
                        if (!bothFixed) {
                            open.add(encounter);
                        } else {
                            kept.add(
                                    encounter.firstLeads().holdsIn(timings)
                                            ? encounter.firstLeads()
                                            : encounter.secondLeads());
                        }
                    }
                }
                fenced |= fixed.contains(other.place());
            }
        }
    }
}
