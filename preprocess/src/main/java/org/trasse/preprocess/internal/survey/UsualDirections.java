package org.trasse.preprocess.internal.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Polyline;
import org.trasse.model.infrastructure.TrackGraph;

/** Gives double track its usual directions where the map has none. Trains keep to the side that the rest of the map shows. */
final class UsualDirections {
    private static final int SHORTEST_M = 500;
    private static final int NEIGHBOUR_WITHIN_M = 12;
    private static final int MOST_SAMPLES = 500;

    private UsualDirections() {}

    static void complete(Rails rails) {
        Predicate<Rail> tagged = rail -> rail.features().usualDirection() != TrackGraph.Direction.BOTH;
        List<List<Rail>> stretches = rails.stretches().stream()
                .filter(stretch -> Rail.lengthM(stretch) >= SHORTEST_M
                        && stretch.stream()
                                .allMatch(rail -> rail.features().usage().isRunningTrack()))
                .toList();
        int usualSide = stretches.stream()
                                .filter(stretch -> againstM(stretch) < 0)
                                .limit(MOST_SAMPLES)
                                .mapToInt(stretch -> sideOfOtherTrack(stretch, rails))
                                .sum()
                        >= 0
                ? 1
                : -1;
        List<Rail> against = new ArrayList<>();
        for (List<Rail> stretch : stretches) {
            if (stretch.stream().anyMatch(tagged)
                    ? againstM(stretch) > 0
                    : sideOfOtherTrack(stretch, rails) == -usualSide) {
                stretch.stream().filter(tagged.negate()).forEach(against::add);
            }
        }
        against.forEach(rail -> rail.againstUsualDirection = true);
    }

    /** How much more of a stretch is run against its usual direction than with it. */
    private static int againstM(List<Rail> stretch) {
        return stretch.stream()
                .mapToInt(rail -> rail.againstUsualDirection
                        ? rail.lengthM()
                        : rail.reverse().againstUsualDirection ? -rail.lengthM() : 0)
                .sum();
    }

    /** 1 if another track of the same line lies to the left for most of the way, -1 if to the right, and otherwise 0. */
    private static int sideOfOtherTrack(List<Rail> stretch, Rails rails) {
        int leftM = 0;
        for (Rail rail : stretch) {
            var line = new Polyline(rail.geometry());
            Coordinate middle = line.at(0.5);
            double bearing = middle.bearingTo(line.at(0.51));
            leftM += rail.lengthM()
                    * Integer.signum(rails.near(middle, NEIGHBOUR_WITHIN_M).stream()
                            .filter(foot -> foot.distanceM() > 2
                                    && !stretch.contains(foot.rail())
                                    && !stretch.contains(foot.rail().reverse())
                                    && foot.rail().features().usage().isRunningTrack()
                                    && foot.rail()
                                            .features()
                                            .line()
                                            .equals(rail.features().line()))
                            .mapToInt(foot -> {
                                var other = new Polyline(foot.rail().geometry());
                                return Math.sin(middle.bearingTo(other.at(other.footOf(middle)
                                                                .share()))
                                                        - bearing)
                                                > 0
                                        ? 1
                                        : -1;
                            })
                            .distinct()
                            .sum());
        }
        return 2 * Math.abs(leftM) > Rail.lengthM(stretch) ? Integer.signum(leftM) : 0;
    }
}
