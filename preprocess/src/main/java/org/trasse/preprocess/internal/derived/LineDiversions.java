package org.trasse.preprocess.internal.derived;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.Units;
import org.trasse.model.area.Parameter;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.timetable.Traffic;
import org.trasse.preprocess.internal.network.JourneyLink;
import org.trasse.preprocess.internal.network.LineLink;
import org.trasse.preprocess.internal.network.Network;
import org.trasse.preprocess.internal.network.RouteCosts;
import org.trasse.preprocess.internal.track.Diversion;
import org.trasse.preprocess.internal.track.Link;
import org.trasse.preprocess.internal.track.WorkSite;

/**
 * Finds the diversions for one request over all lines of the area, by Dijkstra's algorithm on the turns from link to
 * link. It gives the quickest way and, if that one reverses or changes a side, also the quickest that does neither.
 */
final class LineDiversions {
    private static final double LINE_CHANGE_S = 30;

    private final DerivedLayout layout;
    private final Network network;
    private final Diversion.Request request;
    private final List<WorkSite> closures;
    private final List<LineLink> booked;
    private final RouteCosts costs;
    private final double longestM;

    /** What a search minimises, and whether it keeps the train's direction. */
    private enum Aim {
        SHORTEST,
        QUICKEST,
        QUICKEST_STRAIGHT_ON
    }

    /** The best way to the end of a link. It {@code turns} if it has left by the other side, or has reversed. */
    private record Label(
            LineLink link,
            double cost,
            int lengthM,
            boolean turns,
            @Nullable Label before) {}

    LineDiversions(DerivedLayout layout, Diversion.Request request, List<WorkSite> closures) {
        this.layout = layout;
        network = layout.network;
        this.request = request;
        this.closures = closures;
        booked = LineLink.allOf(request.booked());
        costs = new RouteCosts(request.traffic(), request.type().maxSpeedMps(), false, false);
        longestM = layout.parameters.get(Parameter.DETOUR_FACTOR) * JourneyLink.lengthM(booked);
    }

    List<Diversion> find() {
        // A search for time drops the ways that grow too long, so only one for length shows whether there is any.
        Optional<Label> best =
                search(Aim.SHORTEST).map(shortest -> search(Aim.QUICKEST).orElse(shortest));
        Optional<Label> straightOn = best.filter(way -> way.turns() || arrivesByOtherSide(way.link()))
                .flatMap(way -> search(Aim.QUICKEST_STRAIGHT_ON));
        return Stream.concat(best.stream(), straightOn.stream())
                .map(this::diversion)
                .toList();
    }

    private Optional<Label> search(Aim aim) {
        Queue<Label> open = new PriorityQueue<>(Comparator.comparingDouble(Label::cost));
        LineLink first = booked.get(0);
        for (LineLink link : layout.allLeaving(first.from())) {
            boolean otherSide = network.side(link) != network.side(first);
            if (link.equals(first) || hasTrack(first.from(), request.start().beyond(), link)) {
                offer(open, aim, null, link, otherSide ? request.start().otherSideS() : 0, otherSide);
            }
        }
        Set<LineLink> done = new HashSet<>();
        Label best = null;
        double bestCost = Double.POSITIVE_INFINITY;
        while (!open.isEmpty()) {
            Label at = open.poll();
            if (!done.add(at.link())) {
                continue;
            }
            double cost = at.cost() + costOfEnding(aim, at.link());
            if (cost < bestCost) {
                best = at;
                bestCost = cost;
            }
            for (LineLink out : layout.allLeaving(at.link().to())) {
                if (!done.contains(out)) {
                    offer(open, aim, at, out, turnS(at.link(), out), network.reverses(at.link(), out));
                }
            }
        }
        return Optional.ofNullable(best);
    }

    private void offer(Queue<Label> open, Aim aim, @Nullable Label before, LineLink link, double turnS, boolean turns) {
        int lengthM = (before == null ? 0 : before.lengthM()) + link.lengthM();
        if (lengthM <= longestM && allows(aim, turnS, turns) && isUsable(link)) {
            double cost = aim == Aim.SHORTEST ? lengthM : (before == null ? 0 : before.cost()) + turnS + runningS(link);
            open.add(new Label(link, cost, lengthM, turns || (before != null && before.turns()), before));
        }
    }

    private static boolean allows(Aim aim, double turnS, boolean turns) {
        return Double.isFinite(turnS) && !(turns && aim == Aim.QUICKEST_STRAIGHT_ON);
    }

    /** Infinite unless the train can make its stop at the end of the link. */
    private double costOfEnding(Aim aim, LineLink link) {
        LineLink last = booked.get(booked.size() - 1);
        if (!link.to().equals(last.to())
                || !(link.equals(last)
                        || hasTrack(last.to(), link, request.end().beyond()))) {
            return Double.POSITIVE_INFINITY;
        }
        boolean otherSide = arrivesByOtherSide(link);
        double seconds = otherSide ? request.end().otherSideS() : 0;
        if (!allows(aim, seconds, otherSide)) {
            return Double.POSITIVE_INFINITY;
        }
        return aim == Aim.SHORTEST ? 0 : seconds;
    }

    private boolean arrivesByOtherSide(LineLink link) {
        return network.side(link.reverse())
                != network.side(booked.get(booked.size() - 1).reverse());
    }

    /** Infinite if the train cannot get from the one link to the other. */
    private double turnS(LineLink in, LineLink out) {
        if (network.reverses(in, out)) {
            return hasTrack(in.to(), in, out)
                    ? layout.parameters.get(Parameter.REVERSAL_S) + Diversion.STOPPING_S
                    : Double.POSITIVE_INFINITY;
        }
        boolean passes = layout.station(in.to())
                .map(station ->
                        IntStream.range(0, station.tracks().size()).anyMatch(track -> station.connects(in, track, out)))
                .orElse(true);
        double changeS = in.line() == out.line() ? 0 : LINE_CHANGE_S;
        return passes ? changeS : Double.POSITIVE_INFINITY;
    }

    /** Whether a point has a station track between two links on which the train can stand. */
    private boolean hasTrack(String point, @Nullable Link in, @Nullable Link out) {
        return layout.station(point)
                .filter(station -> IntStream.range(0, station.tracks().size())
                        .anyMatch(track -> station.connects(in, track, out)
                                && station.tracks()
                                        .get(track)
                                        .holds(request.type().lengthM())))
                .isPresent();
    }

    /** Any line with the power that it needs will do for a train, except a suburban line for a freight train. */
    private boolean isUsable(LineLink link) {
        boolean suits = (!request.type().electric() || link.suppliesPower(request.traffic()))
                && !(request.traffic() == Traffic.FREIGHT && link.isSuburban());
        return (suits || booked.contains(link)) && closures.stream().noneMatch(site -> site.liesUnder(link));
    }

    /** A diverted train minds the lines of other traffic less than a booked one does. */
    private double runningS(LineLink link) {
        double seconds = 0;
        for (Line.Section section : link.sections()) {
            seconds += Math.sqrt(costs.aversion(section.use()))
                    * section.lengthM()
                    / Math.min(costs.maxSpeedMps(), Units.mps(section.speedKmh()));
        }
        return seconds;
    }

    private Diversion diversion(Label last) {
        Deque<Link> links = new ArrayDeque<>();
        for (Label at = last; at != null; at = at.before()) {
            links.addFirst(at.link());
        }
        return new Diversion(List.copyOf(links), arrivesByOtherSide(last.link()));
    }
}
