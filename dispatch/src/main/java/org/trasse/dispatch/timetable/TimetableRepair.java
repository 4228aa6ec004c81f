package org.trasse.dispatch.timetable;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.Movement;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SameTrains;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Scenario;
import org.trasse.optimizer.PreferenceRepair;

/**
 * Gives a variant its reference timetable by mending that of its base. Every train first aims at its old path, moved by as much
 * as its booked times have moved. Then each train that the change has reached comes as near to its booked times as the others
 * let it. So a train that the change does not reach keeps its path, unless another needs the room.
 */
public final class TimetableRepair {
    private final Scenario base;
    private final ProfileSet set;

    private TimetableRepair(Scenario base, ProfileSet set) {
        this.base = base;
        this.set = set;
    }

    /** A checked plan for all trains of the variant's set. */
    public static Plan of(Scenario base, ProfileSet variant, int threads) {
        Map<String, Integer> byName = new HashMap<>();
        base.set().trains().forEach(train -> byName.put(train.name(), byName.size()));
        return new TimetableRepair(base, variant)
                .solve(
                        train -> Optional.ofNullable(
                                byName.get(variant.trains().get(train).name())),
                        threads);
    }

    /** The same for a later window of the area. The trains that both have keep their paths, and the others are fitted in. */
    public static Plan continuing(Scenario before, ProfileSet later, int threads) {
        Map<Integer, SameTrains.Same> same = SameTrains.between(later, before.set());
        return new TimetableRepair(before, later)
                .solve(train -> Optional.ofNullable(same.get(train)).map(SameTrains.Same::train), threads);
    }

    private Plan solve(IntFunction<Optional<Integer>> inBase, int threads) {
        List<FitProblems.Target> near = new ArrayList<>();
        List<FitProblems.Target> wanted = new ArrayList<>();
        var changed = new BitSet();
        for (AreaTrain train : set.trains()) {
            Optional<Integer> old = inBase.apply(near.size())
                    .filter(number -> published(stopsInBase(number)).equals(published(train.stops())));
            FitProblems.Target target =
                    old.map(number -> carriedOver(train, number)).orElse(FitProblems.Target.asBooked(train));
            boolean same = old.isPresent()
                    && stopsInBase(old.get()).equals(train.stops())
                    && target.kept().stream().noneMatch(Map::isEmpty);
            changed.set(near.size(), !same);
            near.add(target);
            wanted.add(same ? target : FitProblems.Target.asBooked(train));
        }
        var problems = new FitProblems(set);
        return problems.stored(
                PreferenceRepair.solve(problems.aimingAt(near), problems.aimingAt(wanted), changed, threads));
    }

    /** On the new set's clock. */
    private List<BookedStop> stopsInBase(int train) {
        int offsetS = SameTrains.offsetS(base.set(), set);
        return base.set().trains().get(train).stops().stream()
                .map(stop -> stop.laterBy(offsetS))
                .toList();
    }

    /** Its stops and its published times. If those differ, it is another train for all that its name says. */
    private static List<String> published(List<BookedStop> stops) {
        return stops.stream()
                .map(stop -> stop.point() + " " + (stop.arrivalPublished() ? stop.arrival() : "") + " "
                        + (stop.departurePublished() ? stop.departure() : ""))
                .toList();
    }

    private FitProblems.Target carriedOver(AreaTrain train, int inBase) {
        List<BookedStop> before = base.set().trains().get(inBase).stops();
        List<SectionRun> runs = base.sections(base.reference(), inBase);
        List<BookedStop> stops = new ArrayList<>();
        List<Map<Integer, Integer>> kept = new ArrayList<>();
        for (int number = 0; number < before.size(); number++) {
            BookedStop now = train.stops().get(number);
            BookedStop was = before.get(number);
            int arrival = number == 0 ? was.arrival() : runs.get(number - 1).arrival();
            int departure =
                    number == runs.size() ? was.departure() : runs.get(number).departure();
            String track =
                    number == 0 ? runs.get(0).fromTrack() : runs.get(number - 1).toTrack();
            stops.add(new BookedStop(
                    now.point(),
                    now.calls(),
                    track,
                    now.trackPublished(),
                    arrival + now.arrival() - was.arrival(),
                    now.arrivalPublished(),
                    departure + now.departure() - was.departure(),
                    now.departurePublished()));
            if (number < runs.size()) {
                kept.add(sameLegs(train, runs.get(number), now.departure() - was.departure()));
            }
        }
        return new FitProblems.Target(stops, runs.stream().map(SectionRun::pace).toList(), kept);
    }

    /** The legs by which a train makes a run of the base, with their departures. None if the change has altered any of them. */
    private Map<Integer, Integer> sameLegs(AreaTrain train, SectionRun run, int laterS) {
        Map<Integer, Integer> departures = new HashMap<>();
        List<Integer> candidates = IntStream.range(0, train.legs().size())
                .filter(leg -> train.legs().get(leg).section() == run.section()
                        && train.legs().get(leg).leavesStop())
                .boxed()
                .toList();
        for (int step = 0; step < run.steps().size(); step++) {
            Movement old = Movement.of(base.set(), run.legs().get(step));
            List<Integer> same = candidates.stream()
                    .filter(leg ->
                            set.profiles().get(train.legs().get(leg).profile()).duration() == old.durationS()
                                    && Movement.of(set, train.legs().get(leg)).equals(old))
                    .toList();
            if (same.isEmpty()) {
                return Map.of();
            }
            int departure = run.steps().get(step).departure() + laterS;
            same.forEach(leg -> departures.put(leg, departure));
            candidates = same.stream()
                    .flatMap(leg -> train.legs().get(leg).next().stream())
                    .distinct()
                    .toList();
        }
        return departures;
    }
}
