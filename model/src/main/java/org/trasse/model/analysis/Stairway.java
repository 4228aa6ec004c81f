package org.trasse.model.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trasse.model.infrastructure.LineId;
import org.trasse.model.problem.Occupation;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.ProfileSet;

/** The blocking-time stairway of a train's path: when it is at each point, and when it occupies each block. */
public final class Stairway {
    private final ProfileSet set;
    private final AreaTrain train;
    private final List<AtPoint> points = new ArrayList<>();
    private final List<Stair> stairs = new ArrayList<>();

    /** The train at a point. Distances are those that it has run since its start. */
    public record AtPoint(String point, LineId line, int distanceM, int arrivalS, int departureS, boolean stands) {}

    /** One occupation of a block, and where the block lies. In a profile set of the first release, no block has a place. */
    public record Stair(int block, int fromS, int toS, int fromM, int toM) {
        public Stair during(int otherFromS, int otherToS) {
            return new Stair(block, otherFromS, otherToS, fromM, toM);
        }

        public int middleM() {
            return (fromM + toM) / 2;
        }
    }

    public Stairway(ProfileSet set, AreaTrain train, List<Step> steps) {
        this.set = set;
        this.train = train;
        List<Occupation> occupations = set.occupations(train, steps);
        Map<Integer, Integer> latest = new HashMap<>();
        int next = 0;
        int doneM = 0;
        for (Step step : steps) {
            int profile = train.legs().get(step.leg()).profile();
            Course course = set.courses().get(profile);
            for (Course.Waypoint at : course.waypoints()) {
                addPoint(at, doneM + at.distanceM(), step.departure() + at.timeS());
            }
            List<Integer> extents = course.trace().extents();
            for (int use = 0; use < set.profiles().get(profile).uses().size(); use++) {
                Occupation own = occupations.get(next++);
                boolean placed = 2 * use < extents.size();
                int fromM = doneM + (placed ? extents.get(2 * use) : 0);
                int toM = doneM + (placed ? extents.get(2 * use + 1) : 0);
                addStair(new Stair(own.block(), own.fromS(), own.toS(), fromM, toM), latest);
            }
            doneM += course.lengthM();
        }
    }

    public AreaTrain train() {
        return train;
    }

    /** In running order. */
    public List<AtPoint> points() {
        return points;
    }

    /** In running order. */
    public List<Stair> stairs() {
        return stairs;
    }

    /** @param latest for each block, the position of its last stair so far */
    private void addStair(Stair stair, Map<Integer, Integer> latest) {
        Integer before = latest.get(stair.block());
        if (before != null && stairs.get(before).toS() >= stair.fromS()) {
            Stair joined = stairs.get(before);
            stairs.set(before, joined.during(joined.fromS(), Math.max(stair.toS(), joined.toS())));
        } else {
            latest.put(stair.block(), stairs.size());
            stairs.add(stair);
        }
    }

    /** The stations it passes, in running order. */
    List<String> stations() {
        Set<String> withTracks = stairs.stream()
                .map(stair -> set.blocks().get(stair.block()))
                .filter(block -> block.kind() == Block.Kind.STATION_TRACK)
                .map(Block::point)
                .collect(Collectors.toSet());
        return points.stream().map(AtPoint::point).filter(withTracks::contains).toList();
    }

    /** Its run from one point to another, with times counted from the first; nothing if it makes none. */
    Optional<Headways.Passage> between(String from, String to) {
        int start = -1;
        for (int i = 0; i < points.size(); i++) {
            if (start >= 0 && points.get(i).point().equals(to)) {
                return Optional.of(passage(points.subList(start, i + 1)));
            }
            start = points.get(i).point().equals(from) ? i : start;
        }
        return Optional.empty();
    }

    private Headways.Passage passage(List<AtPoint> section) {
        AtPoint first = section.get(0);
        AtPoint last = section.get(section.size() - 1);
        List<Stair> during = stairs.stream()
                .filter(stair -> stair.toS() > first.departureS() && stair.fromS() < last.arrivalS())
                .toList();
        // The line section runs from the exit of one station to the entry of the other, and takes in a junction at
        // either end.
        int[] ofFirst = positions(during, first.point());
        int[] ofLast = positions(during, last.point());
        IntPredicate track =
                index -> set.blocks().get(during.get(index).block()).kind() == Block.Kind.STATION_TRACK;
        int firstOfAll = IntStream.of(ofFirst).min().orElse(0);
        int begin = IntStream.of(ofFirst).filter(track).findFirst().orElse(firstOfAll - 1) + 1;
        int lastOfAll = IntStream.of(ofLast).max().orElse(during.size() - 1);
        int end = IntStream.of(ofLast).filter(track).findFirst().orElse(lastOfAll + 1);
        List<String> stops =
                section.stream().filter(AtPoint::stands).map(AtPoint::point).toList();
        List<LineId> lines =
                section.stream().skip(1).map(AtPoint::line).distinct().toList();
        int startS = first.departureS();
        List<Stair> own = during.subList(begin, Math.max(begin, end)).stream()
                .map(stair -> stair.during(stair.fromS() - startS, stair.toS() - startS))
                .toList();
        var pattern = new Headways.Pattern(train.trainType(), stops, lines);
        return new Headways.Passage(pattern, train.name(), last.arrivalS() - startS, own);
    }

    /** The positions, in a list of stairs, of those on the station tracks and crossings of a point. */
    private int[] positions(List<Stair> among, String point) {
        return IntStream.range(0, among.size())
                .filter(index -> {
                    Block block = set.blocks().get(among.get(index).block());
                    return block.kind() != Block.Kind.OPEN_LINE && block.point().equals(point);
                })
                .toArray();
    }

    private void addPoint(Course.Waypoint at, int distanceM, int timeS) {
        AtPoint before = points.isEmpty() ? null : points.get(points.size() - 1);
        if (before != null && before.point().equals(at.point())) {
            var longer = new AtPoint(
                    at.point(), before.line(), before.distanceM(), before.arrivalS(), timeS, before.stands());
            points.set(points.size() - 1, longer);
        } else {
            points.add(new AtPoint(at.point(), at.line(), distanceM, timeS, timeS, at.speedKmh() == 0));
        }
    }
}
