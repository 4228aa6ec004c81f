package org.trasse.testing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.problem.Train;
import org.trasse.model.problem.TrainConnection;

/** Solves {@link TinyProblems} by trying every path at every second. It shares no code with the optimizer. */
public final class BruteForce {
    private static final int EARLIEST_INSTANT = -4;
    private static final int HORIZON_STEP = 6;

    /** A path, its cost, and a {@link #bit} for each block and instant that it occupies. */
    public record Candidate(List<Step> steps, long cost, BitSet occupied) {}

    private BruteForce() {}

    public static int bit(int block, int instant) {
        return (instant - EARLIEST_INSTANT) * TinyProblems.BLOCKS + block;
    }

    /** Every path of a train on which no leg departs after the horizon. */
    public static List<Candidate> paths(Problem problem, Train train, int horizon) {
        List<Candidate> found = new ArrayList<>();
        for (int leg : train.start()) {
            for (int departure = 0; departure <= horizon; departure++) {
                extend(problem, train, horizon, List.of(new Step(leg, departure)), found);
            }
        }
        return found;
    }

    /** The least cost of a plan; nothing if there is none. */
    public static OptionalLong optimum(Problem problem) {
        boolean bounded = problem.trains().stream()
                .flatMap(train -> train.legs().stream())
                .anyMatch(leg -> leg.latest() != Leg.NEVER);
        int lastDue = problem.trains().stream()
                .flatMap(train -> train.legs().stream())
                .filter(leg -> leg.next().isEmpty())
                .mapToInt(leg -> leg.due().time())
                .max()
                .orElse(0);
        for (int horizon = TinyProblems.LAST_TIME; ; horizon += HORIZON_STEP) {
            int last = horizon;
            List<List<Candidate>> options = problem.trains().stream()
                    .map(train -> undominated(
                            paths(problem, train, last), problem.connections().isEmpty()))
                    .toList();
            long best = search(problem, options, new ArrayList<>(), new BitSet(), 0, Long.MAX_VALUE);
            // A path that goes beyond the horizon is later than its due time by more than this, at a weight of 1 or
            // more.
            if (bounded || best <= horizon - lastDue) {
                return best == Long.MAX_VALUE ? OptionalLong.empty() : OptionalLong.of(best);
            }
            horizon = best == Long.MAX_VALUE ? horizon : Math.max(horizon, (int) best + lastDue - HORIZON_STEP);
        }
    }

    private static void extend(Problem problem, Train train, int horizon, List<Step> steps, List<Candidate> found) {
        Step step = steps.get(steps.size() - 1);
        Leg leg = train.legs().get(step.leg());
        Profile profile = problem.profiles().get(leg.profile());
        if (step.departure() < leg.earliest() || step.departure() > leg.latest()) {
            return;
        }
        if (leg.next().isEmpty()) {
            found.add(candidate(problem, train, steps));
        }
        int end = step.departure() + profile.duration();
        for (int next : leg.next()) {
            for (int departure = end; departure <= Math.min(horizon, profile.halt() ? horizon : end); departure++) {
                List<Step> longer = new ArrayList<>(steps);
                longer.add(new Step(next, departure));
                extend(problem, train, horizon, longer, found);
            }
        }
    }

    private static Candidate candidate(Problem problem, Train train, List<Step> steps) {
        var occupied = new BitSet();
        long cost = 0;
        for (int i = 0; i < steps.size(); i++) {
            Leg leg = train.legs().get(steps.get(i).leg());
            Profile profile = problem.profiles().get(leg.profile());
            int departure = steps.get(i).departure();
            int end = departure + profile.duration();
            int wait = i + 1 < steps.size() ? steps.get(i + 1).departure() - end : 0;
            Leg.Due due = leg.due();
            cost += end > due.time() ? (long) due.weight() * (end - due.time()) + due.penalty() : 0;
            for (BlockUse use : profile.uses()) {
                for (int instant = departure + use.from();
                        instant < departure + use.to() + (use.held() ? wait : 0);
                        instant++) {
                    occupied.set(bit(use.block(), instant));
                }
            }
        }
        return new Candidate(steps, cost, occupied);
    }

    /** By rising cost, and if nothing else tells them apart, only the cheapest of those that occupy the same. */
    private static List<Candidate> undominated(List<Candidate> paths, boolean onlyOccupationsMatter) {
        Set<BitSet> seen = new HashSet<>();
        return paths.stream()
                .sorted(Comparator.comparingLong(Candidate::cost))
                .filter(path -> !onlyOccupationsMatter || seen.add(path.occupied()))
                .toList();
    }

    private static long search(
            Problem problem,
            List<List<Candidate>> options,
            List<List<Step>> chosen,
            BitSet occupied,
            long cost,
            long known) {
        int train = chosen.size();
        if (train == options.size()) {
            return cost
                    + problem.connections().stream()
                            .filter(connection -> !connection.isKept(problem, chosen))
                            .mapToLong(TrainConnection::cost)
                            .sum();
        }
        long rest = options.subList(train + 1, options.size()).stream()
                .mapToLong(paths -> paths.isEmpty() ? 0 : paths.get(0).cost())
                .sum();
        long best = known;
        for (Candidate path : options.get(train)) {
            if (cost + path.cost() + rest >= best) {
                break;
            }
            if (!path.occupied().intersects(occupied)) {
                occupied.or(path.occupied());
                chosen.add(path.steps());
                best = Math.min(best, search(problem, options, chosen, occupied, cost + path.cost(), best));
                chosen.remove(train);
                occupied.andNot(path.occupied());
            }
        }
        return best;
    }
}
