package org.trasse.preprocess;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trasse.db.profiles.ProfileWriter;
import org.trasse.model.Progress;
import org.trasse.model.analysis.BookedRun;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.Pace;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Additions;
import org.trasse.model.situation.LineWork;
import org.trasse.preprocess.internal.itinerary.Findings;
import org.trasse.preprocess.internal.profile.ProfileGenerator;

/** The profile set of an example in a situation, and the ways that its trains have while all closures last. */
record Disruption(ProfileSet stored, ProfileWriter.SituationSet made) {
    /** A leg of a way. */
    record Run(LegOption leg, Profile profile, Course course) {
        String endsAt() {
            return course.waypoints().get(course.waypoints().size() - 1).point();
        }

        int dwellS() {
            return profile.duration() - course.runningS();
        }
    }

    static LineWork closure(String from, String to) {
        return new LineWork(new LineWork.Between(from, to, OptionalInt.empty(), false), 0);
    }

    static Disruption of(Example example, LineWork... works) {
        return of(example, new Additions(List.of(works), List.of()));
    }

    static Disruption skippingStops(Example example, LineWork... works) {
        return of(example, new Additions(List.of(works), List.of(), true, false, List.of(), List.of()));
    }

    static Disruption of(Example example, Additions additions) {
        return of(example, additions, 1);
    }

    /** As a command does it: with the legs that were cached with the stored set. */
    static Disruption of(Example example, Additions additions, int storedId) {
        ProfileGenerator generator = example.generate(new Findings());
        ProfileSet set = example.finish(generator);
        List<List<Step>> booked = set.trains().stream()
                .map(train ->
                        BookedRun.of(set, train, Pace.BOOKED).orElseThrow().steps())
                .toList();
        Scenario stored = Scenario.undisturbed(
                storedId, set, IntStream.range(0, booked.size()).boxed().toList(), new Plan(booked, 0));
        var builder = new AreaBuilder(
                example.area(),
                example.infrastructure(),
                example.timetable(),
                example.fleet(),
                new Findings(),
                Progress.SILENT);
        return new Disruption(set, new SituationSetBuilder(builder).build(stored, additions, generator.packedLegs()));
    }

    ProfileSet set() {
        return made.set();
    }

    AreaTrain train(String name) {
        return set().trains().stream()
                .filter(train -> train.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** The quickest path of a train that takes no closed block; empty if there is none. */
    List<Run> quickest(String name) {
        return quickest(name, leg -> true);
    }

    /** The same among the legs that pass a test. */
    List<Run> quickest(String name, Predicate<LegOption> allowed) {
        Set<Integer> closed = made.blocks().stream().flatMap(List::stream).collect(Collectors.toSet());
        List<LegOption> legs = train(name).legs();
        double[] restS = new double[legs.size()];
        for (int number = legs.size() - 1; number >= 0; number--) {
            LegOption leg = legs.get(number);
            Profile profile = set().profiles().get(leg.profile());
            boolean open = allowed.test(leg) && profile.uses().stream().noneMatch(use -> closed.contains(use.block()));
            restS[number] = open
                    ? profile.duration()
                            + leg.next().stream()
                                    .mapToDouble(next -> restS[next])
                                    .min()
                                    .orElse(0)
                    : Double.POSITIVE_INFINITY;
        }
        List<Run> way = new ArrayList<>();
        for (List<Integer> options = train(name).startLegs(); !options.isEmpty(); ) {
            int best = Collections.min(options, Comparator.comparingDouble(leg -> restS[leg]));
            if (Double.isInfinite(restS[best])) {
                return List.of();
            }
            LegOption leg = legs.get(best);
            way.add(new Run(
                    leg, set().profiles().get(leg.profile()), set().courses().get(leg.profile())));
            options = leg.next();
        }
        return way;
    }

    /** Such as "B 30, (V 300), C 30": where a way stands and for how long, in brackets unless it is a booked stop. */
    static String stands(List<Run> way) {
        return way.stream()
                .filter(run -> run.leg().reachesStop() || run.profile().halt())
                .map(run -> (run.leg().reachesStop() ? "%s %d" : "(%s %d)").formatted(run.endsAt(), run.dwellS()))
                .collect(Collectors.joining(", "));
    }

    /** The points along a way, such as "A B C". */
    static String points(List<Run> way) {
        List<String> points = new ArrayList<>();
        way.stream()
                .flatMap(run -> run.course().waypoints().stream())
                .map(Course.Waypoint::point)
                .forEach(point -> {
                    if (points.isEmpty() || !points.get(points.size() - 1).equals(point)) {
                        points.add(point);
                    }
                });
        return String.join(" ", points);
    }

    List<Block> blocksOf(List<Run> way) {
        return way.stream()
                .flatMap(run -> run.profile().uses().stream())
                .map(use -> set().blocks().get(use.block()))
                .distinct()
                .toList();
    }

    /** The blocks that a train keeps while it waits at the end of a leg. */
    List<Block> heldAfter(Run run) {
        return run.profile().uses().stream()
                .filter(BlockUse::held)
                .map(use -> set().blocks().get(use.block()))
                .toList();
    }
}
