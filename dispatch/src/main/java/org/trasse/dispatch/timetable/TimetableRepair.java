package org.trasse.dispatch.timetable;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Profile;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.Pace;
import org.trasse.model.profile.ProfileSet;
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

    /** What makes two legs of different profile sets the same. */
    private record Movement(
            Pace pace, boolean detour, int durationS, boolean halt, List<String> blocks, List<Integer> timesS) {
        static Movement of(ProfileSet set, LegOption leg) {
            Profile profile = set.profiles().get(leg.profile());
            return new Movement(
                    leg.pace(),
                    leg.detour(),
                    profile.duration(),
                    profile.halt(),
                    profile.uses().stream()
                            .map(use -> set.blocks().get(use.block()).name())
                            .toList(),
                    profile.uses().stream()
                            .flatMap(use -> Stream.of(use.from(), use.to()))
                            .toList());
        }
    }

    private TimetableRepair(Scenario base, ProfileSet set) {
        this.base = base;
        this.set = set;
    }

    /** A checked plan for all trains of the variant's set. */
    public static Plan of(Scenario base, ProfileSet variant, int threads) {
        return new TimetableRepair(base, variant).solve(threads);
    }

    private Plan solve(int threads) {
        Map<String, Integer> inBase = new HashMap<>();
        base.set().trains().forEach(train -> inBase.put(train.name(), inBase.size()));
        List<FitProblems.Target> near = new ArrayList<>();
        List<FitProblems.Target> wanted = new ArrayList<>();
        var changed = new BitSet();
        for (AreaTrain train : set.trains()) {
            Optional<Integer> old = Optional.ofNullable(inBase.get(train.name()))
                    .filter(number -> published(base.set().trains().get(number)).equals(published(train)));
            FitProblems.Target target =
                    old.map(number -> carriedOver(train, number)).orElse(FitProblems.Target.asBooked(train));
            boolean same = old.isPresent()
                    && base.set().trains().get(old.get()).stops().equals(train.stops())
                    && target.kept().stream().noneMatch(Map::isEmpty);
            changed.set(near.size(), !same);
            near.add(target);
            wanted.add(same ? target : FitProblems.Target.asBooked(train));
        }
        var problems = new FitProblems(set);
        return problems.stored(
                PreferenceRepair.solve(problems.aimingAt(near), problems.aimingAt(wanted), changed, threads));
    }

    /** Its stops and its published times. If those differ, it is another train for all that its name says. */
    private static List<String> published(AreaTrain train) {
        return train.stops().stream()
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
