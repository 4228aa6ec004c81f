package org.trasse.dispatch.deviation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.dispatch.horizon.TrainMovements;
import org.trasse.model.problem.Leg;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Passing;
import org.trasse.model.situation.TrainConstraints;
import org.trasse.model.situation.Update;

/** What a feed would say of the simulated trains at one moment. */
public final class Observation {
    /** A train is still reported for this long after it has left the area. */
    private static final int AFTERWARDS_S = 180;

    private static final int PRECISION_M = 200;
    private static final int BISECTIONS = 14;

    private final TrainMovements movements;
    private final Scenario all;
    private final int nowS;

    private Observation(TrainMovements movements) {
        this.movements = movements;
        all = movements.all();
        nowS = movements.nowS();
    }

    /**
     * A report for each train that is under way or about to be, and a sighting once it is due.
     *
     * @param noticeS how long before a train is due in its delay becomes known
     */
    public static List<Update> of(TrainMovements movements, int noticeS) {
        var observation = new Observation(movements);
        return IntStream.range(0, movements.traffic().size())
                .filter(train -> movements.traffic().runs(train)
                        && movements.all().appearsS(train) - noticeS <= movements.nowS())
                .boxed()
                .flatMap(observation::of)
                .toList();
    }

    private Stream<Update> of(int train) {
        TrainConstraints own = movements.traffic().constraints(train);
        List<SectionRun> runs = SectionRun.of(all.set(), all.set().trains().get(train), movements.path(train));
        if (!runs.isEmpty() && runs.get(runs.size() - 1).arrival() + AFTERWARDS_S < nowS) {
            return Stream.empty();
        }
        List<SectionRun> begun =
                runs.stream().filter(run -> run.departure() <= nowS).toList();
        List<Passing> passings = new ArrayList<>();
        Map<Integer, String> tracks = new HashMap<>();
        int standsAt = own.firstStop();
        int delayS = movements.traffic().entryDelayS(train);
        if (!begun.isEmpty()) {
            SectionRun last = begun.get(begun.size() - 1);
            boolean arrived = last.arrival() <= nowS;
            standsAt = arrived && last.nextStop() < own.lastStop() ? last.nextStop() : -1;
            delayS = Math.max(
                    0,
                    last.departure()
                            - all.section(all.reference(), train, last.section())
                                    .departure());
            passings.add(Passing.departure(last.section(), last.departure(), last.departure()));
            if (arrived) {
                passings.add(Passing.arrival(last.nextStop(), last.arrival(), last.arrival()));
                tracks.put(last.nextStop(), last.toTrack());
            } else {
                passings.addAll(Passing.near(all.set(), runs, begun.size() - 1, shareNow(last), PRECISION_M, nowS));
                passings.add(Passing.arrival(last.nextStop(), nowS + 1, Leg.NEVER));
            }
            tracks.put(last.section(), last.fromTrack());
        }
        Map<Integer, Integer> holds = new HashMap<>(own.departuresS());
        holds.keySet().retainAll(Set.of(standsAt));
        if (standsAt >= 0) {
            passings.add(
                    Passing.departure(standsAt, Math.max(nowS + 1, holds.getOrDefault(standsAt, nowS)), Leg.NEVER));
        }
        tracks.values().removeIf(String::isEmpty);
        OptionalInt asBooked = OptionalInt.empty();
        return Stream.of(
                new Update.Report(nowS, train, OptionalInt.of(delayS), null, asBooked, asBooked, holds, tracks),
                new Update.Sighting(
                        nowS,
                        train,
                        passings.stream().sorted(Passing.RUNNING_ORDER).toList(),
                        true));
    }

    private double shareNow(SectionRun run) {
        double share = 0.5;
        for (int step = 2; step <= BISECTIONS; step++) {
            share += (run.timeAt(all.set(), share) <= nowS ? 1.0 : -1.0) / (1 << step);
        }
        return share;
    }
}
