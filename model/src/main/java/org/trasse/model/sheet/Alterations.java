package org.trasse.model.sheet;

import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.orders.Siding;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.RunOutcome;
import org.trasse.model.run.Scenario;
import org.trasse.model.run.TakenMeasure;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.TrainConstraints;

/** Reads the diversions, short turns, cancellations and skipped stops from a run. */
public final class Alterations {
    private final Scenario scenario;
    private final Plan plan;
    private final ProfileSet set;

    private Alterations(Scenario scenario, Plan plan) {
        this.scenario = scenario;
        this.plan = plan;
        set = scenario.set();
    }

    /** In the order of time. The run of a problem file has none. */
    public static List<Alteration> of(RunOutcome run) {
        Scenario scenario = run.input().railway().orElse(null);
        if (scenario == null) {
            return List.of();
        }
        var reader = new Alterations(scenario, run.solution().plan());
        Stream<Alteration> diversions = IntStream.range(0, run.trains().size())
                .boxed()
                .flatMap(train ->
                        reader.diversions(train, run.trains().get(train).measures()));
        Stream<Alteration> changes = scenario.constraints().services().changes().stream()
                .map(change -> change instanceof ServiceChange.End end
                        ? reader.end(end)
                        : reader.skip((ServiceChange.SkippedStops) change));
        return Stream.concat(diversions, changes)
                .sorted(Comparator.comparingInt(Alteration::timeS))
                .toList();
    }

    /** The measures say which of a train's runs are diversions. Each is timed at the departure. */
    private Stream<Alteration> diversions(int train, List<TakenMeasure> measures) {
        return measures.stream()
                .filter(measure -> measure.kind().equals(Alteration.Kind.DIVERTED.toString()))
                .flatMap(measure ->
                        scenario.sections(plan, train).stream().filter(run -> run.departure() == measure.timeS()))
                .map(run -> onTheWay(Alteration.Kind.DIVERTED, train, run, mainPlace(train, run), List.of()));
    }

    private Alteration skip(ServiceChange.SkippedStops skip) {
        SectionRun run = scenario.section(plan, skip.train(), skip.stop());
        return onTheWay(
                Alteration.Kind.SKIPPED_STOP,
                skip.train(),
                run,
                "",
                calls(skip.train(), skip.stop() + 1, skip.toStop() - 1));
    }

    private static Alteration onTheWay(
            Alteration.Kind kind, int train, SectionRun run, String via, List<Integer> lostStops) {
        OptionalInt none = OptionalInt.empty();
        return new Alteration(
                kind, train, run.section(), run.nextStop(), run.departure(), via, none, "", none, lostStops);
    }

    /** A train still calls where it ends, and where it is taken over. */
    private Alteration end(ServiceChange.End end) {
        int train = end.train();
        Constraints constraints = scenario.constraints();
        boolean runs = constraints.of(train).runs();
        OptionalInt resumes = scenario.secondPartOf(train).stream()
                .mapToObj(constraints::of)
                .filter(TrainConstraints::runs)
                .mapToInt(TrainConstraints::firstStop)
                .findFirst();
        int toStop = resumes.orElse(
                constraints.unsettled().of(scenario.wholeOf(train)).lastStop());
        Siding siding = end.siding();
        return new Alteration(
                end instanceof ServiceChange.ShortTurn ? Alteration.Kind.SHORT_TURNED : Alteration.Kind.CANCELLED,
                train,
                end.stop(),
                toStop,
                runs
                        ? scenario.arrivalS(plan, train, end.stop())
                        : scenario.section(scenario.reference(), train, end.stop())
                                .departure(),
                "",
                end instanceof ServiceChange.ShortTurn turn ? OptionalInt.of(turn.onto()) : OptionalInt.empty(),
                siding == null ? "" : siding.track(),
                end instanceof ServiceChange.Cancellation cancellation ? cancellation.untilS() : OptionalInt.empty(),
                calls(train, end.stop() + (runs ? 1 : 0), toStop - (resumes.isPresent() ? 1 : 0)));
    }

    private List<Integer> calls(int train, int firstStop, int lastStop) {
        List<BookedStop> stops = set.trains().get(train).stops();
        return IntStream.rangeClosed(firstStop, lastStop)
                .filter(stop -> stops.get(stop).calls())
                .boxed()
                .toList();
    }

    /** People know a diversion by a large station that lies well away from both its ends. */
    private String mainPlace(int train, SectionRun run) {
        Set<String> booked = distancesM(scenario.asBooked(train, run)).keySet();
        Map<String, Integer> others = distancesM(run);
        others.keySet().removeAll(booked);
        IntSummaryStatistics extent =
                others.values().stream().mapToInt(Integer::intValue).summaryStatistics();
        return others.entrySet().stream()
                .max(Comparator.comparingDouble(place -> size(place.getKey())
                        * Math.sqrt(1000.0
                                + Math.min(place.getValue() - extent.getMin(), extent.getMax() - place.getValue()))))
                .map(Map.Entry::getKey)
                .orElse("");
    }

    /** A station counts by its tracks and by the calls that are booked there. */
    private double size(String point) {
        long calls = set.trains().stream()
                .filter(train -> !train.isSecondPart())
                .flatMap(train -> train.stops().stream())
                .filter(stop -> stop.calls() && stop.point().equals(point))
                .count();
        return 1 + set.tracksAt(point).size() + Math.sqrt((double) calls);
    }

    /** The points of a run, and how far along it each lies. */
    private Map<String, Integer> distancesM(SectionRun run) {
        Map<String, Integer> distancesM = new LinkedHashMap<>();
        int startM = 0;
        for (LegOption leg : run.legs()) {
            Course course = set.courses().get(leg.profile());
            for (Course.Waypoint at : course.waypoints()) {
                distancesM.putIfAbsent(at.point(), startM + at.distanceM());
            }
            startM += course.lengthM();
        }
        return distancesM;
    }
}
