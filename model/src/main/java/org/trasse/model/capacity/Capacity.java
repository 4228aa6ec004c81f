package org.trasse.model.capacity;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.InputException;
import org.trasse.model.analysis.Stairway;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;

/**
 * Cuts the railway into the parts that UIC leaflet 406 evaluates, and compresses the reference timetable on each. A passage
 * counts if it begins within the window. On a station track, where a train may stand for hours, just the time within it counts.
 */
public final class Capacity {
    /** On surveyed track, plain track of this length parts two throats as a station track does. */
    private static final int THROUGH_TRACK_M = 300;

    private static final int NEIGHBOURS_NAMED = 2;

    private final ProfileSet set;
    private final int fromS;
    private final int toS;
    private final List<Stairway> stairways;
    private final Map<Integer, Set<Integer>> trainsByBlock = new HashMap<>();

    /** The stations and junctions, with their blocks. */
    private final Map<String, Set<Integer>> nodes = new TreeMap<>();

    /** The blocks from the exit of one point to the entry of another, each with its place from the first. */
    private record Section(List<String> points, Map<Integer, Stairway.Stair> places) {}

    /** The part of a train's way from one point to another. */
    private record Run(Stairway stairway, List<Stairway.AtPoint> points) {}

    public Capacity(Scenario scenario, int fromS, int toS) {
        set = scenario.set();
        this.fromS = fromS;
        this.toS = toS;
        if (set.courses().stream().allMatch(course -> course.trace().extents().isEmpty())) {
            throw new InputException("An earlier release stored area " + set.area()
                    + " without the places of its blocks. Run 'trasse preprocess' on its area file first.");
        }
        stairways = IntStream.range(0, set.trains().size())
                .mapToObj(train -> new Stairway(
                        set,
                        set.trains().get(train),
                        scenario.reference().paths().get(train)))
                .toList();
        IntStream.range(0, stairways.size())
                .forEach(train -> stairways
                        .get(train)
                        .stairs()
                        .forEach(stair -> trainsByBlock
                                .computeIfAbsent(stair.block(), block -> new TreeSet<>())
                                .add(train)));
        for (int number : trainsByBlock.keySet()) {
            Block block = set.blocks().get(number);
            if (block.isAtPoint() && set.points().containsKey(block.point())) {
                nodes.computeIfAbsent(block.point(), point -> new HashSet<>()).add(number);
            }
        }
    }

    /** Every part that a train uses within the window, with the lines from each station or junction to the next. */
    public List<Occupancy> everywhere() {
        Set<List<String>> neighbours = new LinkedHashSet<>();
        for (Stairway stairway : stairways) {
            List<String> passed = stairway.points().stream()
                    .map(Stairway.AtPoint::point)
                    .filter(nodes::containsKey)
                    .toList();
            IntStream.range(1, passed.size()).forEach(next -> neighbours.add(passed.subList(next - 1, next + 1)));
        }
        return Stream.concat(
                        neighbours.stream().flatMap(ends -> line(ends.get(0), ends.get(1), false).stream()),
                        nodes.keySet().stream().flatMap(point -> station(point).stream()))
                .toList();
    }

    /**
     * The track that trains from one point to another use, with all other trains that touch it. Nothing if no train runs
     * from the one to the other, or none uses that track within the window.
     */
    public Optional<Occupancy> line(String from, String to) {
        return line(from, to, true);
    }

    /** Its throats and its tracks. Nothing if it has neither, or no train within the window. */
    public List<Occupancy> station(String point) {
        Set<Integer> own = nodes.getOrDefault(point, Set.of());
        Map<Boolean, List<Integer>> blocks = own.stream()
                .collect(Collectors.partitioningBy(
                        block -> set.blocks().get(block).kind() == Block.Kind.STATION_TRACK));
        List<Integer> tracks = requireNonNull(blocks.get(true));
        List<Occupancy> parts = new ArrayList<>();
        for (Compression throat :
                Compression.of(inWindow(passages(new HashSet<>(requireNonNull(blocks.get(false))), true)))) {
            String name = (tracks.isEmpty() ? "junction" : "throat towards " + neighbours(point, throat));
            long namesakes = parts.stream()
                    .filter(part ->
                            part.name().equals(name) || part.name().matches(Pattern.quote(name) + " \\(\\d+\\)"))
                    .count();
            parts.add(new Occupancy(
                    Occupancy.Kind.THROAT,
                    List.of(point),
                    name + (namesakes > 0 ? " (" + (namesakes + 1) + ")" : ""),
                    false,
                    toS - fromS,
                    List.of(throat)));
        }
        List<Passage> stays = passages(new HashSet<>(tracks), false).stream()
                .flatMap(stay -> clipped(stay).stream())
                .toList();
        if (!stays.isEmpty()) {
            parts.add(new Occupancy(
                    Occupancy.Kind.TRACKS, List.of(point), "tracks", false, toS - fromS, Compression.of(stays)));
        }
        return parts;
    }

    private Optional<Occupancy> line(String from, String to, boolean overOtherNodes) {
        Section section = section(from, to, overOtherNodes);
        List<Passage> passages = inWindow(passages(section.places().keySet(), false)).stream()
                .map(passage -> new Passage(
                        passage.train(),
                        passage.stairs().stream()
                                .map(stair -> requireNonNull(section.places().get(stair.block()))
                                        .during(stair.fromS(), stair.toS()))
                                .toList()))
                .toList();
        if (passages.isEmpty()) {
            return Optional.empty();
        }
        boolean bothWays = section(to, from, overOtherNodes)
                .places()
                .keySet()
                .equals(section.places().keySet());
        return Optional.of(new Occupancy(
                Occupancy.Kind.LINE, section.points(), "", bothWays, toS - fromS, Compression.of(passages)));
    }

    /** Where trains take several ways over other stations, the section is the way that most of them take. */
    private Section section(String from, String to, boolean overOtherNodes) {
        Map<List<String>, List<Run>> byWay = new LinkedHashMap<>();
        for (Stairway stairway : stairways) {
            List<Stairway.AtPoint> points = stairway.points();
            int start = -1;
            for (int at = 0; at < points.size(); at++) {
                String point = points.get(at).point();
                if (start >= 0 && point.equals(to)) {
                    var run = new Run(stairway, points.subList(start, at + 1));
                    List<String> way = run.points().stream()
                            .map(Stairway.AtPoint::point)
                            .filter(nodes::containsKey)
                            .toList();
                    byWay.computeIfAbsent(way, unused -> new ArrayList<>()).add(run);
                }
                boolean ends = point.equals(to) || (!overOtherNodes && nodes.containsKey(point));
                start = point.equals(from) ? at : ends ? -1 : start;
            }
        }
        var section = new Section(new ArrayList<>(), new HashMap<>());
        byWay.values().stream()
                .max(Comparator.comparingInt(List::size))
                .ifPresent(runs -> runs.forEach(run -> add(section, run.stairway(), run.points())));
        return section;
    }

    private void add(Section section, Stairway stairway, List<Stairway.AtPoint> run) {
        Stairway.AtPoint first = run.get(0);
        Stairway.AtPoint last = run.get(run.size() - 1);
        if (section.points().isEmpty()) {
            run.forEach(at -> section.points().add(at.point()));
        }
        for (Stairway.Stair stair : stairway.stairs()) {
            Block block = set.blocks().get(stair.block());
            boolean atEnd = block.isAtPoint()
                    && (block.point().equals(first.point()) || block.point().equals(last.point()));
            if (!atEnd && stair.middleM() >= first.distanceM() && stair.middleM() < last.distanceM()) {
                section.places()
                        .putIfAbsent(
                                stair.block(),
                                new Stairway.Stair(
                                        stair.block(),
                                        0,
                                        0,
                                        stair.fromM() - first.distanceM(),
                                        stair.toM() - first.distanceM()));
            }
        }
    }

    /** A passage ends when its train has released all of the blocks or, if asked, when it has crossed a station between two throats. */
    private List<Passage> passages(Set<Integer> blocks, boolean throats) {
        Set<Integer> trains = new TreeSet<>();
        blocks.forEach(block -> trains.addAll(requireNonNull(trainsByBlock.get(block))));
        List<Passage> passages = new ArrayList<>();
        for (int train : trains) {
            List<List<Stairway.Stair>> runs = new ArrayList<>();
            int releasedS = Integer.MIN_VALUE;
            for (Stairway.Stair stair : stairways.get(train).stairs()) {
                Block block = set.blocks().get(stair.block());
                if (blocks.contains(stair.block())) {
                    if (stair.fromS() > releasedS) {
                        runs.add(new ArrayList<>());
                    }
                    runs.get(runs.size() - 1).add(stair);
                    releasedS = Math.max(releasedS, stair.toS());
                } else if (throats
                        && (block.kind() == Block.Kind.STATION_TRACK || block.lengthM() >= THROUGH_TRACK_M)) {
                    releasedS = Integer.MIN_VALUE;
                }
            }
            runs.forEach(run -> passages.add(new Passage(stairways.get(train).train(), run)));
        }
        return passages;
    }

    private List<Passage> inWindow(List<Passage> passages) {
        return passages.stream()
                .filter(passage -> passage.startS() >= fromS && passage.startS() < toS)
                .toList();
    }

    private Optional<Passage> clipped(Passage stay) {
        List<Stairway.Stair> within = stay.stairs().stream()
                .map(stair -> stair.during(Math.max(fromS, stair.fromS()), Math.min(toS, stair.toS())))
                .filter(stair -> stair.fromS() < stair.toS())
                .toList();
        return within.isEmpty() ? Optional.empty() : Optional.of(new Passage(stay.train(), within));
    }

    /** The next stations or junctions beyond a throat, by the number of its trains that come from them or go to them. */
    private String neighbours(String point, Compression throat) {
        Map<String, Integer> counts = new TreeMap<>();
        for (Passage passage : throat.passages()) {
            int atM = passage.stairs().get(0).middleM();
            stairways.stream()
                    .filter(stairway ->
                            stairway.train().name().equals(passage.train().name()))
                    .forEach(stairway -> {
                        List<Stairway.AtPoint> passed = stairway.points().stream()
                                .filter(at -> nodes.containsKey(at.point()))
                                .toList();
                        int next = (int) passed.stream()
                                .filter(at -> at.distanceM() <= atM)
                                .count();
                        IntStream.of(next - 1, next)
                                .filter(at -> at >= 0
                                        && at < passed.size()
                                        && !passed.get(at).point().equals(point))
                                .forEach(at ->
                                        counts.merge(set.nameOf(passed.get(at).point()), 1, Integer::sum));
                    });
        }
        return counts.isEmpty()
                ? "the boundary"
                : counts.entrySet().stream()
                        .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                        .limit(NEIGHBOURS_NAMED)
                        .map(Map.Entry::getKey)
                        .sorted()
                        .collect(Collectors.joining(" and "));
    }
}
