package org.trasse.optimizer.internal.heuristics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Problem;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.path.Obstacles;
import org.trasse.optimizer.internal.path.TrainGraph;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.pricing.Pricer;

/**
 * Moves that change which train goes first at one place, and keep the order elsewhere. Rerouting a whole train gives it
 * the right of way everywhere, so it never finds a plan in which two trains each wait once for the other. Each move
 * returns whether it should be kept.
 */
final class Reordering {
    /** A move may exceed its budget by this much before the left shift, which often wins that back. */
    static final int TOLERANCE_S = 300;

    private static final int HOLDING_TOLERANCE_S = 800;
    private static final int MEAN_LEAD_S = 900;
    private static final int LONGEST_CHAIN = 5;
    private static final int MOST_PASSED = 3;
    private static final double ONE_MORE = 0.3;
    private static final double ALL_THE_WAY = 0.2;

    private final Instance instance;
    private final Schedule schedule;
    private final TentativeMove tentative;
    private final SplittableRandom random;

    Reordering(Instance instance, Schedule schedule, TentativeMove tentative, SplittableRandom random) {
        this.instance = instance;
        this.schedule = schedule;
        this.tentative = tentative;
        this.random = random;
    }

    /** Lets a train pass one that it waited for. The other waits further back, and delays those behind it. */
    boolean pass(int train) {
        int passed = 0;
        do {
            List<Obstacles.Reservation> awaited = awaitedBy(train);
            if (awaited.isEmpty() || !pass(train, any(awaited))) {
                return false;
            }
        } while (++passed < MOST_PASSED && random.nextDouble() < ONE_MORE);
        return tentative.leftShift();
    }

    /** Like {@link #pass}, but reroutes the other train. If that loses too much, it displaces a third, and so on. */
    boolean displace(int first) {
        int train = first;
        int winner = -1;
        for (int left = 1 + random.nextInt(LONGEST_CHAIN); left > 0; left--) {
            int spared = winner;
            List<Obstacles.Reservation> awaited = awaitedBy(train).stream()
                    .filter(reservation -> reservation.owner() != spared)
                    .toList();
            if (awaited.isEmpty() || !displace(train, awaited, (double) left * instance.ticks(TOLERANCE_S))) {
                return false;
            }
            if (tentative.budget() >= 0) {
                break;
            }
            winner = train;
            train = tentative.mostWorsened();
        }
        return tentative.leftShift();
    }

    /** Offers a train a block that another has at that time. The other train is then rerouted. */
    boolean takeTrack(int train) {
        List<Obstacles.Reservation> rivals = rivals(schedule.path(train));
        TrainPath own = tentative.remove(train);
        List<Integer> displaced = new ArrayList<>();
        for (int left = 1 + random.nextInt(2); left > 0 && !rivals.isEmpty(); left--) {
            Obstacles.Reservation rival = any(rivals);
            tentative.removeBetween(rival.owner(), rival.to() - 1, rival.to());
            displaced.add(rival.owner());
            rivals.removeIf(other -> other.owner() == rival.owner());
        }
        return tentative.placeAsWellAs(own)
                && !schedule.path(train).equals(own)
                && placeAll(displaced, instance.ticks(TOLERANCE_S))
                && tentative.leftShift();
    }

    /** A random time before an instant. A move keeps the occupations that have ended by then. */
    int someTimeBefore(int instant) {
        return (int) Math.max(
                Integer.MIN_VALUE, instant + instance.ticks(MEAN_LEAD_S) * StrictMath.log(1 - random.nextDouble()));
    }

    boolean placeAll(List<Integer> trains, double tolerance) {
        return trains.stream().allMatch(train -> tentative.place(train, tolerance));
    }

    private boolean pass(int train, Obstacles.Reservation reservation) {
        TrainPath other = schedule.path(reservation.owner());
        int last = other.occupations().stepTaking(reservation.block(), reservation.from());
        int first = afterSomePlaceToWait(other, last);
        // How far the other must be held shows in the path that the train would take without it.
        TrainPath own = tentative.remove(train);
        schedule.removeBetween(
                other.train(), first == 0 ? Integer.MIN_VALUE : other.occupiesUntil(first - 1), Integer.MAX_VALUE);
        Pricer router = instance.router(train);
        Optional<TrainPath> ahead = router.route(schedule.occupied(), router.priceOf(own));
        schedule.release(other.train());
        schedule.add(other);
        int delay = ahead.filter(path -> takesItSooner(path, reservation))
                .map(path -> delayBehind(path, other, first, last))
                .orElse(0);
        double tolerance = (double) instance.ticks(HOLDING_TOLERANCE_S) + reservation.to() - reservation.from();
        return delay > 0
                && tentative.delay(other.train(), first, delay, tolerance - tentative.excessOf(ahead.orElseThrow()))
                && tentative.place(train, tolerance);
    }

    private boolean displace(int train, List<Obstacles.Reservation> first, double tolerance) {
        List<Integer> displaced = new ArrayList<>();
        List<Obstacles.Reservation> awaited = first;
        do {
            Obstacles.Reservation reservation = any(awaited);
            tentative.removeBetween(
                    reservation.owner(),
                    random.nextDouble() < ALL_THE_WAY ? Integer.MIN_VALUE : someTimeBefore(reservation.from()),
                    Integer.MAX_VALUE);
            displaced.add(random.nextInt(displaced.size() + 1), reservation.owner());
            tentative.improve(train);
            awaited = awaitedBy(train).stream()
                    .filter(each -> schedule.has(each.owner()))
                    .toList();
        } while (!awaited.isEmpty() && random.nextDouble() < ONE_MORE);
        if (!placeAll(displaced, tolerance)) {
            return false;
        }
        if (!awaitedBy(train).isEmpty()) {
            tentative.improve(train);
        }
        return true;
    }

    private static boolean takesItSooner(TrainPath path, Obstacles.Reservation reservation) {
        return path.occupations().next(reservation.block(), reservation.from()).stream()
                .allMatch(index -> path.occupations().from(index) < reservation.to());
    }

    /** How much later a train must begin some of its steps to be behind another on all their blocks. */
    private int delayBehind(TrainPath ahead, TrainPath other, int first, int last) {
        long delay = 0;
        long waited = 0;
        for (int step = first; step <= last; waited += other.waitAfter(step), step++) {
            for (BlockUse use :
                    instance.graph(other.train()).profile(other.leg(step)).uses()) {
                int from = other.departure(step) + use.from();
                OptionalInt index = ahead.occupations().next(use.block(), from);
                delay = index.isEmpty()
                        ? delay
                        : Math.max(delay, waited + ahead.occupations().to(index.getAsInt()) - from);
            }
        }
        return (int) Math.min(Problem.MAX_TIME, delay);
    }

    private int afterSomePlaceToWait(TrainPath path, int last) {
        int step = afterAPlaceToWait(path, last);
        return step > 0 && random.nextBoolean() ? afterSomePlaceToWait(path, step - 1) : step;
    }

    /** The last step up to a given one that follows a halt with a choice of legs, or else the first step. */
    private int afterAPlaceToWait(TrainPath path, int last) {
        TrainGraph graph = instance.graph(path.train());
        int step = last;
        while (step > 0
                && !(graph.profile(path.leg(step - 1)).halt()
                        && options(path, step - 1).size() > 1)) {
            step--;
        }
        return step;
    }

    /** The reservations of other trains on the legs that a train could take instead of its own. */
    private List<Obstacles.Reservation> rivals(TrainPath path) {
        List<Obstacles.Reservation> rivals = new ArrayList<>();
        for (int step = 0; step < path.length(); step++) {
            for (int leg : options(path, step)) {
                for (BlockUse use : leg == path.leg(step)
                        ? List.<BlockUse>of()
                        : instance.graph(path.train()).profile(leg).uses()) {
                    int until = path.departure(step) + use.to() + (use.held() ? path.waitAfter(step) : 0);
                    rivals.addAll(schedule.occupied().during(use.block(), path.departure(step) + use.from(), until));
                }
            }
        }
        rivals.removeIf(reservation -> reservation.owner() == path.train());
        return rivals;
    }

    private List<Integer> options(TrainPath path, int step) {
        TrainGraph graph = instance.graph(path.train());
        return step == 0 ? graph.train().start() : graph.leg(path.leg(step - 1)).next();
    }

    private List<Obstacles.Reservation> awaitedBy(int train) {
        return schedule.occupied().awaitedBy(schedule.path(train));
    }

    private Obstacles.Reservation any(List<Obstacles.Reservation> reservations) {
        return reservations.get(random.nextInt(reservations.size()));
    }
}
