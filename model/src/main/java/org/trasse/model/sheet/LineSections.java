package org.trasse.model.sheet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.infrastructure.LineId;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;

/** Cuts the ways of the reference timetable into sections of open line, at stations, at junctions, and where trains enter or leave the area. */
public final class LineSections {
    private final Scenario all;
    private final List<List<Visit>> ways;
    private final List<Passage> passages = new ArrayList<>();

    /** A train at a point, to which it has come by some line. */
    private record Visit(String point, LineId line, int arrivalS, int departureS) {}

    /** A booked train's run through a section, between two positions of its way. */
    private record Passage(Contingency.Section section, int train, int first, int last) {}

    /** Takes all trains of an area. */
    public LineSections(Scenario all) {
        this.all = all;
        ways = IntStream.range(0, all.trainNumbers().size()).mapToObj(this::way).toList();
        Set<String> nodes = nodes();
        for (int train = 0; train < ways.size(); train++) {
            List<Visit> way = ways.get(train);
            int first = 0;
            for (int last = 1; last < way.size(); last++) {
                if (nodes.contains(way.get(last).point())) {
                    List<String> ends = Stream.of(
                                    way.get(first).point(), way.get(last).point())
                            .sorted()
                            .toList();
                    List<Integer> lines = way.subList(first + 1, last + 1).stream()
                            .map(Visit::line)
                            .filter(LineId::isNumbered)
                            .map(LineId::number)
                            .distinct()
                            .sorted()
                            .toList();
                    passages.add(
                            new Passage(new Contingency.Section(ends.get(0), ends.get(1), lines), train, first, last));
                    first = last;
                }
            }
        }
        nameLinesOnlyWhereNeeded();
    }

    /** In the order of their codes. */
    public List<Contingency.Section> all() {
        return sections(passages.stream());
    }

    /** Those that some booked train uses on its way from one of two points to the other. A point may lie inside a section. */
    public List<Contingency.Section> between(String one, String other) {
        return sections(passages.stream().filter(passage -> {
            List<String> points =
                    ways.get(passage.train()).stream().map(Visit::point).toList();
            int a = points.indexOf(one);
            int b = points.indexOf(other);
            return a >= 0 && b >= 0 && passage.first() < Math.max(a, b) && passage.last() > Math.min(a, b);
        }));
    }

    /** The names of the trains that are booked through a section within some time, but use none of some blocks on their way. */
    public List<String> evading(Contingency.Section section, int fromS, int toS, Set<String> blockNames) {
        ProfileSet set = all.set();
        return passages.stream()
                .filter(passage -> passage.section().equals(section)
                        && ways.get(passage.train()).get(passage.first()).departureS() < toS
                        && ways.get(passage.train()).get(passage.last()).arrivalS() > fromS)
                .map(Passage::train)
                .distinct()
                .filter(train -> set.occupations(train, all.reference().paths().get(train)).stream()
                        .noneMatch(own -> blockNames.contains(
                                set.blocks().get(own.block()).name())))
                .map(all::trainName)
                .toList();
    }

    private static List<Contingency.Section> sections(Stream<Passage> passages) {
        return passages.map(Passage::section)
                .distinct()
                .sorted(Comparator.comparing(Contingency.Section::from)
                        .thenComparing(Contingency.Section::to)
                        .thenComparing(section -> section.lines().toString()))
                .toList();
    }

    private List<Visit> way(int train) {
        List<Visit> way = new ArrayList<>();
        for (Step step : all.reference().paths().get(train)) {
            int profile = all.set().trains().get(train).legs().get(step.leg()).profile();
            for (Course.Waypoint at : all.set().courses().get(profile).waypoints()) {
                int timeS = step.departure() + at.timeS();
                Visit before = way.isEmpty() ? null : way.get(way.size() - 1);
                if (before != null && before.point().equals(at.point())) {
                    way.set(way.size() - 1, new Visit(at.point(), before.line(), before.arrivalS(), timeS));
                } else {
                    way.add(new Visit(at.point(), at.line(), timeS, timeS));
                }
            }
        }
        return way;
    }

    /** The points at which sections end. A derived layout also has one wherever a train changes from one line to another. */
    private Set<String> nodes() {
        Set<String> nodes = all.set().blocks().stream()
                .filter(block -> block.kind() == Block.Kind.STATION_TRACK)
                .map(Block::point)
                .collect(Collectors.toCollection(HashSet::new));
        Map<String, Set<String>> neighbours = new HashMap<>();
        for (List<Visit> way : ways) {
            for (int i = 0; i < way.size(); i++) {
                String point = way.get(i).point();
                if (i == 0
                        || i == way.size() - 1
                        || (!all.set().isSurveyed()
                                && !way.get(i).line().equals(way.get(i + 1).line()))) {
                    nodes.add(point);
                } else {
                    Collections.addAll(
                            neighbours.computeIfAbsent(point, key -> new HashSet<>()),
                            way.get(i - 1).point(),
                            way.get(i + 1).point());
                }
            }
        }
        neighbours.forEach((point, others) -> {
            if (others.size() != 2) {
                nodes.add(point);
            }
        });
        return nodes;
    }

    /**
     * Derived lines between the same two points are sections of their own. On surveyed track the two directions of one railway may have
     * different numbers, so there all of them are one section.
     */
    private void nameLinesOnlyWhereNeeded() {
        Map<List<String>, Set<List<Integer>>> byEnds = passages.stream()
                .map(Passage::section)
                .collect(Collectors.groupingBy(
                        section -> List.of(section.from(), section.to()),
                        Collectors.mapping(Contingency.Section::lines, Collectors.toSet())));
        passages.removeIf(
                passage -> passage.section().from().equals(passage.section().to()));
        passages.replaceAll(passage -> {
            Contingency.Section own = passage.section();
            Set<List<Integer>> alike = byEnds.getOrDefault(List.of(own.from(), own.to()), Set.of());
            List<Integer> lines = alike.size() == 1
                    ? List.of()
                    : !all.set().isSurveyed()
                            ? own.lines()
                            : alike.stream()
                                    .filter(each -> each.size() == 1)
                                    .map(each -> each.get(0))
                                    .sorted()
                                    .toList();
            return new Passage(
                    new Contingency.Section(own.from(), own.to(), lines),
                    passage.train(),
                    passage.first(),
                    passage.last());
        });
    }
}
