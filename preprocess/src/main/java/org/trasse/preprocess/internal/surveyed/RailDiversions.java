package org.trasse.preprocess.internal.surveyed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.timetable.Traffic;
import org.trasse.preprocess.internal.survey.Platform;
import org.trasse.preprocess.internal.survey.Rail;
import org.trasse.preprocess.internal.survey.Survey;
import org.trasse.preprocess.internal.track.Diversion;

/**
 * Finds the diversion for one request on surveyed track. The search runs in rounds: each begins at the platforms that
 * the one before has reached, in the opposite direction.
 */
final class RailDiversions {
    private static final int MOST_REVERSALS = 2;

    /** A platform that the booked route beyond the stop does not reach is the last resort. */
    private static final double UNCONNECTED_S = 900;

    /** The platforms of one station lie no further apart than this. */
    private static final int STATION_M = 1500;

    private final Survey survey;
    private final Diversion.Request request;
    private final double reversalS;
    private final double longestM;
    private final TrackLink first;
    private final TrackLink last;

    /** A train that is ready to leave a platform, and the ways by which it has come there. */
    private record Start(Platform.Side side, boolean reversing, double costS, List<Way> ways) {}

    /** @param reversalS what a reversal on the way costs */
    RailDiversions(Survey survey, Diversion.Request request, double reversalS, double longestM) {
        this.survey = survey;
        this.request = request;
        this.reversalS = reversalS;
        this.longestM = longestM;
        first = (TrackLink) request.booked().get(0);
        last = (TrackLink) request.booked().get(request.booked().size() - 1);
    }

    /** The ways from the stop to each reversal, and from there to the next stop. */
    Optional<List<Way>> find(RailSearch anywhere) {
        var search = new RailSearch(anywhere.costs(), anywhere.usable().and(withinReach()));
        Map<Rail, Platform.Side> sides = new HashMap<>();
        Map<Rail, Double> endsS = new HashMap<>();
        survey.sites().stream()
                .flatMap(site -> site.platforms().stream())
                .flatMap(platform -> platform.sides().stream())
                .forEach(side -> {
                    sides.put(side.last(), side);
                    endsS.put(side.last(), endS(side));
                });
        List<Way> best = null;
        double bestS = Double.POSITIVE_INFINITY;
        List<Start> starts = starts();
        for (int round = 0; round <= MOST_REVERSALS; round++) {
            IdentityHashMap<RailSearch.Label, Start> origins = new IdentityHashMap<>();
            List<RailSearch.Label> labels = new ArrayList<>();
            for (Start start : starts) {
                if (start.costS() < bestS && search.usable().test(start.side().last())) {
                    labels.add(new RailSearch.Label(start.side().last(), start.costS(), null));
                    origins.put(labels.get(labels.size() - 1), start);
                }
            }
            starts = new ArrayList<>();
            for (RailSearch.Label end : search.to(labels, endsS, reversalS, false)) {
                Platform.Side side = requireNonNull(sides.get(end.rail()));
                List<Way> ways = waysTo(side, requireNonNull(origins.get(end.start())), end);
                double costS = end.costS() + requireNonNull(endsS.get(end.rail()));
                if (!ways.isEmpty() && costS < bestS) {
                    best = ways;
                    bestS = costS;
                }
                if (!ways.isEmpty()
                        && letsReverse(side)
                        && !side.platform().point().equals(last.to())) {
                    starts.add(new Start(side.opposite(), true, end.costS() + reversalS, ways));
                }
            }
        }
        return Optional.ofNullable(best);
    }

    boolean arrivesByOtherSide(Platform.Side side) {
        return isOtherSide(side, last.arriving);
    }

    /** None if they are too long, or if the last stays in one station, which would be shunting. */
    private List<Way> waysTo(Platform.Side side, Start start, RailSearch.Label end) {
        List<Way> ways = new ArrayList<>(start.ways());
        ways.add(new Way(start.side(), start.reversing(), end.rails(), side));
        boolean fits = !start.side().platform().point().equals(side.platform().point())
                && ways.stream().mapToInt(way -> Rail.lengthM(way.rails())).sum() <= longestM;
        return fits ? ways : List.of();
    }

    private List<Start> starts() {
        var before = (TrackLink) request.start().beyond();
        List<Start> starts = new ArrayList<>();
        for (Platform platform : survey.site(first.from()).platforms()) {
            for (Platform.Side side : platform.sides()) {
                boolean otherSide = isOtherSide(side, first.leaving);
                boolean reversing = before != null && otherSide == (first.reversedM == 0);
                double costS = platformS(platform, first.leaving, before == null ? null : before.arriving)
                        + (otherSide ? request.start().otherSideS() : 0);
                if (Double.isFinite(costS) && (!otherSide || side.hasSignal())) {
                    starts.add(new Start(side, reversing, costS, List.of()));
                }
            }
        }
        return starts;
    }

    /** What it costs to end on a platform. That is infinite unless the train can make its stop there. */
    private double endS(Platform.Side side) {
        if (!side.platform().point().equals(last.to())) {
            return Double.POSITIVE_INFINITY;
        }
        var after = (TrackLink) request.end().beyond();
        double costS = platformS(side.platform(), last.arriving, after == null ? null : after.leaving);
        if (!arrivesByOtherSide(side)) {
            return costS;
        }
        return after == null || after.reversedM > 0 || letsReverse(side)
                ? costS + request.end().otherSideS()
                : Double.POSITIVE_INFINITY;
    }

    /** A train that can call at a platform on its booked route needs one on its diversion too. */
    private double platformS(
            Platform platform,
            Map<Platform, TrackLink.Approach> booked,
            @Nullable Map<Platform, TrackLink.Approach> beyond) {
        boolean needsEdge = request.traffic() != Traffic.FREIGHT
                && booked.keySet().stream().anyMatch(own -> own.track().platformM() > 0);
        if ((needsEdge && platform.track().platformM() == 0)
                || !platform.track().holds(request.type().lengthM())) {
            return Double.POSITIVE_INFINITY;
        }
        return beyond == null || beyond.containsKey(platform) ? 0 : UNCONNECTED_S;
    }

    /** Whether a train that has come in by a side fits the track, and has a signal for leaving the way it came. */
    private boolean letsReverse(Platform.Side side) {
        return side.opposite().hasSignal()
                && side.platform().track().holds(request.type().lengthM());
    }

    private static boolean isOtherSide(Platform.Side side, Map<Platform, TrackLink.Approach> booked) {
        TrackLink.Approach own = booked.get(side.platform());
        return own != null
                ? !own.side().equals(side)
                : Math.cos(side.last().bearing()
                                - booked.values()
                                        .iterator()
                                        .next()
                                        .side()
                                        .last()
                                        .bearing())
                        <= 0;
    }

    /** No way of the greatest length leaves the ellipse around the two stops. */
    private Predicate<Rail> withinReach() {
        Coordinate start = first.leaving.keySet().iterator().next().middle();
        Coordinate end = last.arriving.keySet().iterator().next().middle();
        return rail -> {
            Coordinate at = rail.to().node().coordinate();
            return start.distanceM(at) + at.distanceM(end) <= longestM + 2 * STATION_M;
        };
    }
}
