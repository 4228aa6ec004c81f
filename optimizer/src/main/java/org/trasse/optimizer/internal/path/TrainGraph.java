package org.trasse.optimizer.internal.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.trasse.model.Numbering;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Precedence;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.problem.Train;
import org.trasse.optimizer.internal.threads.Lazy;

/** The acyclic graph of a train's legs, with what labelling needs precomputed. Immutable. */
public final class TrainGraph {
    private final int number;
    private final int ticksPerSecond;
    private final Train train;
    private final Leg[] legs;
    private final Profile[] profiles;
    private final BlockUse[][] uses;

    private final int[] firstUse;
    private final int[] lastUse;
    private final int[] order;
    private final int[] earliest;
    private final int[] exitOf;
    private final int[][] choices;
    private final Exit[] exits;

    private final Lazy<BitSet[]> ahead = new Lazy<>(this::legsAhead);

    /**
     * What follows a leg. Legs that end alike share one, so its cost curve is worked out once.
     *
     * @param choice the set of legs that may come next
     * @param held the blocks held during a wait, with {@code to} counted from the end of the leg
     */
    public record Exit(int choice, boolean halt, List<Hold> held) {}

    /** A block that stays occupied until {@code afterEnd} seconds after the train moves on. */
    public record Hold(int block, int afterEnd) {}

    public TrainGraph(Problem problem, int number) {
        this.number = number;
        ticksPerSecond = problem.ticksPerSecond();
        train = problem.trains().get(number);
        legs = train.legs().toArray(Leg[]::new);
        profiles = Arrays.stream(legs)
                .map(leg -> problem.profiles().get(leg.profile()))
                .toArray(Profile[]::new);
        uses = new BlockUse[legs.length][];
        firstUse = new int[legs.length];
        lastUse = new int[legs.length];
        for (int leg = 0; leg < legs.length; leg++) {
            uses[leg] = profiles[leg].uses().toArray(new BlockUse[0]);
            for (BlockUse use : uses[leg]) {
                firstUse[leg] = Math.min(firstUse[leg], use.from());
                lastUse[leg] = Math.max(lastUse[leg], use.to());
            }
        }
        earliest = new int[legs.length];
        Arrays.fill(earliest, Leg.NEVER + 1);
        train.start().forEach(leg -> earliest[leg] = legs[leg].earliest());
        List<Integer> reachable = new ArrayList<>();
        for (int leg : train.legsInRunningOrder()) {
            if (earliest[leg] <= legs[leg].latest()) {
                reachable.add(leg);
                for (int next : legs[leg].next()) {
                    earliest[next] =
                            Math.min(earliest[next], Math.max(legs[next].earliest(), earliest[leg] + duration(leg)));
                }
            }
        }
        order = reachable.stream().mapToInt(Integer::intValue).toArray();

        var choiceNumbers = new Numbering<List<Integer>>();
        var exitNumbers = new Numbering<Exit>();
        exitOf = new int[legs.length];
        for (int leg : order) {
            boolean halt = profiles[leg].halt() && !legs[leg].next().isEmpty();
            exitOf[leg] = exitNumbers.numberOf(
                    new Exit(choiceNumbers.numberOf(legs[leg].next()), halt, halt ? holds(uses[leg], leg) : List.of()));
        }
        choices = choiceNumbers.values().stream()
                .map(next -> next.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        exits = exitNumbers.values().toArray(Exit[]::new);
    }

    /** The train's position in the problem. */
    public int number() {
        return number;
    }

    public int ticksPerSecond() {
        return ticksPerSecond;
    }

    public Train train() {
        return train;
    }

    public int legCount() {
        return legs.length;
    }

    public Leg leg(int leg) {
        return legs[leg];
    }

    public Profile profile(int leg) {
        return profiles[leg];
    }

    public int duration(int leg) {
        return profiles[leg].duration();
    }

    /** No path departs on the leg before this; later than {@link Leg#NEVER} if no path reaches it. */
    public int earliest(int leg) {
        return earliest[leg];
    }

    /** Whether two legs are different and no path has both. */
    public boolean areAlternatives(int leg, int other) {
        return leg != other && !ahead.get()[leg].get(other) && !ahead.get()[other].get(leg);
    }

    /** When the train can first enter the area. */
    public int entryTime() {
        return train.start().stream()
                .mapToInt(leg -> legs[leg].earliest())
                .min()
                .orElseThrow();
    }

    /** Whether other trains could leave it without a path. One without a latest time can always wait outside. */
    public boolean hasLatestTime() {
        return Arrays.stream(legs).anyMatch(leg -> leg.latest() != Leg.NEVER);
    }

    /** Whether some steps are a whole path of this train that keeps its times. */
    public boolean allows(List<Step> steps) {
        List<Integer> options = train.start();
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            if (!options.contains(step.leg())
                    || step.departure() < legs[step.leg()].earliest()
                    || step.departure() > legs[step.leg()].latest()) {
                return false;
            }
            int waitS =
                    i + 1 < steps.size() ? steps.get(i + 1).departure() - step.departure() - duration(step.leg()) : 0;
            if (waitS < 0 || (waitS > 0 && !profiles[step.leg()].halt())) {
                return false;
            }
            options = legs[step.leg()].next();
        }
        return options.isEmpty();
    }

    /** Random steps from a first one until the train can wait or leaves the area. Halting legs are preferred. */
    public List<Step> stepsToNextHalt(Step first, SplittableRandom random) {
        List<Step> steps = new ArrayList<>(List.of(first));
        for (Step last = first; !profiles[last.leg()].halt(); last = steps.get(steps.size() - 1)) {
            int end = last.departure() + duration(last.leg());
            List<Integer> options = legs[last.leg()].next().stream()
                    .filter(leg -> legs[leg].earliest() <= end && end <= legs[leg].latest())
                    .toList();
            List<Integer> halting =
                    options.stream().filter(leg -> profiles[leg].halt()).toList();
            List<Integer> choice = halting.isEmpty() ? options : halting;
            if (choice.isEmpty()) {
                break;
            }
            steps.add(new Step(choice.get(random.nextInt(choice.size())), end));
        }
        return steps;
    }

    /** The legs that can be reached in time, each before its successors. The caller must not change the array. */
    public int[] order() {
        return order;
    }

    public BlockUse[] uses(int leg) {
        return uses[leg];
    }

    /** How long before its departure a leg occupies anything, as a number that is not positive. */
    public int firstUse(int leg) {
        return firstUse[leg];
    }

    /** How long after its departure a leg occupies anything, if the train does not wait. */
    public int lastUse(int leg) {
        return lastUse[leg];
    }

    public int exitOf(int leg) {
        return exitOf[leg];
    }

    public Exit exit(int exit) {
        return exits[exit];
    }

    public int exitCount() {
        return exits.length;
    }

    public int[] choice(int choice) {
        return choices[choice];
    }

    public int choiceCount() {
        return choices.length;
    }

    /** The most time that the train can need without waiting, including all its block uses but for the reach of precedences. */
    public long longestRun() {
        long[] before = new long[legCount()];
        long longest = 0;
        for (int leg : train.legsInRunningOrder()) {
            int from = 0;
            int to = duration(leg);
            for (BlockUse use : profile(leg).uses()) {
                from = Precedence.reachesBack(use) ? from : Math.min(from, use.from());
                to = Precedence.reachesOn(use) ? to : Math.max(to, use.to());
            }
            long after = before[leg] + to - from + 1;
            leg(leg).next().forEach(next -> before[next] = Math.max(before[next], after));
            longest = Math.max(longest, after);
        }
        return longest;
    }

    private BitSet[] legsAhead() {
        BitSet[] reached = Stream.generate(BitSet::new).limit(legs.length).toArray(BitSet[]::new);
        for (int i = order.length - 1; i >= 0; i--) {
            reached[order[i]].set(order[i]);
            for (int next : legs[order[i]].next()) {
                reached[order[i]].or(reached[next]);
            }
        }
        return reached;
    }

    /** Those of a leg's uses that last through its wait. */
    public List<Hold> holds(BlockUse[] ofLeg, int leg) {
        List<Hold> holds = new ArrayList<>();
        for (BlockUse use : ofLeg) {
            if (use.held()) {
                holds.add(new Hold(use.block(), use.to() - duration(leg)));
            }
        }
        return holds;
    }
}
