package org.trasse.optimizer.internal.heuristics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.trasse.model.problem.Precedence;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.instance.Partners;
import org.trasse.optimizer.internal.path.Obstacles;
import org.trasse.optimizer.internal.path.Occupations;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.pricing.Pricer;

/**
 * Finds paths for {@link Partners} together. It routes them one after another. One that does not fit to those before it
 * is routed as if they would wait, and in the next pass they do. Times only rise, so the passes end when all fit. This
 * is tried for several choices of the first train that bind the others, such as a common track.
 */
final class JointRouting {
    private static final int MOST_PASSES = 40;
    private static final int MOST_CHOICES = 4;

    private final Instance instance;
    private final Partners partners;
    private final Obstacles occupied;
    private final List<Integer> trains;

    /** What the first train is no longer to take, because it has been tried. */
    private final Set<Integer> tried = new TreeSet<>();

    private JointRouting(Instance instance, Obstacles occupied, List<Integer> trains) {
        this.instance = instance;
        this.occupied = occupied;
        partners = instance.partners();
        this.trains = trains.stream()
                .sorted(Comparator.comparingInt(
                        train -> exclusions(instance.alone(train)).size()))
                .toList();
    }

    /** Paths whose prices exceed those of the trains alone by at most {@code mostExcess} in all. */
    static Optional<List<TrainPath>> find(
            Instance instance, Obstacles occupied, List<Integer> trains, double mostExcess) {
        return new JointRouting(instance, occupied, trains).best(mostExcess);
    }

    /** Whether a path gets round a precedence by waiting until it is over. */
    static boolean evades(Instance instance, TrainPath path) {
        TrainPath alone = instance.alone(path.train());
        return path.departure(path.length() - 1) - alone.departure(alone.length() - 1) > Precedence.REACH_S;
    }

    private Optional<List<TrainPath>> best(double mostExcess) {
        Optional<List<TrainPath>> best = Optional.empty();
        double cap = mostExcess;
        for (int choice = 0; choice < MOST_CHOICES; choice++) {
            Optional<TrainPath> first = route(trains.get(0), obstaclesFor(trains.get(0), Map.of()), cap);
            Optional<List<TrainPath>> found =
                    first.isEmpty() ? Optional.empty() : new Attempt(trains, false, cap, Map.of()).run(first.get());
            if (found.isPresent() && (best.isEmpty() || excess(found.get()) < cap)) {
                best = found;
                cap = excess(found.get());
            }
            if (first.isEmpty() || excess(List.of(first.get())) >= cap || !tried.addAll(exclusions(first.get()))) {
                break;
            }
        }
        return best;
    }

    /**
     * The passes for one choice. At first the partners ignore one another on real track, where each would only be pushed
     * back. If they are still in each other's way once the precedences hold, either may have to go first there.
     */
    private final class Attempt {
        private final List<Integer> order;
        private final boolean mindsTrack;
        private final double cap;

        /** For each block that partners wait for, the latest that its holder has needed it. */
        private final Map<Integer, Obstacles.Reservation> awaited;

        Attempt(List<Integer> order, boolean mindsTrack, double cap, Map<Integer, Obstacles.Reservation> awaited) {
            this.order = order;
            this.mindsTrack = mindsTrack;
            this.cap = cap;
            this.awaited = new TreeMap<>(awaited);
        }

        Optional<List<TrainPath>> run(TrainPath first) {
            List<TrainPath> paths = new ArrayList<>(List.of(first));
            note(first);
            for (int pass = 0; pass < MOST_PASSES; pass++) {
                Map<Integer, Obstacles.Reservation> before = Map.copyOf(awaited);
                boolean fit = true;
                for (int train : order.subList(paths.size(), order.size())) {
                    double left = cap - excess(paths);
                    Optional<TrainPath> path =
                            fit ? route(train, beside(train, paths, (other, block) -> true), left) : Optional.empty();
                    fit = path.isPresent();
                    if (!fit && !paths.isEmpty()) {
                        path = route(train, beside(train, paths, this::isMinded), left);
                    }
                    if (path.isEmpty()) {
                        return Optional.empty();
                    }
                    paths.add(path.get());
                    note(path.get());
                }
                if (fit) {
                    return Optional.of(paths);
                }
                if (pass > 0 && awaited.equals(before)) {
                    return mindsTrack ? Optional.empty() : inEitherOrder(paths);
                }
                paths.clear();
            }
            return Optional.empty();
        }

        private Optional<List<TrainPath>> inEitherOrder(List<TrainPath> paths) {
            List<Integer> reversed = new ArrayList<>(order);
            Collections.reverse(reversed);
            Optional<List<TrainPath>> one = new Attempt(reversed, true, cap, awaited).run(paths.get(paths.size() - 1));
            double left = one.map(JointRouting.this::excess).orElse(cap);
            return new Attempt(order, true, left, awaited).run(paths.get(0)).or(() -> one);
        }

        private boolean isMinded(int train, int block) {
            return partners.isVirtual(block) ? partners.excludes(train, block) : mindsTrack;
        }

        private Obstacles beside(int train, List<TrainPath> paths, BiPredicate<Integer, Integer> minded) {
            Obstacles obstacles = obstaclesFor(train, awaited);
            for (TrainPath path : paths) {
                Occupations own = path.occupations();
                for (int i = 0; i < own.size(); i++) {
                    if (minded.test(path.train(), own.block(i))) {
                        obstacles.reserve(own.block(i), own.from(i), own.to(i), path.train());
                    }
                }
            }
            return obstacles;
        }

        private void note(TrainPath path) {
            Occupations own = path.occupations();
            for (int i = 0; i < own.size(); i++) {
                if (partners.isAwaited(path.train(), own.block(i))) {
                    awaited.merge(
                            own.block(i),
                            new Obstacles.Reservation(own.block(i), own.from(i), own.to(i), path.train()),
                            (old, next) -> next.to() > old.to() ? next : old);
                }
            }
        }
    }

    private Obstacles obstaclesFor(int train, Map<Integer, Obstacles.Reservation> awaited) {
        Obstacles obstacles = occupied.copy();
        awaited.values().stream().filter(each -> each.owner() != train).forEach(obstacles::reserve);
        if (train == trains.get(0)) {
            int timeS = instance.alone(train).departure(0);
            tried.forEach(block -> obstacles.reserve(block, timeS, timeS + Precedence.REACH_S, Obstacles.NOBODY));
        }
        return obstacles;
    }

    private Optional<TrainPath> route(int train, Obstacles obstacles, double mostExcess) {
        TrainPath alone = instance.alone(train);
        Pricer router = instance.router(train);
        return mostExcess >= 0 && obstacles.admits(alone)
                ? Optional.of(alone)
                : router.route(obstacles, router.priceOf(alone) + mostExcess).filter(path -> !evades(instance, path));
    }

    private List<Integer> exclusions(TrainPath path) {
        Occupations own = path.occupations();
        return IntStream.range(0, own.size())
                .map(own::block)
                .filter(block -> partners.excludes(path.train(), block))
                .boxed()
                .toList();
    }

    private double excess(List<TrainPath> paths) {
        return paths.stream()
                .mapToDouble(path -> instance.router(path.train()).priceOf(path)
                        - instance.router(path.train()).priceOf(instance.alone(path.train())))
                .sum();
    }
}
