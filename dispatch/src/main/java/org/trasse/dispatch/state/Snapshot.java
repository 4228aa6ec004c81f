package org.trasse.dispatch.state;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.dispatch.formulation.Forecast;
import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.model.UnknownNames;
import org.trasse.model.orders.ServiceMeasure;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Occupation;
import org.trasse.model.problem.Step;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.Method;
import org.trasse.model.search.NoPlanException;
import org.trasse.model.search.Settings;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Situation;
import org.trasse.model.situation.TrainConstraints;
import org.trasse.model.situation.Update;
import org.trasse.optimizer.Optimizer;
import org.trasse.optimizer.SearchListener;

/**
 * Places the trains of a situation where they are at its current time, which gives the scenario of one run.
 *
 * <p>A train whose position is not given is taken to be on its reference path, as late as is reported. Where that would
 * put it on track that another train or a closure has, or in a deadlock, it is taken to be further
 * back. Positions that are given are never changed.
 */
public final class Snapshot {
    private static final int STEP_BACK_S = 10;

    private static final int MOST_CORRECTIONS = 30;

    /** A train that is let out of a closed line may need this much longer than it would at its fastest. */
    private static final int LETTING_OUT_S = 180;

    private static final Settings FIRST_PLAN = Settings.of(Method.FCFS, 2, 1);

    private final Scenario all;
    private final Map<Integer, Integer> leastDelaysS;
    private final Set<Integer> inferred = new HashSet<>();
    private final int nowS;
    private final TrafficState traffic;
    private final Claims claims;
    private final Map<Integer, List<Occupation>> disturbed = new HashMap<>();
    private final Map<Integer, List<Occupation>> onTime = new HashMap<>();
    private final Set<Integer> gone = new HashSet<>();
    private final List<String> notes = new ArrayList<>();
    private final Scenario scenario;

    /**
     * Places the trains.
     *
     * @param all every train of the profile set
     * @param wanted the numbers of those to take, if they run and have not left; extra trains are always taken
     * @throws UnknownNames by the name of each train whose position is impossible
     */
    public static Snapshot of(Scenario all, ConflictTable conflicts, Situation situation, Collection<Integer> wanted) {
        Map<Integer, Integer> leastDelaysS = new HashMap<>();
        var first = new Snapshot(all, situation, wanted, Map.of());
        Snapshot snapshot = first;
        for (int round = 0; round < MOST_CORRECTIONS; round++) {
            List<Integer> stuck = snapshot.deadlocked(conflicts);
            if (stuck.isEmpty()) {
                return snapshot;
            }
            int train = Collections.min(stuck, Comparator.comparingInt(snapshot::stepBackS));
            leastDelaysS.put(train, snapshot.traffic.entryDelayS(train) + snapshot.stepBackS(train));
            snapshot = new Snapshot(all, situation, wanted, Map.copyOf(leastDelaysS));
        }
        return first;
    }

    private Snapshot(
            Scenario all, Situation situation, Collection<Integer> wanted, Map<Integer, Integer> leastDelaysS) {
        this.leastDelaysS = leastDelaysS;
        this.all = all;
        nowS = situation.nowS();
        traffic = new TrafficState(all, situation);
        claims = new Claims(all, traffic, nowS);
        Set<Integer> taken = new TreeSet<>(wanted);
        Map<Integer, Update.Position> positions = new TreeMap<>();
        situation.updates().stream()
                .filter(update -> nowS == Constraints.NO_TIME || update.knownS() <= nowS)
                .sorted(Comparator.comparingInt(Update::knownS))
                .forEach(update -> {
                    traffic.apply(update);
                    if (update instanceof Update.Report report && report.position() != null) {
                        positions.put(report.train(), report.position());
                    } else if (update instanceof Update.ExtraTrain extra) {
                        taken.add(extra.train());
                    }
                });
        situation.updates().stream()
                .flatMap(update -> update instanceof Update.Report report && !taken.contains(report.train())
                        ? Stream.of(name(report.train()))
                        : Stream.empty())
                .distinct()
                .forEach(name -> notes.add(name + " is reported, but is not among the trains that were asked for"));
        taken.removeIf(train -> !traffic.runs(train));
        if (nowS != Constraints.NO_TIME) {
            placeAll(
                    traffic.withPartners(taken, train -> true).stream()
                            .filter(train -> traffic.constraints(train).runs())
                            .toList(),
                    positions);
        }
        taken.removeAll(gone);
        if (!situation.allowance().measures().contains(ServiceMeasure.CANCEL)) {
            traffic.changes().withoutVehicle().stream()
                    .filter(taken::contains)
                    .forEach(
                            train -> notes.add(
                                    name(train)
                                            + " is taken to get a spare vehicle, since its own is cancelled. With 'allow: [cancel]' it gets none"));
        }
        for (Update update : situation.updates()) {
            if (nowS != Constraints.NO_TIME && update.knownS() > nowS) {
                notes.add("What becomes known at " + all.set().clock().time(update.knownS())
                        + " is not used, because that is after 'now'");
            } else if (update instanceof Update.Report report && gone.contains(report.train())) {
                notes.add(name(report.train()) + " is reported, but has left the area");
            } else if (update instanceof Update.Decision decided) {
                decided.decision().order().trains().stream()
                        .filter(train -> !taken.contains(train))
                        .forEach(train -> notes.add("The decision on an order is not used for " + name(train)
                                + ", which is not among the trains of this run"));
            }
        }
        scenario = traffic.scenario(nowS, traffic.withPartners(taken, train -> true));
    }

    public Scenario scenario() {
        return scenario;
    }

    /** What had to be assumed. */
    public List<String> notes() {
        return notes.stream().distinct().toList();
    }

    /** Of some trains that are proven to block one another, those whose position is only inferred. */
    private List<Integer> deadlocked(ConflictTable conflicts) {
        if (inferred.isEmpty() || disturbed.isEmpty()) {
            return List.of();
        }
        var formulation = new ScenarioFormulation(scenario);
        try {
            formulation.ties().requireAsBooked();
            Optimizer.Outcome first = new Optimizer(FIRST_PLAN)
                    .solve(
                            formulation.problem(),
                            formulation.conflicts(conflicts),
                            SearchListener.NONE,
                            Forecast.start(formulation.problem()),
                            FIRST_PLAN.timeLimitS());
            formulation
                    .ties()
                    .requireKept(formulation.problem(), first.solution().plan());
            return List.of();
        } catch (NoPlanException e) {
            return formulation.numbersOf(e.trains()).stream()
                    .filter(inferred::contains)
                    .toList();
        }
    }

    /** How much later a train must be to be committed to less. */
    private int stepBackS(int train) {
        TrainLocator locator = locator(train);
        int steps = traffic.constraints(train).state().committed().size();
        return IntStream.iterate(STEP_BACK_S, laterS -> laterS + STEP_BACK_S)
                .filter(laterS -> {
                    TrainConstraints.State state = locator.late(traffic.entryDelayS(train) + laterS, false);
                    return state.committed().size() < steps || !state.isInside();
                })
                .findFirst()
                .orElseThrow();
    }

    private void placeAll(List<Integer> trains, Map<Integer, Update.Position> positions) {
        Map<String, String> impossible = new LinkedHashMap<>();
        for (int train : trains.stream().filter(positions::containsKey).toList()) {
            try {
                TrainLocator.Placed placed =
                        locator(train).at(requireNonNull(positions.get(train)), traffic.entryDelayS(train));
                traffic.delay(train, placed.delayS());
                traffic.place(train, placed.state());
            } catch (UnknownNames e) {
                impossible.put(name(train), String.valueOf(e.getMessage()));
            }
        }
        UnknownNames.throwIfAny(impossible);
        List<Integer> given = trains.stream().filter(positions::containsKey).toList();
        given.forEach(this::letOut);
        note(disturbed, closed());
        given.forEach(train -> place(train, traffic.constraints(train).state(), disturbed));
        Set<Integer> formed = traffic.turnarounds().stream()
                .map(Constraints.Turnaround::leaving)
                .collect(Collectors.toSet());
        trains.stream()
                .filter(train -> !positions.containsKey(train) && !formed.contains(train))
                .sorted(Comparator.comparing(train -> traffic.entryDelayS(train) == 0))
                .forEach(train -> infer(train, traffic.entryDelayS(train), false));
        traffic.turnarounds().stream()
                .sorted(Comparator.comparingInt(turn -> all.appearsS(turn.leaving())))
                .forEach(turn -> follow(turn, positions.containsKey(turn.leaving())));
    }

    private List<Occupation> closed() {
        return traffic.closures().stream()
                .flatMap(closure ->
                        closure.blocks().stream().map(block -> new Occupation(block, closure.fromS(), closure.toS())))
                .toList();
    }

    /** A train that is on a closed line, or can no longer stop before it, is let out at the far end. */
    private void letOut(int train) {
        TrainConstraints.State state = traffic.constraints(train).state();
        Map<Integer, List<Occupation>> works = new HashMap<>();
        note(works, closed());
        List<Occupation> needed = new ArrayList<>(claims.occupations(train, state));
        if (!state.committed().isEmpty()
                && !(isFree(works, needed)
                        && claims.wayOn(train, Claims.last(state), way -> isFree(works, way))
                                .isPresent())) {
            claims.wayOn(train, Claims.last(state), way -> true).ifPresent(needed::addAll);
            needed.replaceAll(each -> new Occupation(each.block(), each.fromS(), each.toS() + LETTING_OUT_S));
            for (Constraints.Closure closure : List.copyOf(traffic.closures())) {
                if (TrappedTrains.closesALine(all.set(), closure) && TrappedTrains.meets(closure, needed)) {
                    traffic.closures().remove(closure);
                    traffic.closures().addAll(TrappedTrains.after(closure, closure.fromS(), needed));
                    notes.add(TrappedTrains.note(name(train), closure));
                }
            }
        }
    }

    /** A train that is formed from another has not left before that one has arrived and turned. */
    private void follow(Constraints.Turnaround turn, boolean positionGiven) {
        List<Step> before = traffic.constraints(turn.arriving()).state().committed();
        Step last = before.isEmpty() ? null : before.get(before.size() - 1);
        boolean arrived = last != null && locator(turn.arriving()).isLast(last.leg());
        if (positionGiven && !arrived) {
            throw new UnknownNames(Map.of(
                    name(turn.leaving()),
                    name(turn.leaving()) + " cannot be there: it is formed from " + name(turn.arriving())
                            + ", which has not arrived. Check both."));
        }
        if (last != null && arrived && !positionGiven) {
            int readyS = last.departure()
                    + all.set()
                            .courses()
                            .get(all.set()
                                    .trains()
                                    .get(turn.arriving())
                                    .legs()
                                    .get(last.leg())
                                    .profile())
                            .runningS()
                    + turn.leastS();
            int delayS = Math.max(
                    traffic.entryDelayS(turn.leaving()),
                    readyS
                            - all.sections(all.reference(), turn.leaving())
                                    .get(traffic.constraints(turn.leaving()).firstStop())
                                    .departure());
            if (locator(turn.leaving()).late(delayS, true).isInside()) {
                infer(turn.leaving(), delayS, true);
            }
        }
    }

    private void infer(int train, int reportedS, boolean formed) {
        TrainLocator locator = locator(train);
        int delayS = Math.max(reportedS, leastDelaysS.getOrDefault(train, 0));
        boolean waited = locator.waits().any();
        while (!fits(train, locator.late(delayS, formed), delayS > 0 || waited)) {
            delayS += STEP_BACK_S;
        }
        if (delayS > reportedS) {
            notes.add(name(train) + " is taken to be " + delayS
                    + " s late, because the track where it would be now is not free");
        }
        traffic.delay(train, delayS);
        place(train, locator.late(delayS, formed), delayS > 0 || waited ? disturbed : onTime);
        if (traffic.constraints(train).state().isInside()) {
            inferred.add(train);
        }
    }

    /** Trains on time fit one another, since the reference timetable has no conflict. */
    private boolean fits(int train, TrainConstraints.State state, boolean late) {
        PortionWaits waits = locator(train).waits();
        Predicate<List<Occupation>> free = occupations -> isFree(disturbed, waits.apartFromLeader(occupations))
                && (!late || isFree(onTime, waits.apartFromLeader(occupations)));
        return free.test(claims.occupations(train, state))
                && (state.committed().isEmpty()
                        || claims.wayOn(train, Claims.last(state), free).isPresent());
    }

    private void place(int train, TrainConstraints.State state, Map<Integer, List<Occupation>> taken) {
        traffic.place(train, state);
        PortionWaits waits = locator(train).waits();
        note(taken, waits.apartFromLeader(claims.occupations(train, state)));
        if (!state.committed().isEmpty()) {
            claims.wayOn(train, Claims.last(state), occupations -> isFree(disturbed, occupations))
                    .filter(way -> traffic.entryDelayS(train) > 0)
                    .ifPresent(way -> note(taken, waits.apartFromLeader(way)));
            if (locator(train).isLast(Claims.last(state).leg())
                    && locator(train).clearsAtS(state) <= nowS) {
                gone.add(train);
            }
        }
    }

    private boolean isFree(Map<Integer, List<Occupation>> taken, List<Occupation> occupations) {
        return occupations.stream()
                .noneMatch(own -> taken.getOrDefault(own.block(), List.of()).stream()
                        .anyMatch(other -> own.overlaps(other) && other.toS() > nowS));
    }

    private static void note(Map<Integer, List<Occupation>> taken, List<Occupation> occupations) {
        occupations.forEach(each ->
                taken.computeIfAbsent(each.block(), block -> new ArrayList<>()).add(each));
    }

    private TrainLocator locator(int train) {
        return new TrainLocator(all, train, traffic, nowS);
    }

    private String name(int train) {
        return all.set().trains().get(train).name();
    }
}
