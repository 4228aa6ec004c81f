package org.trasse.preprocess.internal.surveyed;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.trasse.model.Units;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.infrastructure.TrackGraph;
import org.trasse.preprocess.internal.survey.Platform;
import org.trasse.preprocess.internal.survey.Rail;
import org.trasse.preprocess.internal.survey.Survey;

/**
 * A place on a train's way, as the search for that way needs it.
 *
 * @param points any of which will do; none for whichever edge of the map suits
 * @param track the published platform
 * @param reversalS what changing direction there costs; infinite if the train does not stop
 * @param heading for an edge, where the train is going or coming from, if that is known
 */
public record Waystop(
        List<String> points,
        boolean needsPlatform,
        @Nullable String track,
        double reversalS,
        @Nullable Heading heading) {
    private static final double OTHER_TRACK_S = 900;
    private static final double NO_PLATFORM_S = 300;

    /** Off the map a train is taken to be slow where its goal is near, so that it keeps to the tracks that lead there. */
    private static final int NEAR_M = 10_000;

    private static final double NEAR_MPS = Units.mps(50);
    private static final double FAR_MPS = Units.mps(140);
    private static final double TURNING_BACK_S = 600;
    private static final double MINOR_LINE_S = 300;
    private static final double OTHER_LINE_S = 60;

    /** An edge is no way to a place if it lies this much further from it than the train's stop does. */
    private static final int BACKWARDS_M = 5000;

    /** A place off the map, and the numbers of the lines that lead there if those are known. */
    public record Heading(Coordinate place, Set<String> lines) {}

    public static Waystop passing(String point) {
        return new Waystop(List.of(point), false, null, Double.POSITIVE_INFINITY, null);
    }

    public static Waystop edge(@Nullable Heading heading) {
        return new Waystop(List.of(), false, null, Double.POSITIVE_INFINITY, heading);
    }

    /** @param neighbour the stop before it or, if it is the first, after it */
    Way.Goal goal(Survey survey, boolean first, Waystop neighbour) {
        Map<Platform.Side, Double> sides = new LinkedHashMap<>();
        if (points.isEmpty()) {
            Coordinate stop = survey.site(neighbour.points.get(0)).place();
            survey.sites().stream()
                    .filter(edge -> edge.isEdge()
                            && (heading == null
                                    || edge.place().distanceM(heading.place())
                                            <= stop.distanceM(heading.place()) + BACKWARDS_M))
                    .flatMap(edge -> edge.platforms().stream())
                    .forEach(platform -> sides.put(
                            platform.sides().get(first ? 0 : 1),
                            offMapS(platform.sides().get(1).last())));
        }
        List<Platform> platforms = points.stream()
                .flatMap(point -> survey.site(point).platforms().stream())
                .toList();
        boolean known =
                platforms.stream().anyMatch(platform -> platform.track().name().equals(track));
        for (Platform platform : platforms) {
            double costS = (known && !platform.track().name().equals(track) ? OTHER_TRACK_S : 0)
                    + (needsPlatform && platform.track().platformM() == 0 ? NO_PLATFORM_S : 0);
            platform.sides().forEach(side -> sides.put(side, costS));
        }
        return new Way.Goal(sides, reversalS);
    }

    private double offMapS(Rail outward) {
        double minorS = outward.features().usage() == TrackGraph.Usage.BRANCH
                        || outward.traits().use() == Line.Use.FREIGHT
                ? MINOR_LINE_S
                : 0;
        if (heading == null) {
            return minorS;
        }
        Coordinate beyond = heading.place();
        if (!heading.lines().isEmpty()) {
            minorS = heading.lines().contains(outward.features().line()) ? 0 : minorS + OTHER_LINE_S;
        }
        Coordinate end = outward.to().node().coordinate();
        double distanceM = end.distanceM(beyond);
        return minorS
                + Math.min(NEAR_M, distanceM) / NEAR_MPS
                + Math.max(0, distanceM - NEAR_M) / FAR_MPS
                + TURNING_BACK_S * (1 - Math.cos(end.bearingTo(beyond) - outward.bearing())) / 2;
    }
}
