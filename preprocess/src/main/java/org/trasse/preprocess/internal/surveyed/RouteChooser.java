package org.trasse.preprocess.internal.surveyed;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.preprocess.internal.itinerary.UnusableTrain;
import org.trasse.preprocess.internal.network.RouteCosts;
import org.trasse.preprocess.internal.survey.Platform;
import org.trasse.preprocess.internal.survey.Rail;
import org.trasse.preprocess.internal.survey.Survey;
import org.trasse.preprocess.internal.track.Diversion;
import org.trasse.preprocess.internal.track.Link;

/** Chooses a train's booked route between each two of its stops, its detours, and its way past a closure. */
public final class RouteChooser {
    /** A detour may run against the usual direction for this much further than the booked route, as it must in a throat. */
    private static final int WRONG_TRACK_M = 400;

    /** How much a train prefers a platform that it can use anyway when it looks for another way. */
    private static final double OTHER_PLATFORM_S = 20;

    /** A short section would have no detour within the factor, not even over the next track. */
    private static final int ALWAYS_WITHIN_M = 500;

    private final Survey survey;
    private final TrackLinks links;
    private final Predicate<Rail> usable;
    private final double detourFactor;
    private final int mostDetours;
    private final double reversalS;
    private final Map<List<Object>, List<List<Link>>> sections = new HashMap<>();

    RouteChooser(Survey survey, AreaMap map, Parameters parameters) {
        this.survey = survey;
        links = new TrackLinks(survey, map::numberOf);
        usable = rail -> map.has(rail) && survey.listedRoutes().include(rail);
        detourFactor = parameters.get(Parameter.DETOUR_FACTOR);
        mostDetours = parameters.whole(Parameter.DETOURS);
        reversalS = parameters.get(Parameter.REVERSAL_S) + Diversion.STOPPING_S;
    }

    /**
     * For each section between two stops, the booked route and then each detour.
     *
     * @param points all that the train passes
     * @param stops the positions of its stops among those
     * @throws UnusableTrain if no way through the points suits its type
     */
    public List<List<List<Link>>> routes(List<Waystop> points, List<Integer> stops, RouteCosts costs, TrainType type) {
        var search = new RailSearch(new RailCosts(costs, type.electric(), false), usable);
        List<Way> ways = Way.through(Sketcher.goals(points, survey), search);
        if (ways.size() + 1 < points.size()) {
            throw new UnusableTrain("no track that it can use leads from "
                    + survey.describe(points.get(ways.size()).points().get(0)) + " on to "
                    + survey.describe(points.get(ways.size() + 1).points().get(0))
                    + ". Check the switches and wires there in the map.");
        }
        int lengthM = (int) Math.ceil(type.lengthM());
        return IntStream.range(1, stops.size())
                .mapToObj(i -> ways.subList(stops.get(i - 1), stops.get(i)))
                .map(booked -> {
                    List<Link> own = booked.stream()
                            .<Link>map(way -> links.of(way, search, Set.of(), lengthM))
                            .toList();
                    return sections.computeIfAbsent(List.of(own), key -> withDetours(own, booked, search, lengthM));
                })
                .toList();
    }

    /** The route of each section if some rails are closed; empty if the train cannot get past them. */
    List<List<Link>> around(Set<Rail> closed, List<List<Link>> booked) {
        List<List<TrackLink>> usual = booked.stream().map(TrackLink::allOf).toList();
        RailCosts costs = usual.get(0).get(0).costs;
        var search = new RailSearch(new RailCosts(costs.train(), costs.mustHavePower(), true), usable);
        List<Way.Goal> goals =
                new ArrayList<>(List.of(like(usual.get(0).get(0).leaving.values(), false)));
        for (int i = 0; i < usual.size(); i++) {
            goals.add(like(
                    usual.get(i).get(usual.get(i).size() - 1).arriving.values(),
                    i + 1 < usual.size() && usual.get(i + 1).get(0).reversedM > 0));
        }
        List<Way> ways = Way.through(goals, search.avoiding(closed));
        List<List<Link>> routes = new ArrayList<>();
        for (int i = 0; i < ways.size(); i++) {
            Way way = ways.get(i);
            int reversedM = usual.get(i).get(0).reversedM;
            if (way.reversing() != reversedM > 0
                    || Rail.lengthM(way.rails()) > detourFactor * lengthM(usual.get(i)) + ALWAYS_WITHIN_M) {
                return List.of();
            }
            routes.add(
                    isOpen(usual.get(i), way, closed)
                            ? booked.get(i)
                            : way.parts().stream()
                                    .<Link>map(part -> links.of(part, search, closed, reversedM))
                                    .toList());
        }
        return routes.size() == booked.size() ? routes : List.of();
    }

    /** The quickest way past some closed rails, on which the train may reverse and use either side of its stops. */
    Optional<Diversion> divert(Diversion.Request request, Set<Rail> closed) {
        List<TrackLink> usual = TrackLink.allOf(request.booked());
        RailCosts costs = usual.get(0).costs;
        var search = new RailSearch(new RailCosts(costs.train(), costs.mustHavePower(), true), usable);
        var finder = new RailDiversions(survey, request, reversalS, detourFactor * lengthM(usual) + ALWAYS_WITHIN_M);
        int trainLengthM = (int) Math.ceil(request.type().lengthM());
        return finder.find(search.avoiding(closed))
                .map(ways -> new Diversion(
                        ways.stream()
                                .flatMap(way -> way.parts().stream())
                                .<Link>map(part -> links.of(part, search, closed, trainLengthM))
                                .toList(),
                        finder.arrivesByOtherSide(ways.get(ways.size() - 1).to())));
    }

    /** The cheapest way from one station to another for a fast train, on one line if that is given. */
    Optional<Way> direct(String from, String to, OptionalInt line) {
        Predicate<Rail> onLine = rail -> line.isEmpty()
                || !rail.features().usage().isRunningTrack()
                || rail.features().line().isEmpty()
                || rail.features().line().equals(Integer.toString(line.getAsInt()));
        var search = new RailSearch(new RailCosts(RouteCosts.DIRECT, false, false), usable.and(onLine));
        List<Waystop> ends = Stream.of(from, to)
                .map(point -> new Waystop(List.of(point), true, null, 0, null))
                .toList();
        return Way.through(Sketcher.goals(ends, survey), search).stream().findFirst();
    }

    /**
     * Each detour avoids one line track of a route found before, and takes one that no other has. A way that differs only
     * within a station is no detour, since each link has those.
     */
    private List<List<Link>> withDetours(List<Link> own, List<Way> booked, RailSearch search, int lengthM) {
        List<List<Link>> routes = new ArrayList<>(List.of(own));
        var whole = new Way(
                booked.get(0).from(),
                booked.get(0).reversing(),
                booked.stream().flatMap(way -> way.rails().stream()).toList(),
                booked.get(booked.size() - 1).to());
        List<TrackLink> usual = TrackLink.allOf(own);
        List<Way.Goal> ends = List.of(
                like(usual.get(0).leaving.values(), false),
                like(usual.get(usual.size() - 1).arriving.values(), false));
        Set<Rail> covered = usual.stream().flatMap(TrackLink::rails).collect(Collectors.toCollection(HashSet::new));
        Deque<Set<Rail>> open =
                usual.stream().map(link -> Set.of(link.gate)).collect(Collectors.toCollection(ArrayDeque::new));
        while (!open.isEmpty() && routes.size() <= mostDetours) {
            Set<Rail> avoided = open.poll();
            for (Way way : Way.through(ends, search.avoiding(avoided))) {
                List<Way> parts = new Way(way.from(), whole.reversing(), way.rails(), way.to()).parts();
                List<Rail> gates = parts.stream()
                        .map(Way::gate)
                        .filter(gate -> !covered.contains(gate))
                        .toList();
                if (!gates.isEmpty() && isFair(way, whole, search.costs())) {
                    List<Link> detour = parts.stream()
                            .<Link>map(part -> links.of(part, search, Set.of(), lengthM))
                            .toList();
                    routes.add(detour);
                    TrackLink.allOf(detour).forEach(link -> link.rails().forEach(covered::add));
                    open.add(Stream.concat(avoided.stream(), Stream.of(gates.get(0)))
                            .collect(Collectors.toSet()));
                }
            }
        }
        return List.copyOf(routes);
    }

    private boolean isFair(Way detour, Way booked, RailCosts costs) {
        ToDoubleFunction<Way> costS =
                way -> way.rails().stream().mapToDouble(costs::of).sum();
        return Rail.lengthM(detour.rails()) <= detourFactor * Rail.lengthM(booked.rails())
                && costS.applyAsDouble(detour) <= detourFactor * costS.applyAsDouble(booked)
                && detour.wrongTrackM() <= booked.wrongTrackM() + WRONG_TRACK_M
                && detour.rails().stream()
                        .noneMatch(rail -> rail.isYard()
                                || (rail.traits().use() != Line.Use.MIXED
                                        && booked.rails().stream()
                                                .noneMatch(own -> own.traits().use()
                                                        == rail.traits().use())));
    }

    /** The platforms of a station in the direction in which a link has them. Tracks without one count if the link has no other. */
    private Way.Goal like(Collection<TrackLink.Approach> usual, boolean reverses) {
        Platform.Side first = usual.iterator().next().side();
        Set<Platform.Side> known = usual.stream().map(TrackLink.Approach::side).collect(Collectors.toSet());
        boolean platforms =
                known.stream().anyMatch(side -> side.platform().track().platformM() > 0);
        Map<Platform.Side, Double> sides = new LinkedHashMap<>();
        survey.site(first.platform().point()).platforms().stream()
                .filter(platform -> !platforms || platform.track().platformM() > 0)
                .flatMap(platform -> platform.sides().stream())
                .filter(side -> known.contains(side)
                        || Math.cos(side.last().bearing() - first.last().bearing()) > 0)
                .forEach(side -> sides.put(side, known.contains(side) ? 0 : OTHER_PLATFORM_S));
        return new Way.Goal(sides, reverses ? -2 * OTHER_PLATFORM_S : Double.POSITIVE_INFINITY);
    }

    /** Whether the booked route joins the platforms of a way, and meets no closed rail. */
    private static boolean isOpen(List<TrackLink> booked, Way way, Set<Rail> closed) {
        return booked.get(0).leaving.containsKey(way.from().platform())
                && booked.get(booked.size() - 1).arriving.containsKey(way.to().platform())
                && booked.stream().flatMap(TrackLink::rails).noneMatch(closed::contains);
    }

    private static int lengthM(List<TrackLink> route) {
        return route.stream()
                .flatMap(link -> Stream.of(link.leaving, link.arriving))
                .mapToInt(end -> Rail.lengthM(end.values().iterator().next().rails()))
                .sum();
    }
}
