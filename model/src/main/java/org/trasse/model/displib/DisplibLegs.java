package org.trasse.model.displib;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.trasse.model.InputException;
import org.trasse.model.Numbering;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.problem.Train;

/**
 * A DISPLIB problem as legs: an operation is a leg that halts and holds its resources.
 *
 * <p>To order the events of one second, each second is cut into ticks, and a resource without a release time is released
 * one tick late. A hand-over then takes a tick, and a swap or a rotation is a conflict. Any plan in ticks, rounded down
 * to seconds and listed by tick, is a solution of the same cost.
 */
public final class DisplibLegs {
    /** More ticks would order longer chains of hand-overs, but those that occur are far shorter. */
    private static final int MOST_TICKS = 8192;

    /** An exit never ends. */
    private static final int FOR_EVER = Leg.NEVER + 2;

    private static final String COST = "cost ";

    private final Displib displib;
    private final int ticks;
    private final Numbering<Profile> profiles = new Numbering<>();

    /** For each resource and train, the first second in which that train could have had it and given it up. */
    private final List<Map<Integer, Long>> soonestLeft;

    private DisplibLegs(Displib displib) {
        this.displib = displib;
        ticks = ticksPerSecond(displib);
        soonestLeft = Stream.<Map<Integer, Long>>generate(HashMap::new)
                .limit(displib.resources().size())
                .toList();
        IntStream.range(0, displib.trains().size()).forEach(this::noteSoonest);
    }

    public static Problem of(Displib displib) {
        var legs = new DisplibLegs(displib);
        List<Train> trains = IntStream.range(0, displib.trains().size())
                .mapToObj(legs::train)
                .toList();
        List<Profile> unnamed = legs.profiles.values();
        List<Profile> named = new ArrayList<>();
        for (Profile profile : unnamed) {
            named.add(new Profile("p" + named.size(), profile.duration(), profile.halt(), profile.uses()));
        }
        return new Problem(displib.resources(), named, trains, List.of(), legs.ticks);
    }

    /** The events of a plan for such a problem, in their order. */
    public static List<Displib.Event> events(Displib displib, Problem problem, Plan plan) {
        int ticks = problem.ticksPerSecond();
        List<Displib.Event> inTicks = new ArrayList<>();
        for (int train = 0; train < plan.paths().size(); train++) {
            List<Leg> legs = problem.trains().get(train).legs();
            if (legs.stream().noneMatch(leg -> leg.id().equals("0"))) {
                inTicks.add(new Displib.Event(displib.trains().get(train).get(0).earliestS() * ticks, train, 0));
            }
            for (Step step : plan.paths().get(train)) {
                if (!legs.get(step.leg()).id().startsWith(COST)) {
                    int operation = Integer.parseInt(legs.get(step.leg()).id());
                    inTicks.add(new Displib.Event(step.departure(), train, operation));
                }
            }
        }
        return inTicks.stream()
                .sorted(Comparator.comparingInt(Displib.Event::timeS))
                .map(event -> new Displib.Event(event.timeS() / ticks, event.train(), event.operation()))
                .toList();
    }

    /** Enough that all hand-overs together cost less than a second, as far as times and costs then still fit. */
    private static int ticksPerSecond(Displib displib) {
        List<Displib.Operation> all =
                displib.trains().stream().flatMap(List::stream).toList();
        long handOvers = all.stream()
                .filter(operation -> operation.uses().stream().anyMatch(use -> use.releaseS() == 0))
                .count();
        List<Displib.Cost> costs =
                all.stream().flatMap(operation -> operation.costs().stream()).toList();
        long weights = costs.stream().mapToLong(Displib.Cost::coefficient).sum();
        long increment = costs.stream().mapToLong(Displib.Cost::increment).max().orElse(0);
        long lastStatedS = all.stream()
                .flatMapToInt(operation -> IntStream.concat(
                        IntStream.of(operation.earliestS(), operation.latestS() == Leg.NEVER ? 0 : operation.latestS()),
                        operation.costs().stream().mapToInt(Displib.Cost::thresholdS)))
                .max()
                .orElse(0);
        // After the last stated time, the trains of some best solution never all wait at once.
        LongStream runsS = displib.trains().stream().mapToLong(DisplibLegs::longestRunS);
        long horizonS = 1 + lastStatedS + handOvers + runsS.sum();
        long fitting = Leg.NEVER / Math.max(horizonS, increment);
        if (fitting < (handOvers > 0 ? 2 : 1)) {
            throw new InputException("The problem's last stated time and the longest runs of all its trains add up to "
                    + horizonS + " s. The limit for that, and for an increment, is " + Leg.NEVER / 2
                    + ". Count time from a later origin.");
        }
        long wanted = 2 * (handOvers + 1) * Math.max(1, Math.min(MOST_TICKS, weights));
        return handOvers == 0 ? 1 : (int) Math.min(Math.min(MOST_TICKS, fitting), wanted);
    }

    private static long longestRunS(List<Displib.Operation> operations) {
        long[] rest = new long[operations.size()];
        for (int i = rest.length - 1; i >= 0; i--) {
            Displib.Operation operation = operations.get(i);
            LongStream releasesS = operation.uses().stream().mapToLong(Displib.Use::releaseS);
            LongStream restsS = operation.successors().stream().mapToLong(next -> rest[next]);
            rest[i] = operation.durationS()
                    + releasesS.max().orElse(0)
                    + restsS.max().orElse(0);
        }
        return rest[0];
    }

    private void noteSoonest(int train) {
        List<Displib.Operation> operations = displib.trains().get(train);
        long[] readyS = new long[operations.size()];
        Arrays.fill(readyS, 1, readyS.length, Leg.NEVER);
        for (int i = 0; i < readyS.length; i++) {
            Displib.Operation operation = operations.get(i);
            long endS = Math.max(readyS[i], operation.earliestS()) + operation.durationS();
            operation.successors().forEach(next -> readyS[next] = Math.min(readyS[next], endS));
            operation
                    .uses()
                    .forEach(use -> soonestLeft.get(use.resource()).merge(train, endS + use.releaseS(), Math::min));
        }
    }

    /** An entry that takes and costs nothing is left out, for its train simply waits outside. */
    private Train train(int number) {
        List<Displib.Operation> operations = displib.trains().get(number);
        Displib.Operation entry = operations.get(0);
        boolean outside = operations.size() > 1
                && entry.uses().isEmpty()
                && entry.costs().isEmpty()
                && entry.earliestS() <= entry.latestS();
        int enteredS = outside ? entry.earliestS() + entry.durationS() : 0;
        int[] firstLegs = new int[operations.size() + 1];
        for (int i = outside ? 1 : 0; i < operations.size(); i++) {
            firstLegs[i + 1] = firstLegs[i] + dues(operations.get(i)).size();
        }
        UnaryOperator<List<Integer>> legsOf = some ->
                some.stream().map(operation -> firstLegs[operation]).distinct().toList();
        List<Leg> legs = new ArrayList<>();
        for (int i = outside ? 1 : 0; i < operations.size(); i++) {
            Displib.Operation operation = operations.get(i);
            int earliest = Math.max(enteredS, operation.earliestS()) * ticks;
            int latest = operation.latestS() == Leg.NEVER
                    ? Leg.NEVER
                    : (operation.latestS() + 1) * ticks - (i == 0 && isFirstOnItsResources(number) ? ticks : 1);
            // A leg has one due time, so each further cost gets a leg of no length in front.
            List<Leg.Due> dues = dues(operation);
            for (Leg.Due due : dues.subList(1, dues.size())) {
                int instant = profiles.numberOf(new Profile("", 0, false, List.of()));
                List<Integer> next = List.of(legs.size() + 1);
                legs.add(new Leg(COST + legs.size(), instant, earliest, latest, next, due, Leg.Preference.NONE));
            }
            Profile profile = profile(operation);
            Leg.Due own = dues.get(0);
            int profileNo = profiles.numberOf(profile);
            List<Integer> next = legsOf.apply(operation.successors());
            Leg.Due atEnd = own.laterBy(profile.duration());
            legs.add(new Leg(Integer.toString(i), profileNo, earliest, latest, next, atEnd, Leg.Preference.NONE));
        }
        return new Train(Integer.toString(number), legs, legsOf.apply(outside ? entry.successors() : List.of(0)));
    }

    /** Then nobody hands them over to it within its last second, so it needs no later tick of that. */
    private boolean isFirstOnItsResources(int train) {
        Displib.Operation entry = displib.trains().get(train).get(0);
        return entry.uses().stream()
                .flatMap(use -> soonestLeft.get(use.resource()).entrySet().stream())
                .allMatch(left -> left.getKey() == train || left.getValue() > entry.latestS());
    }

    /** Counted from the start of the operation; at least one. An increment is charged at its threshold already. */
    private List<Leg.Due> dues(Displib.Operation operation) {
        List<Leg.Due> dues = operation.costs().stream()
                .flatMap(cost -> Stream.of(
                        new Leg.Due(cost.thresholdS() * ticks, cost.coefficient(), 0),
                        new Leg.Due((cost.thresholdS() - 1) * ticks, 0, cost.increment())))
                .filter(due -> due.weight() + due.penalty() > 0)
                .toList();
        return dues.isEmpty() ? List.of(Leg.Due.NONE) : dues;
    }

    private Profile profile(Displib.Operation operation) {
        boolean exit = operation.successors().isEmpty();
        int duration = exit ? 0 : operation.durationS() * ticks;
        Map<Integer, Integer> releasesS = operation.uses().stream()
                .collect(Collectors.toMap(Displib.Use::resource, Displib.Use::releaseS, Math::max, LinkedHashMap::new));
        List<BlockUse> uses = new ArrayList<>();
        releasesS.forEach((block, releaseS) ->
                uses.add(new BlockUse(block, 0, exit ? FOR_EVER : duration + Math.max(1, releaseS * ticks), !exit)));
        return new Profile("", duration, !exit, List.copyOf(uses));
    }
}
