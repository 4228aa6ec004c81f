package org.trasse.optimizer.internal.heuristics;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.problem.Plan;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.path.Obstacles;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.pricing.Pricer;

/** Conflict-free paths for some or all trains, which heuristics change one train at a time. */
public final class Schedule {
    private final Instance instance;
    private final @Nullable TrainPath[] paths;
    private final @Nullable TrainPath[] partlyRemoved;
    private final int[] removedAfter;
    private final int[] removedUntil;
    private final Obstacles occupied;
    private long cost;

    public Schedule(Instance instance) {
        this.instance = instance;
        paths = new TrainPath[instance.size()];
        partlyRemoved = new TrainPath[instance.size()];
        removedAfter = new int[instance.size()];
        removedUntil = new int[instance.size()];
        occupied = new Obstacles(instance.blocks());
    }

    public static Schedule of(Instance instance, List<TrainPath> paths) {
        var schedule = new Schedule(instance);
        paths.forEach(schedule::add);
        return schedule;
    }

    public Obstacles occupied() {
        return occupied;
    }

    public long cost() {
        return cost;
    }

    public boolean has(int train) {
        return paths[train] != null;
    }

    public TrainPath path(int train) {
        return requireNonNull(paths[train]);
    }

    /** The paths that are in it, by train. */
    public List<TrainPath> paths() {
        return Arrays.stream(paths).flatMap(Stream::ofNullable).toList();
    }

    /** The path must not conflict with any other. */
    public void add(TrainPath path) {
        paths[path.train()] = path;
        occupied.add(path);
        cost += path.cost();
    }

    public TrainPath remove(int train) {
        return removeBetween(train, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    /** Removes a train, but frees only its occupations that end between two times. {@link #release} frees the rest. */
    TrainPath removeBetween(int train, int after, int until) {
        TrainPath path = path(train);
        paths[train] = null;
        occupied.remove(path, after, until);
        removedUntil[train] = until;
        cost -= path.cost();
        partlyRemoved[train] = after == Integer.MIN_VALUE && until == Integer.MAX_VALUE ? null : path;
        removedAfter[train] = after;
        return path;
    }

    /** Frees whatever a train occupies. */
    void release(int train) {
        TrainPath rest = partlyRemoved[train];
        if (has(train)) {
            remove(train);
        } else if (rest != null) {
            occupied.remove(rest, Integer.MIN_VALUE, removedAfter[train]);
            occupied.remove(rest, removedUntil[train], Integer.MAX_VALUE);
            partlyRemoved[train] = null;
        }
    }

    /**
     * Takes over the given paths, touching only the trains whose path differs.
     *
     * @return those that conflict with one taken before; their trains are now without a path
     */
    public List<TrainPath> changeTo(List<TrainPath> wanted) {
        List<TrainPath> different = wanted.stream()
                .filter(path -> !path.equals(paths[path.train()]))
                .toList();
        different.stream().map(TrainPath::train).filter(this::has).forEach(this::remove);
        List<TrainPath> refused = new ArrayList<>();
        for (TrainPath path : different) {
            if (occupied.admits(path)) {
                add(path);
            } else {
                refused.add(path);
            }
        }
        return refused;
    }

    /** Gives a train its cheapest conflict-free path, if there is one whose price is at most {@code cap}. */
    public Optional<TrainPath> insert(int train, double cap) {
        TrainPath alone = instance.alone(train);
        Pricer router = instance.router(train);
        boolean fits = occupied.admits(alone) && router.priceOf(alone) <= cap;
        Optional<TrainPath> path = fits
                ? Optional.of(alone)
                : router.route(occupied, cap)
                        .filter(found -> !instance.partners().hasAny(train) || !JointRouting.evades(instance, found));
        path.ifPresent(this::add);
        return path;
    }

    /** Gives new paths to a train and to its partners, if it has any. If that fails, they keep what they had. */
    public boolean insertWithPartners(int train) {
        if (!instance.partners().hasAny(train)) {
            return false;
        }
        List<Integer> all = instance.partners().with(train);
        List<TrainPath> old = all.stream().filter(this::has).map(this::remove).toList();
        Optional<List<TrainPath>> found = JointRouting.find(instance, occupied, all, Double.POSITIVE_INFINITY);
        found.orElse(old).forEach(this::add);
        return found.isPresent();
    }

    /** Lets each train in turn take a better or more usual path, until none can. No train's cost rises. */
    public void improveEachTrain(BooleanSupplier mayGoOn) {
        for (boolean changed = true; changed; ) {
            changed = false;
            for (TrainPath old : paths()) {
                Pricer router = instance.router(old.train());
                double price = router.priceOf(old);
                if (price > router.priceOf(instance.alone(old.train())) && mayGoOn.getAsBoolean()) {
                    remove(old.train());
                    Optional<TrainPath> found = insert(old.train(), price);
                    if (found.filter(path -> router.priceOf(path) < price && path.cost() <= old.cost())
                            .isPresent()) {
                        changed = true;
                    } else {
                        found.ifPresent(path -> remove(path.train()));
                        add(old);
                    }
                }
            }
        }
    }

    public static Plan plan(List<TrainPath> paths) {
        return new Plan(paths.stream().map(TrainPath::steps).toList(), TrainPath.totalCost(paths));
    }
}
