package org.trasse.dispatch.measures;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.trasse.dispatch.formulation.StoredLeg;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Cause;
import org.trasse.model.run.Scenario;
import org.trasse.model.run.TakenMeasure;
import org.trasse.model.situation.TrainConstraints;

/** Reads the dispatching measures of one train from the difference between its path and its reference path. */
final class MeasureFinder {
    /** A train that begins at a platform is taken to want it for this long before. */
    private static final int BOARDING_S = 300;

    private final Scenario scenario;
    private final int train;
    private final ProfileSet set;
    private final CauseFinder causes;
    private final List<Taken> taken = new ArrayList<>();

    /** A measure, when it is taken and what it loses. */
    record Taken(
            Measure measure, int timeS, int lostS, @Nullable Cause cause) {}

    private record Halt(String track, int waitS, Step onward) {}

    private MeasureFinder(Scenario scenario, int train, CauseFinder causes) {
        this.scenario = scenario;
        this.train = train;
        set = scenario.set();
        this.causes = causes;
    }

    /** In the order in which the train meets them. What lies behind a train under way is no measure. */
    static List<TakenMeasure> of(Scenario scenario, Plan plan, Occupancy occupancy, int train) {
        var causes = new CauseFinder(scenario, plan, occupancy, train);
        List<BookedStop> stops = scenario.set().trains().get(train).stops();
        List<SectionRun> actual = scenario.sections(plan, train);
        var finder = new MeasureFinder(scenario, train, causes);
        var changes = new ServiceMeasures(scenario, plan, train);
        finder.taken.addAll(changes.atTheStart());
        if (actual.isEmpty()) {
            return finder.described();
        }
        int first = actual.get(0).section();
        List<SectionRun> usual =
                actual.stream().map(run -> scenario.asBooked(train, run)).toList();
        TrainConstraints constraints = scenario.constraints().of(train);

        IntFunction<Optional<Cause>> blocked =
                i -> i < actual.size() ? causes.forLeaving(usual.get(i), actual.get(i)) : Optional.empty();
        if (!constraints.state().isInside()) {
            finder.platform(
                    stops.get(first).point(),
                    actual.get(0).fromTrack(),
                    usual.get(0).fromTrack(),
                    actual.get(0).departure() - BOARDING_S,
                    actual.get(0).departure(),
                    () -> blocked.apply(0));
        }
        int ready = usual.get(0).departure() + scenario.entryDelaysS().get(train);
        int behind = constraints.state().committed().size();
        for (int i = 0;
                i < actual.size();
                behind -= actual.get(i).steps().size(), ready = actual.get(i).end(), i++) {
            int section = i;
            SectionRun run = actual.get(i);
            String from = stops.get(run.section()).point();
            String to = stops.get(run.nextStop()).point();
            int heldS = run.departure()
                    - Math.max(Math.max(ready, causes.readyS(run.section())), constraints.allowedS(usual.get(i)));
            int before = finder.taken.size();
            if (behind <= 0) {
                finder.held(from, heldS, i == 0, run.steps().get(0));
                finder.pace(from, to, run, usual.get(i));
            }
            finder.taken.addAll(changes.skippedOn(run));
            if (behind < run.steps().size()) {
                finder.way(from, to, run, usual.get(i));
                int untilS = i + 1 < actual.size() ? actual.get(i + 1).departure() : run.end();
                Supplier<Optional<Cause>> onTheWay =
                        () -> blocked.apply(section).or(() -> blocked.apply(section + 1));
                finder.platform(to, run.toTrack(), usual.get(i).toTrack(), run.arrival(), untilS, onTheWay);
                finder.charge(before, finder.runningS(run) - finder.runningS(usual.get(i)));
            }
        }
        finder.taken.addAll(changes.atTheEnd());
        return finder.described();
    }

    private List<TakenMeasure> described() {
        return taken.stream()
                .map(each -> describe(scenario.trainName(train), each))
                .toList();
    }

    private TakenMeasure describe(String train, Taken taken) {
        Measure measure = taken.measure();
        Cause cause = taken.cause();
        String reason = cause == null
                ? ", " + measure.withoutCause()
                : cause.kind() == Cause.Kind.TRAIN && !measure.isWait()
                        ? ", to keep clear of " + cause.name()
                        : " " + cause.describe();
        return new TakenMeasure(
                measure.kind(),
                measure.point(),
                measure.text(set),
                train + " " + measure.action(set) + reason + ".",
                measure.details(),
                taken.timeS(),
                taken.lostS(),
                cause);
    }

    private void add(Measure measure, int timeS, int lostS, Optional<Cause> cause) {
        taken.add(new Taken(measure, timeS, lostS, cause.orElse(null)));
    }

    private void held(String point, int heldS, boolean beforeEntry, Step onward) {
        if (heldS > 0) {
            Optional<Cause> cause = causes.forWaiting(onward, heldS);
            add(new Measure.Held(point, heldS, beforeEntry), onward.departure() - heldS, heldS, cause);
        }
    }

    private void way(String from, String to, SectionRun actual, SectionRun usual) {
        Optional<Cause> closure = Obstacles.divertedBy(scenario, train, actual);
        if (closure.isPresent()) {
            add(
                    new Measure.Diverted(from, to, lines(actual), Obstacles.reversals(set, actual)),
                    actual.departure(),
                    0,
                    closure);
        } else if (!lines(actual).equals(lines(usual))) {
            var route = new Measure.OtherRoute(from, to, lines(actual));
            add(route, actual.departure(), 0, causes.forLeaving(usual, actual));
        }
        if (actual.legs().stream().anyMatch(LegOption::wrongTrack)
                && !extend(before ->
                        before instanceof Measure.WrongTrack wrong && wrong.to().equals(from)
                                ? new Measure.WrongTrack(wrong.point(), to)
                                : before)) {
            add(new Measure.WrongTrack(from, to), actual.departure(), 0, causes.forLeaving(usual, actual));
        }
        Map<String, Halt> halts = halts(actual);
        Map<String, Halt> booked = halts(usual);
        halts.forEach((point, halt) -> {
            Halt planned = booked.get(point);
            int arrivalS = halt.onward().departure() - halt.waitS();
            if (planned == null) {
                Optional<Cause> cause = causes.forWaiting(halt.onward(), Math.max(1, halt.waitS()))
                        .or(() -> causes.forLeaving(usual, actual));
                add(new Measure.ExtraHalt(point, halt.track(), halt.waitS()), arrivalS, halt.waitS(), cause);
            } else {
                int leavesS = halt.onward().departure();
                platform(
                        point,
                        halt.track(),
                        planned.track(),
                        arrivalS,
                        leavesS,
                        () -> causes.forLeaving(usual, actual));
                held(point, halt.waitS() - planned.waitS(), false, halt.onward());
            }
        });
        booked.keySet().stream()
                .filter(point -> !halts.containsKey(point))
                .forEach(point -> add(new Measure.NoHalt(point), actual.departure(), 0, Optional.empty()));
    }

    private void platform(
            String point, String track, String usual, int fromS, int toS, Supplier<Optional<Cause>> onTheWay) {
        if (!track.equals(usual)) {
            Optional<Cause> cause = causes.forAvoiding(point, usual, fromS, toS).or(onTheWay);
            add(new Measure.OtherPlatform(point, track, usual), fromS, 0, cause);
        }
    }

    /** The same change of pace over neighbouring sections is one measure. A late train needs no other reason to hurry. */
    private void pace(String from, String to, SectionRun actual, SectionRun usual) {
        boolean faster = actual.pace().compareTo(usual.pace()) > 0;
        if (actual.pace() != usual.pace()
                && !extend(before ->
                        before instanceof Measure.OtherPace pace && pace.to().equals(from) && pace.faster() == faster
                                ? new Measure.OtherPace(pace.point(), to, faster)
                                : before)) {
            boolean notLater = actual.departure() <= usual.departure();
            Optional<Cause> cause = causes.forLeaving(usual, actual)
                    .filter(found -> !faster || (found.kind() == Cause.Kind.TRAIN && notLater));
            add(new Measure.OtherPace(from, to, faster), actual.departure(), 0, cause);
        }
    }

    /** Lets an earlier measure reach further, and says whether one did. */
    private boolean extend(UnaryOperator<Measure> further) {
        List<Taken> before = List.copyOf(taken);
        taken.replaceAll(each -> new Taken(further.apply(each.measure()), each.timeS(), each.lostS(), each.cause()));
        return !taken.equals(before);
    }

    /** Gives a section's longer running time to the first of its measures that has a cause and is no mere wait. */
    private void charge(int first, int longerS) {
        for (int i = first; i < taken.size() && longerS > 0; i++) {
            Taken each = taken.get(i);
            if (each.cause() != null && !(each.measure() instanceof Measure.Held)) {
                taken.set(i, new Taken(each.measure(), each.timeS(), each.lostS() + longerS, each.cause()));
                break;
            }
        }
    }

    private int runningS(SectionRun run) {
        return run.legs().stream()
                .mapToInt(leg -> set.courses().get(leg.profile()).runningS())
                .sum();
    }

    private Map<String, Halt> halts(SectionRun run) {
        Map<String, Halt> halts = new LinkedHashMap<>();
        for (int i = 0; i + 1 < run.legs().size(); i++) {
            int profile = run.legs().get(i).profile();
            if (set.profiles().get(profile).halt()
                    && !run.legs().get(i).reachesStop()
                    && !StoredLeg.reverses(set, run.legs().get(i))) {
                Course course = set.courses().get(profile);
                Step onward = run.steps().get(i + 1);
                int waitS = onward.departure() - run.steps().get(i).departure() - course.runningS();
                halts.put(course.endPoint(), new Halt(course.toTrack(), waitS, onward));
            }
        }
        return halts;
    }

    private List<String> lines(SectionRun run) {
        return run.lines(set).stream().map(String::valueOf).toList();
    }
}
