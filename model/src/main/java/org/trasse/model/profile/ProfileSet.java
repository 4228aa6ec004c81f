package org.trasse.model.profile;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Train;

/**
 * The result of preprocessing an area: its trains, in the order they appear in its window, and their profiles.
 *
 * @param points the operating points that profiles touch, by code
 * @param courses for each profile, at the same position, what it means on the ground
 */
public record ProfileSet(
        String area,
        AreaClock clock,
        Map<String, Place> points,
        List<Block> blocks,
        List<Profile> profiles,
        List<Course> courses,
        List<AreaTrain> trains) {
    public ProfileSet {
        points = Map.copyOf(points);
        blocks = List.copyOf(blocks);
        profiles = List.copyOf(profiles);
        courses = List.copyOf(courses);
        trains = List.copyOf(trains);
    }

    /** An operating point as reports show it. */
    public record Place(String name, @Nullable Coordinate coordinate) {}

    public String nameOf(String point) {
        return requireNonNull(points.get(point), point).name();
    }

    /** A problem over this set's blocks and profiles. */
    public Problem problemOf(List<Train> problemTrains) {
        return new Problem(blocks.stream().map(Block::name).toList(), profiles, problemTrains);
    }
}
