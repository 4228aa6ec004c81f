package org.trasse.model.profile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trasse.model.infrastructure.Coordinate;

/** The way of a train from one stop to the next on the map: straight lines between those of its points that have coordinates. */
public record SectionLine(List<Corner> corners) {
    /** A point, and the share of the way that lies before it. */
    public record Corner(Coordinate coordinate, double share) {}

    /** The place on the line that is nearest to another, and how far that other is from it. */
    public record Foot(double share, double offM) {}

    public static SectionLine of(ProfileSet set, SectionRun run) {
        List<Corner> corners = new ArrayList<>();
        double lengthM = Math.max(1, run.lengthM(set));
        int startM = 0;
        for (LegOption leg : run.legs()) {
            Course course = set.courses().get(leg.profile());
            for (Course.Waypoint at : course.waypoints()) {
                Coordinate coordinate =
                        requireNonNull(set.points().get(at.point())).coordinate();
                if (coordinate != null) {
                    corners.add(new Corner(coordinate, (startM + at.distanceM()) / lengthM));
                }
            }
            startM += course.lengthM();
        }
        return new SectionLine(corners);
    }

    /** Empty if fewer than two of its points have coordinates. */
    public Optional<Foot> nearest(Coordinate place) {
        return IntStream.range(1, corners.size())
                .mapToObj(corner -> foot(corners.get(corner - 1), corners.get(corner), place))
                .min(Comparator.comparingDouble(Foot::offM));
    }

    /** Empty for a place before its first corner or after its last. */
    public Optional<Coordinate> at(double share) {
        for (int corner = 1; corner < corners.size(); corner++) {
            Corner from = corners.get(corner - 1);
            Corner to = corners.get(corner);
            if (from.share() <= share && share < to.share()) {
                double part = (share - from.share()) / (to.share() - from.share());
                Coordinate a = from.coordinate();
                Coordinate b = to.coordinate();
                return Optional.of(new Coordinate(
                        a.latitude() + part * (b.latitude() - a.latitude()),
                        a.longitude() + part * (b.longitude() - a.longitude())));
            }
        }
        return Optional.empty();
    }

    private static Foot foot(Corner from, Corner to, Coordinate place) {
        double east = from.coordinate().eastTo(to.coordinate());
        double north = from.coordinate().northTo(to.coordinate());
        double x = from.coordinate().eastTo(place);
        double y = from.coordinate().northTo(place);
        double part = Math.min(1, Math.max(0, (x * east + y * north) / Math.max(1, east * east + north * north)));
        return new Foot(
                from.share() + part * (to.share() - from.share()), Math.hypot(x - part * east, y - part * north));
    }
}
