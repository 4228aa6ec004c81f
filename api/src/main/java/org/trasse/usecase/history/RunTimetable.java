package org.trasse.usecase.history;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.trasse.model.analysis.StopTime;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.TrainConstraints;

/** Lists the stops of a run's trains. A second part continues its train, and a stop that is no longer made keeps its place. */
final class RunTimetable {
    private static final StopTime.At NOWHERE = new StopTime.At("", OptionalInt.empty(), OptionalInt.empty());

    private RunTimetable() {}

    static List<Runs.Call> of(Scenario scenario, Plan plan) {
        return IntStream.range(0, plan.paths().size())
                .filter(train -> scenario.wholeOf(train) == train)
                .boxed()
                .flatMap(train -> of(scenario, plan, train).stream())
                .toList();
    }

    private static List<Runs.Call> of(Scenario scenario, Plan plan, int train) {
        String name = scenario.trainName(train);
        TrainConstraints booked = scenario.constraints().unsettled().of(train);
        Map<Integer, List<Runs.Call>> byStop = new TreeMap<>();
        Set<Integer> passed = new HashSet<>();
        for (int part : IntStream.concat(IntStream.of(train), scenario.secondPartOf(train).stream())
                .toArray()) {
            List<SectionRun> runs = scenario.sections(plan, part);
            List<StopTime> times = StopTime.of(scenario, plan, part);
            for (int i = 0; i < times.size(); i++) {
                int stop = i == 0 ? runs.get(0).section() : runs.get(i - 1).nextStop();
                Runs.Change change = i == 0 && stop > booked.firstStop()
                        ? Runs.Change.BEGINS
                        : i == runs.size() && stop < booked.lastStop() ? Runs.Change.ENDS : null;
                byStop.computeIfAbsent(stop, key -> new ArrayList<>()).add(new Runs.Call(name, times.get(i), change));
            }
            runs.forEach(
                    run -> IntStream.range(run.section() + 1, run.nextStop()).forEach(passed::add));
        }
        List<StopTime> reference = StopTime.of(scenario, scenario.reference(), train);
        boolean changed = !scenario.constraints().services().changes().isEmpty();
        for (int stop = booked.firstStop(); changed && stop <= booked.lastStop(); stop++) {
            var lost =
                    new StopTime(reference.get(stop).stop(), reference.get(stop).reference(), NOWHERE);
            byStop.putIfAbsent(
                    stop,
                    List.of(new Runs.Call(
                            name, lost, passed.contains(stop) ? Runs.Change.SKIPPED : Runs.Change.CANCELLED)));
        }
        return byStop.values().stream().flatMap(List::stream).toList();
    }
}
