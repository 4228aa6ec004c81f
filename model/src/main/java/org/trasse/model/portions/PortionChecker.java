package org.trasse.model.portions;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.PortionTie;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.TrainConstraints;

/**
 * Checks the joins and splits of a stored plan from tracks and times alone. It knows nothing of the virtual blocks by
 * which the problem ties portions, so a fault in those cannot hide here. What has happened, or what the situation
 * dictates, is not held against the plan.
 */
public final class PortionChecker {
    private final Scenario scenario;
    private final Plan plan;
    private final PortionTie tie;
    private final List<String> violations = new ArrayList<>();

    /** @param settled whether the train is committed to it */
    private record Event(int train, boolean arrival, int timeS, String track, boolean settled) {}

    private PortionChecker(Scenario scenario, Plan plan, PortionTie tie) {
        this.scenario = scenario;
        this.plan = plan;
        this.tie = tie;
    }

    /** The rules that the plan breaks; empty for a valid plan. */
    public static List<String> violations(Scenario scenario, Plan stored) {
        return Tied.in(scenario).stream()
                .flatMap(tie -> new PortionChecker(scenario, stored, tie).check().stream())
                .toList();
    }

    /** Returns the plan if it is valid. */
    public static Plan checked(Scenario scenario, Plan stored) {
        List<String> violations = violations(scenario, stored);
        if (!violations.isEmpty()) {
            throw new IllegalStateException("The plan is invalid: " + String.join("; ", violations));
        }
        return stored;
    }

    private List<String> check() {
        List<Event> events = Stream.concat(events(tie.leader()).stream(), events(tie.portion()).stream())
                .toList();
        Optional<Event> arrival = find(events, tie.isJoin() ? tie.portion() : tie.leader(), true);
        Optional<Event> departure = find(events, tie.isJoin() ? tie.leader() : tie.portion(), false);
        if (arrival.isEmpty() || departure.isEmpty()) {
            fail("one of the two does not come");
        } else if (!arrival.get().track().equals(departure.get().track())) {
            if (!isDictated(events, tie.leader()) || !isDictated(events, tie.portion())) {
                fail("they use tracks " + arrival.get().track() + " and "
                        + departure.get().track());
            }
        } else if (!departure.get().settled()
                || departure.get().timeS() >= arrival.get().timeS()) {
            checkTimes(events);
            checkPlatform(events, arrival.get().track());
        }
        return violations;
    }

    private void checkTimes(List<Event> events) {
        int readyS = events.stream()
                        .filter(Event::arrival)
                        .mapToInt(Event::timeS)
                        .max()
                        .orElseThrow()
                + tie.kind().workS();
        for (Event event : events) {
            if (!event.arrival() && !event.settled() && event.timeS() < readyS) {
                fail(scenario.trainName(event.train()) + " leaves " + (readyS - event.timeS()) + " s before they are "
                        + (tie.isJoin() ? "coupled" : "uncoupled"));
            }
        }
    }

    private void checkPlatform(List<Event> events, String track) {
        IntSummaryStatistics stay = events.stream().mapToInt(Event::timeS).summaryStatistics();
        int fromS = Math.max(stay.getMin(), scenario.constraints().nowS() + 1);
        List<Integer> blocks =
                scenario.set().tracksAt(tie.point(scenario.set())).getOrDefault(track, List.of());
        for (int train = 0; train < plan.paths().size() && fromS < stay.getMax(); train++) {
            if (!tie.involves(train) && runsOver(train, blocks, fromS, stay.getMax())) {
                fail(scenario.trainName(train) + " uses track " + track + " in between");
            }
        }
    }

    /** How long a train stands before its first departure and after its last arrival is left to the plan checker. */
    private boolean runsOver(int train, List<Integer> blocks, int fromS, int toS) {
        List<Step> path = plan.paths().get(train);
        if (path.isEmpty() || path.get(0).departure() >= toS) {
            return false;
        }
        List<SectionRun> runs = scenario.sections(plan, train);
        int beginS = Math.max(fromS, runs.get(0).departure());
        int endS = Math.min(toS, runs.get(runs.size() - 1).arrival());
        return beginS < endS
                && scenario.set().occupations(train, path).stream()
                        .anyMatch(each -> blocks.contains(each.block()) && each.fromS() < endS && beginS < each.toS());
    }

    private List<Event> events(int train) {
        List<Step> committed = scenario.constraints().of(train).state().committed();
        List<Event> events = new ArrayList<>();
        for (SectionRun run : scenario.sections(plan, train)) {
            int last = run.steps().size() - 1;
            if (run.legs().get(last).nextStop() == tie.stopOf(train)) {
                boolean settled = committed.contains(run.steps().get(last));
                events.add(new Event(train, true, run.arrival(), run.toTrack(), settled));
            }
            if (run.section() == tie.stopOf(train)) {
                boolean settled = committed.contains(run.steps().get(0));
                events.add(new Event(train, false, run.departure(), run.fromTrack(), settled));
            }
        }
        return events;
    }

    private boolean isDictated(List<Event> events, int train) {
        TrainConstraints constraints = scenario.constraints().of(train);
        return constraints.tracks().containsKey(tie.stopOf(train))
                || (tie.stopOf(train) == constraints.firstStop()
                        && constraints.state().isInside())
                || events.stream().anyMatch(event -> event.train() == train && event.settled());
    }

    private static Optional<Event> find(List<Event> events, int train, boolean arrival) {
        return events.stream()
                .filter(event -> event.train() == train && event.arrival() == arrival)
                .findFirst();
    }

    private void fail(String what) {
        violations.add("at " + tie.describe(scenario.set()) + ", " + what);
    }
}
