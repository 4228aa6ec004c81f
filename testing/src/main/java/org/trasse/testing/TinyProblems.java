package org.trasse.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Train;
import org.trasse.model.problem.TrainConnection;

/**
 * Seeded random problems that are small enough for brute force and as awkward as the format allows: uses that overlap
 * within a train, reach far outside their profile or are held, legs without duration, weights, penalties and bounds.
 */
public final class TinyProblems {
    public static final int BLOCKS = 3;
    /** No stated time is later. */
    public static final int LAST_TIME = 14;

    private final SplittableRandom random;
    private final List<Profile> profiles = new ArrayList<>();

    public TinyProblems(long seed) {
        random = new SplittableRandom(seed);
    }

    /** If {@code bounded}, every end leg has a latest time and there may be no plan; otherwise no leg has one. */
    public Problem problem(int trains, int mostStages, boolean bounded) {
        List<Train> all = IntStream.range(0, trains)
                .mapToObj(train -> train("T" + train, 1 + random.nextInt(mostStages), bounded))
                .toList();
        return new Problem(
                IntStream.range(0, BLOCKS).mapToObj(block -> "b" + block).toList(), profiles, all);
    }

    /** The problem with some connections, on any legs of any trains. */
    public Problem connected(Problem problem, int connections) {
        Supplier<TrainConnection.Side> side = () -> {
            int train = random.nextInt(problem.trains().size());
            IntStream legs =
                    IntStream.range(0, problem.trains().get(train).legs().size());
            return new TrainConnection.Side(
                    train, legs.filter(leg -> random.nextInt(3) > 0).boxed().toList());
        };
        Stream<TrainConnection> drawn = Stream.generate(
                () -> new TrainConnection(side.get(), side.get(), random.nextInt(-3, 5), random.nextInt(12)));
        return new Problem(
                problem.blocks(),
                problem.profiles(),
                problem.trains(),
                drawn.limit(connections).toList());
    }

    /** The problem with some of its trains under way: they have one start leg, at one time. */
    public Problem underWay(Problem problem) {
        List<Train> trains = new ArrayList<>();
        for (Train train : problem.trains()) {
            int start = train.start().get(0);
            List<Leg> legs = new ArrayList<>(train.legs());
            Leg first = legs.get(start);
            legs.set(start, first.within(first.earliest(), first.earliest()));
            trains.add(random.nextInt(3) > 0 ? new Train(train.id(), legs, List.of(start)) : train);
        }
        return new Problem(problem.blocks(), problem.profiles(), trains, problem.connections());
    }

    /** The problem with further ways from leg to leg, so that a train's paths differ in their number of legs. */
    public Problem withShortcuts(Problem problem) {
        List<Train> trains = new ArrayList<>();
        for (Train train : problem.trains()) {
            List<Leg> legs = new ArrayList<>();
            for (Leg leg : train.legs()) {
                // The legs that are listed before one cannot lead back to it.
                Stream<Integer> further = leg.next().isEmpty() ? Stream.of() : Stream.of(random.nextInt(legs.size()));
                legs.add(leg.withNext(
                        Stream.concat(leg.next().stream(), further).distinct().toList()));
            }
            trains.add(new Train(train.id(), legs, train.start()));
        }
        return problem.withTrains(trains);
    }

    public Profile profile(String id) {
        int duration = random.nextInt(4);
        List<BlockUse> uses = new ArrayList<>();
        for (int count = random.nextInt(8) == 0 ? 0 : 1 + random.nextInt(3); count > 0; count--) {
            int from = random.nextInt(-2, duration + 1);
            uses.add(new BlockUse(random.nextInt(BLOCKS), from, from + 1 + random.nextInt(3), random.nextInt(3) == 0));
        }
        return new Profile(id, duration, random.nextBoolean(), uses);
    }

    private Train train(String id, int stages, boolean bounded) {
        List<Leg> legs = new ArrayList<>();
        List<Integer> following = List.of();
        int entry = random.nextInt(4);
        // From the last stage back, so that the legs are not listed in running order.
        for (int stage = stages - 1; stage >= 0; stage--) {
            List<Integer> added = new ArrayList<>();
            for (int option = 1 + random.nextInt(2); option > 0; option--) {
                List<Integer> next = following.size() > 1 && random.nextInt(3) == 0
                        ? List.of(following.get(random.nextInt(2)))
                        : following;
                added.add(legs.size());
                legs.add(leg("l" + legs.size(), entry, stage, next, bounded));
            }
            following = added;
        }
        return new Train(id, legs, following);
    }

    private Leg leg(String id, int entry, int stage, List<Integer> next, boolean bounded) {
        if (profiles.isEmpty() || random.nextInt(4) > 0) {
            profiles.add(profile("p" + profiles.size()));
        }
        int profile = random.nextBoolean() ? profiles.size() - 1 : random.nextInt(profiles.size());
        int earliest = stage == 0 || random.nextInt(3) == 0 ? entry + stage * random.nextInt(3) : 0;
        boolean hasLatest = bounded && (next.isEmpty() || random.nextInt(4) == 0);
        int latest = hasLatest ? Math.min(LAST_TIME, entry + 3 * stage + random.nextInt(12)) : Leg.NEVER;
        Leg.Due due = next.isEmpty() || random.nextInt(4) == 0
                ? new Leg.Due(
                        entry + 2 * stage + random.nextInt(4),
                        random.nextInt(next.isEmpty() ? 1 : 0, 4),
                        random.nextInt(3) == 0 ? random.nextInt(6) : 0)
                : Leg.Due.NONE;
        return new Leg(id, profile, earliest, latest, next, due, Leg.Preference.NONE);
    }
}
