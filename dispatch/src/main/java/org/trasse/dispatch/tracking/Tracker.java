package org.trasse.dispatch.tracking;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.trasse.dispatch.formulation.RouteSetting;
import org.trasse.dispatch.horizon.TrainMovements;
import org.trasse.dispatch.state.TrafficState;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Contradiction;
import org.trasse.model.situation.Passing;
import org.trasse.model.situation.TrainConstraints;
import org.trasse.model.situation.Update;

/**
 * Keeps the path of each train in line with what is reported of it. Without a report, a train is taken to follow the last plan.
 *
 * <p>What a sighting says has happened is applied once, because a train may afterwards have been held where no feed sees it. What
 * it says has not happened yet is applied in every cycle, since the path goes on without the train.
 */
final class Tracker {
    /** For this long, a report that a train has not left is taken to be still true. */
    private static final int STILL_THERE_S = 15;

    /** A train that is short of the place where it should be so long after its start is taken not to have started. */
    private static final int PULLING_OUT_S = 60;

    private final TrainMovements movements;
    private final Scenario all;
    private final TrafficState traffic;
    private final Consumer<Contradiction> contradictions;
    private final Map<Integer, Update.Sighting> sightings = new HashMap<>();
    private final Set<Integer> moved = new TreeSet<>();

    Tracker(TrainMovements movements, Consumer<Contradiction> contradictions) {
        this.movements = movements;
        this.contradictions = contradictions;
        all = movements.all();
        traffic = movements.traffic();
    }

    /** Applies the updates of a cycle, once the trains have moved on to its time. */
    void correct(List<Update> updates, List<String> notes) {
        Map<Integer, TrainConstraints.State> reported = new HashMap<>();
        Set<Integer> sighted = new HashSet<>();
        for (Update update : updates) {
            if (update instanceof Update.OfTrain own) {
                reported.putIfAbsent(
                        own.train(), traffic.constraints(own.train()).state());
                // A report is taken in full, also where it bears on what the train was thought to have behind it.
                boolean endsOnItsWay = update instanceof Update.Cancellation
                        && lastSeen(own.train()).isPresent();
                traffic.place(
                        own.train(),
                        endsOnItsWay ? requireNonNull(reported.get(own.train())) : TrainConstraints.State.OUTSIDE);
            }
            if (update instanceof Update.Sighting sighting) {
                sightings.put(sighting.train(), sighting);
                sighted.add(sighting.train());
            }
            (update instanceof Update.Works works ? movements.afterTrappedTrains(works, notes) : Stream.of(update))
                    .forEach(traffic::apply);
        }
        for (int train = 0; train < traffic.size(); train++) {
            if (traffic.runs(train) && traffic.constraints(train).runs()) {
                Optional<TrainConstraints.State> before = Optional.ofNullable(reported.get(train));
                if (before.isPresent()) {
                    traffic.place(train, before.get());
                }
                correct(train, before.isPresent(), sighted.contains(train));
            } else {
                movements.follow(train, List.of());
                traffic.place(train, TrainConstraints.State.OUTSIDE);
            }
        }
    }

    /** The trains that are not where the last plan has them. */
    Set<Integer> moved() {
        return moved;
    }

    /** The furthest place at which a train has really been. */
    Optional<Passing> lastSeen(int train) {
        return Stream.ofNullable(sightings.get(train))
                .filter(Update.Sighting::seen)
                .flatMap(sighting -> sighting.passings().stream())
                .filter(Passing::hasHappened)
                .max(Passing.RUNNING_ORDER);
    }

    /** Whether a train has been seen on the run of one of its steps, or beyond. */
    boolean isSeenAt(int train, int step) {
        TimedPath path = path(train);
        return lastSeen(train)
                .filter(seen -> path.timeAt(seen).isPresent() && path.stepAt(seen) >= path.runStart(step))
                .isPresent();
    }

    TimedPath path(int train) {
        return new TimedPath(all.set(), all.set().trains().get(train), movements.path(train));
    }

    /** Takes a train to have set out on the run of a step so much later. */
    void holdBack(int train, int step, int byS) {
        move(train, path(train).later(step, byS));
    }

    /** Takes a train that is inside the area to be committed to one run less, or not to have come to its first platform yet. */
    void stepBack(int train) {
        TimedPath path = path(train);
        int committed = traffic.constraints(train).state().committed().size();
        int appearsS = path.steps().get(0).departure() - RouteSetting.leadS(all.set(), path.option(0), false);
        holdBack(
                train,
                Math.max(0, committed - 1),
                Math.max(
                        0,
                        committed == 0
                                ? movements.nowS() + 1 - appearsS
                                : path.unsetAfterS(committed - 1, movements.nowS())));
    }

    void move(int train, TimedPath path) {
        movements.follow(train, path.steps());
        traffic.place(train, path.stateAt(movements.nowS()));
        moved.add(train);
    }

    private void correct(int train, boolean reported, boolean sighted) {
        List<Passing> passings = Stream.ofNullable(sightings.get(train))
                .flatMap(each -> each.passings().stream())
                .toList();
        List<Step> before = movements.path(train);
        boolean due = all.appearsS(train) + traffic.entryDelayS(train) <= movements.nowS();
        if (before.isEmpty() && !due && passings.stream().noneMatch(Passing::hasHappened)) {
            return;
        }
        TimedPath path = before.isEmpty() || reported ? rerouted(train) : path(train);
        for (Passing passing : sighted ? passings : List.<Passing>of()) {
            int byS = passing.hasHappened()
                    ? passing.correctionS(path.timeAt(passing).orElse(passing.latestS()))
                    : 0;
            if (byS != 0) {
                int step = path.stepAt(passing);
                path = byS > 0 ? path.later(step, byS) : path.earlier(step, -byS, leg -> allowedS(train, leg));
            }
        }
        for (Passing passing : stillAhead(train, passings)) {
            path = notBefore(train, path, passing);
        }
        if (!path.steps().equals(before)) {
            move(train, path);
        }
        if (lastSeen(train).isPresent()) {
            int enteredS = Math.min(movements.nowS(), path.steps().get(0).departure());
            traffic.delay(
                    train,
                    Math.max(
                            0,
                            enteredS - bookedS(train, traffic.constraints(train).firstStop())));
        }
    }

    /** A track that it has no profile to reach, beside its other tracks, is left to the plan. */
    private TimedPath rerouted(int train) {
        var nearest = new NearestPath(all, train, traffic.constraints(train));
        List<Step> before = movements.path(train);
        if (!before.isEmpty() && nearest.fits(before)) {
            return path(train);
        }
        NavigableMap<Integer, Integer> delaysS = new TreeMap<>(Map.of(0, traffic.entryDelayS(train)));
        SectionRun.of(all.set(), all.set().trains().get(train), before)
                .forEach(run -> delaysS.put(run.section(), run.departure() - bookedS(train, run.section())));
        Map<Integer, Integer> kept = new HashMap<>();
        before.forEach(step -> kept.put(step.leg(), step.departure()));
        if (before.isEmpty()) {
            all.reference()
                    .paths()
                    .get(train)
                    .forEach(step -> kept.put(step.leg(), step.departure() + traffic.entryDelayS(train)));
        }
        TimedPath path = nearest.to(kept, delaysS);
        for (int stop : nearest.stopsOffTrack(path.steps())) {
            TrainConstraints own = traffic.constraints(train);
            contradictions.accept(new Contradiction(
                    all.trainName(train),
                    all.trainName(train) + " is reported for track "
                            + own.tracks().get(stop) + " at "
                            + all.set().nameOf(path.train().stops().get(stop).point())
                            + ", which it has no way to reach. Its track there is left to the plan."));
            traffic.constrain(train, own.with(Map.of(), Map.of(stop, "")));
        }
        return path;
    }

    /** The times before which the train is not at the places beyond the last where it was seen. */
    private List<Passing> stillAhead(int train, List<Passing> passings) {
        TrainConstraints own = traffic.constraints(train);
        Passing entry = Passing.departure(
                own.firstStop(), bookedS(train, own.firstStop()) + traffic.entryDelayS(train), Leg.NEVER);
        Optional<Passing> seen = lastSeen(train);
        return Stream.of(
                        Stream.of(entry).filter(unused -> passings.stream().noneMatch(Passing::hasHappened)),
                        passings.stream().filter(passing -> !passing.hasHappened()),
                        own.departuresS().entrySet().stream()
                                .map(hold -> Passing.departure(hold.getKey(), hold.getValue(), Leg.NEVER)))
                .flatMap(some -> some)
                .filter(passing -> seen.isEmpty() || Passing.RUNNING_ORDER.compare(passing, seen.get()) > 0)
                .sorted(Passing.RUNNING_ORDER)
                .toList();
    }

    /** Moves only what the train is thought to be committed to, because the next plan decides the rest. */
    private TimedPath notBefore(int train, TimedPath path, Passing passing) {
        int nowS = movements.nowS();
        int byS = passing.earliestS() - path.timeAt(passing).orElse(passing.earliestS());
        if (byS <= 0) {
            return path;
        }
        int first = path.runStart(path.stepAt(passing));
        TrainConstraints.State state = path.stateAt(nowS);
        if (first >= state.committed().size() && !(first == 0 && state.isInside())) {
            return path;
        }
        Optional<Passing> seen = lastSeen(train)
                .filter(last -> path.timeAt(last).isPresent() && path.runStart(path.stepAt(last)) == first);
        if (seen.isPresent()) {
            // However slow it is, it does not go back behind a place where it has been.
            return path.later(
                    first,
                    Math.max(0, Math.min(byS, nowS - path.timeAt(seen.get()).orElseThrow())));
        }
        // A train that should have left and is still there has not been given its route, so that is open again.
        boolean overdue = path.steps().get(first).departure() <= nowS
                && path.timeAt(passing).orElseThrow() - path.steps().get(first).departure() <= PULLING_OUT_S
                && passing.earliestS() + STILL_THERE_S > nowS;
        return path.later(first, overdue ? Math.max(byS, path.unsetAfterS(first, nowS)) : byS);
    }

    private int allowedS(int train, int leg) {
        LegOption option = all.set().trains().get(train).legs().get(leg);
        return option.leavesStop() ? bookedS(train, option.section()) : Constraints.NO_TIME;
    }

    private int bookedS(int train, int stop) {
        return all.section(all.reference(), train, stop).departure();
    }
}
