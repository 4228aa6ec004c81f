package org.trasse.model.run;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SectionRun;

/** Reads the dispatching measures of one train from the difference between its path and its reference path. */
public final class Measures {
    private final ProfileSet set;
    private final List<Measure> measures = new ArrayList<>();

    /** The paper's three ways to vary a profile. */
    public enum Variation {
        /** Another speed over the same blocks. */
        V1,
        /** Other blocks at the same speed. */
        V2,
        /** Both. */
        V3
    }

    private record Halt(String track, int waitS) {}

    private Measures(ProfileSet set) {
        this.set = set;
    }

    /** In the order in which the train meets them. What lies behind a train under way is no measure. */
    public static List<Measure> of(RunInput input, Plan plan, int train) {
        Scenario scenario = input.railway().orElseThrow();
        ProfileSet set = scenario.set();
        List<BookedStop> stops = set.trains().get(train).stops();
        List<SectionRun> actual = scenario.sections(plan, train);
        int first = actual.get(0).section();
        List<SectionRun> usual = scenario.sections(scenario.reference(), train).subList(first, first + actual.size());
        TrainTerms terms = input instanceof LiveScenario live
                ? live.terms().trains().get(train)
                : TrainTerms.usual(set.trains().get(train), 1);
        var reader = new Measures(set);
        if (!terms.state().isInside()) {
            reader.platform(
                    stops.get(first).point(),
                    actual.get(0).fromTrack(),
                    usual.get(0).fromTrack());
        }
        int ready = usual.get(0).departure() + scenario.entryDelaysS().get(train);
        int behind = terms.state().committed().size();
        for (int i = 0;
                i < actual.size();
                behind -= actual.get(i).steps().size(), ready = actual.get(i).end(), i++) {
            String from = stops.get(first + i).point();
            String to = stops.get(first + i + 1).point();
            int allowedS = Math.max(
                    usual.get(i).departure(),
                    Math.max(terms.state().notBeforeS(), terms.departuresS().getOrDefault(first + i, Terms.NO_TIME)));
            int heldS = actual.get(i).departure() - Math.max(ready, allowedS);
            if (behind <= 0) {
                if (heldS > 0) {
                    reader.measures.add(new Measure.Held(from, heldS, i == 0));
                }
                reader.pace(
                        from, to, actual.get(i).pace().compareTo(usual.get(i).pace()));
            }
            if (behind < actual.get(i).steps().size()) {
                reader.way(from, to, actual.get(i), usual.get(i));
            }
        }
        return List.copyOf(reader.measures);
    }

    /** The variations that a plan uses between any two stops of a train. */
    public static Set<Variation> variations(Scenario scenario, Plan plan, int train) {
        List<SectionRun> usual = scenario.sections(scenario.reference(), train);
        List<SectionRun> actual = scenario.sections(plan, train);
        var reader = new Measures(scenario.set());
        Set<Variation> used = EnumSet.noneOf(Variation.class);
        for (int i = 0; i < actual.size(); i++) {
            boolean speed = actual.get(i).pace() != usual.get(i).pace();
            if (!reader.blocks(actual.get(i)).equals(reader.blocks(usual.get(i)))) {
                used.add(speed ? Variation.V3 : Variation.V2);
            } else if (speed) {
                used.add(Variation.V1);
            }
        }
        return used;
    }

    private void way(String from, String to, SectionRun actual, SectionRun usual) {
        if (!lines(actual).equals(lines(usual))) {
            measures.add(new Measure.OtherRoute(from, to, lines(actual)));
        }
        if (actual.legs().stream().anyMatch(LegOption::wrongTrack)) {
            int before = IntStream.range(0, measures.size())
                    .filter(i -> measures.get(i) instanceof Measure.WrongTrack earlier
                            && earlier.to().equals(from))
                    .findFirst()
                    .orElse(-1);
            if (before < 0) {
                measures.add(new Measure.WrongTrack(from, to));
            } else {
                measures.set(before, new Measure.WrongTrack(((Measure.WrongTrack) measures.get(before)).from(), to));
            }
        }
        halts(halts(actual), halts(usual));
        platform(to, actual.toTrack(), usual.toTrack());
    }

    private void platform(String point, String track, String usual) {
        if (!track.equals(usual)) {
            measures.add(new Measure.OtherPlatform(point, track, usual));
        }
    }

    /** The same change of pace over neighbouring sections is one measure. */
    private void pace(String from, String to, int change) {
        if (change == 0) {
            return;
        }
        for (int i = 0; i < measures.size(); i++) {
            if (measures.get(i) instanceof Measure.OtherPace before
                    && before.to().equals(from)
                    && before.faster() == (change > 0)) {
                measures.set(i, new Measure.OtherPace(before.from(), to, before.faster()));
                return;
            }
        }
        measures.add(new Measure.OtherPace(from, to, change > 0));
    }

    private void halts(Map<String, Halt> actual, Map<String, Halt> usual) {
        actual.forEach((point, halt) -> {
            Halt booked = usual.get(point);
            if (booked == null) {
                measures.add(new Measure.ExtraHalt(point, halt.track(), halt.waitS()));
            } else {
                platform(point, halt.track(), booked.track());
                if (halt.waitS() > booked.waitS()) {
                    measures.add(new Measure.Held(point, halt.waitS() - booked.waitS(), false));
                }
            }
        });
        usual.keySet().stream()
                .filter(point -> !actual.containsKey(point))
                .map(Measure.NoHalt::new)
                .forEach(measures::add);
    }

    private Map<String, Halt> halts(SectionRun run) {
        Map<String, Halt> halts = new LinkedHashMap<>();
        for (int i = 0; i + 1 < run.legs().size(); i++) {
            int profile = run.legs().get(i).profile();
            if (set.profiles().get(profile).halt()) {
                Course course = set.courses().get(profile);
                int waitS =
                        run.steps().get(i + 1).departure() - run.steps().get(i).departure() - course.runningS();
                halts.put(course.endPoint(), new Halt(course.toTrack(), waitS));
            }
        }
        return halts;
    }

    private List<Integer> lines(SectionRun run) {
        return run.legs().stream()
                .flatMap(leg -> set.courses().get(leg.profile()).waypoints().stream())
                .map(Course.Waypoint::line)
                .distinct()
                .toList();
    }

    private Set<Integer> blocks(SectionRun run) {
        return run.legs().stream()
                .flatMap(leg -> set.profiles().get(leg.profile()).uses().stream())
                .map(BlockUse::block)
                .collect(Collectors.toSet());
    }
}
