package org.trasse.dispatch.slots;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.model.InputException;
import org.trasse.model.capacity.Slot;
import org.trasse.model.capacity.SlotRequest;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Occupation;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.PlanChecker;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.Solution;
import org.trasse.model.situation.Objective;
import org.trasse.optimizer.Optimizer;
import org.trasse.optimizer.PathFinder;
import org.trasse.optimizer.SearchListener;
import org.trasse.optimizer.WarmStart;

/** Looks for paths for one further train: among the trains of the reference timetable, or else by moving them as little as it can. */
public final class SlotSearch {
    /** Two slots that leave or arrive nearer together than this are much the same, and only the better is offered. */
    private static final int APART_S = 300;

    private final ProfileSet set;
    private final Scenario others;
    private final ScenarioFormulation formulation;
    private final SlotTrain train;
    private final SlotTrain.Window whole;

    /** The timetable's problem, with the further train's profiles after its own, widened by the buffer. */
    private final Problem problem;

    private final IntUnaryOperator profileOf;
    private final Plan reference;

    private record Candidate(SlotTrain.Window window, PathFinder.Found path) {}

    /** @param alone the further train with its profiles, on the same track as the timetable */
    public SlotSearch(Scenario timetable, ProfileSet alone, SlotRequest request) {
        ProfileSet stored = timetable.set();
        set = stored.plus(alone);
        Scenario onTime = Scenario.undisturbed(
                timetable.profileSetId(),
                set.withTrains(stored.trains()),
                timetable.trainNumbers(),
                timetable.reference());
        others = onTime.under(onTime.constraints().with(Objective.STOPS));
        formulation = new ScenarioFormulation(others);
        reference = formulation.ofProblem(timetable.reference());
        train = new SlotTrain(set, set.trains().get(stored.trains().size()));
        whole = new SlotTrain.Window(request.fromS(), request.toS(), request.toS());
        Problem plain = formulation.problem();
        Stream<Profile> widened = set.profiles().stream()
                .skip(stored.profiles().size())
                .map(profile -> widened(profile, request.bufferS()));
        problem = new Problem(
                plain.blocks(),
                Stream.concat(plain.profiles().stream(), widened).toList(),
                plain.trains());
        profileOf =
                profile -> plain.profiles().size() + profile - stored.profiles().size();
    }

    /** The timetable's set with the further train as its last. */
    public ProfileSet set() {
        return set;
    }

    /** The quickest paths that move no other train, the best first. There may be none. */
    public List<Slot> free(int most) {
        var finder = new PathFinder(problem, reference);
        Queue<Candidate> open = new PriorityQueue<>(
                Comparator.<Candidate>comparingDouble(each -> each.path().price())
                        .thenComparingInt(each -> each.window().firstS()));
        Consumer<SlotTrain.Window> search = window -> {
            if (window.firstS() <= window.lastS()) {
                finder.best(train.within(window, whole, profileOf))
                        .ifPresent(path -> open.add(new Candidate(window, path)));
            }
        };
        search.accept(whole);
        List<Slot> slots = new ArrayList<>();
        while (slots.size() < most && !open.isEmpty()) {
            Candidate best = open.remove();
            List<Step> steps = best.path().steps();
            PlanChecker.checked(withTrain(), Plan.of(withTrain(), with(reference, steps)));
            var slot = new Slot(train.run(steps), train.hurriedShare(steps), List.of(), 0, 0);
            slots.add(slot);
            SlotTrain.Window window = best.window();
            search.accept(new SlotTrain.Window(
                    window.firstS(),
                    slot.departureS() - APART_S,
                    Math.min(window.arrivalS(), slot.arrivalS() - APART_S)));
            search.accept(new SlotTrain.Window(slot.departureS() + APART_S, window.lastS(), window.arrivalS()));
        }
        return slots;
    }

    /** The path that delays the other trains least, at all their stops together. */
    public Slot cheapest(Optimizer optimizer, double timeLimitS, SearchListener listener) {
        Problem all = withTrain();
        var start = new WarmStart(with(reference, List.of()), List.of(), List.of());
        Solution solution = optimizer
                .solve(all, ConflictTable.derivedFrom(all), listener, start, timeLimitS)
                .solution();
        List<List<Step>> paths = solution.plan().paths();
        List<Step> steps = paths.get(paths.size() - 1);
        Plan moved = formulation.checked(formulation.stored(
                new Plan(paths.subList(0, paths.size() - 1), solution.plan().cost())));
        List<Leg> legs = all.trains().get(paths.size() - 1).legs();
        Map<Integer, List<Occupation>> taken =
                Occupation.of(
                                steps,
                                step -> all.profiles()
                                        .get(legs.get(steps.get(step).leg()).profile()))
                        .stream()
                        .collect(Collectors.groupingBy(Occupation::block));
        List<Slot.Effect> effects = IntStream.range(0, moved.paths().size())
                .filter(other -> !moved.paths()
                        .get(other)
                        .equals(others.reference().paths().get(other)))
                .mapToObj(other -> effect(other, moved, taken))
                .sorted(Comparator.comparingInt(effect -> -effect.delayS()))
                .toList();
        return new Slot(
                train.run(steps),
                train.hurriedShare(steps),
                effects,
                solution.plan().cost(),
                solution.lowerBound());
    }

    /** Refuses a window that is too short for the train even with the railway to itself. */
    public void requireTime() {
        var empty = new PathFinder(problem.withTrains(List.of()), new Plan(List.of(), 0));
        if (empty.best(train.within(whole, whole, profileOf)).isEmpty()) {
            var endless = new SlotTrain.Window(whole.firstS(), whole.firstS(), Problem.MAX_TIME);
            List<Step> steps = empty.best(train.within(endless, whole, profileOf))
                    .orElseThrow()
                    .steps();
            Slot alone = new Slot(train.run(steps), 0, List.of(), 0, 0);
            throw new InputException("Even with the railway to itself the train needs "
                    + (alone.arrivalS() - alone.departureS() + 59) / 60 + " min, and the window is only "
                    + (whole.arrivalS() - whole.firstS()) / 60 + " min long. Widen it.");
        }
    }

    private Slot.Effect effect(int other, Plan moved, Map<Integer, List<Occupation>> taken) {
        List<Occupation> booked =
                set.occupations(other, others.reference().paths().get(other));
        String place = booked.stream()
                .filter(own ->
                        taken.getOrDefault(own.block(), List.of()).stream().anyMatch(own::overlaps))
                .map(own -> set.blocks().get(own.block()).point())
                .findFirst()
                .orElse("");
        int delayS = others.sections(moved, other).stream()
                .mapToInt(run -> run.arrival() - others.asBooked(other, run).arrival())
                .max()
                .orElse(0);
        Function<List<Occupation>, Set<Integer>> blocks =
                all -> all.stream().map(Occupation::block).collect(Collectors.toSet());
        boolean rerouted = !blocks.apply(booked)
                .equals(blocks.apply(set.occupations(other, moved.paths().get(other))));
        return new Slot.Effect(others.trainName(other), place, Math.max(0, delayS), rerouted);
    }

    private Problem withTrain() {
        return problem.withTrains(
                Stream.concat(problem.trains().stream(), Stream.of(train.within(whole, whole, profileOf)))
                        .toList());
    }

    private static List<List<Step>> with(Plan plan, List<Step> further) {
        return Stream.concat(plan.paths().stream(), Stream.of(further)).toList();
    }

    private static Profile widened(Profile profile, int bufferS) {
        return new Profile(
                "slot " + profile.id(),
                profile.duration(),
                profile.halt(),
                profile.uses().stream()
                        .map(use -> new BlockUse(use.block(), use.from() - bufferS, use.to() + bufferS, use.held()))
                        .toList());
    }
}
