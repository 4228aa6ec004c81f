package org.trasse.preprocess.internal.routing;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.area.Area;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.infrastructure.Polyline;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.model.timetable.PublishedStop;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Timetable;
import org.trasse.model.timetable.Traffic;
import org.trasse.preprocess.internal.itinerary.Findings;
import org.trasse.preprocess.internal.itinerary.Stop;
import org.trasse.preprocess.internal.itinerary.UnusableTrain;
import org.trasse.preprocess.internal.network.JourneyLink;
import org.trasse.preprocess.internal.network.Network;
import org.trasse.preprocess.internal.network.RouteCosts;
import org.trasse.preprocess.internal.survey.Site;
import org.trasse.preprocess.internal.survey.Survey;
import org.trasse.preprocess.internal.surveyed.Sketcher;
import org.trasse.preprocess.internal.surveyed.SurveyedLayout;
import org.trasse.preprocess.internal.surveyed.Waystop;
import org.trasse.preprocess.internal.track.Link;

/**
 * Routes a published service over surveyed track. Its stops off the map stay in its journey, as points that no area has, and it
 * leaves the map at the edge that suits the next of them.
 *
 * <pre>
 *   A . . . . edge ===== B ===== C ===== edge . . . . D
 * </pre>
 */
public final class TrackRouter extends Router {
    private static final double REVERSAL_S = 300;
    private static final double REVERSAL_WITHOUT_TIME_S = 1500;
    private static final int UNKNOWN_DISTANCE_M = 10_000;
    private static final int OFF_MAP_KMH = 120;
    private static final int NEAR_CENTRE_M = 5000;
    private static final int MAY_CROSS_WITHIN_M = 100_000;

    private final Survey survey;
    private final Surroundings surroundings;
    private @Nullable SurveyedLayout layout;
    private final Sketcher sketcher;
    private final Parameters parameters;

    /** The journey of a service while it is being put together. */
    private final class Draft {
        final Service service;
        final Findings findings;
        final List<JourneyLink> links = new ArrayList<>();
        final Map<Target, Integer> placeOfTarget = new LinkedHashMap<>();
        private @Nullable String point;
        private @Nullable Coordinate place;

        Draft(Service service, Findings findings) {
            this.service = service;
            this.findings = findings;
        }

        /** Gets to a point by no track of the map. */
        void jumpTo(String next, @Nullable Coordinate there) {
            String from = point;
            if (from != null
                    && places.extent().contains(from)
                    && places.extent().contains(next)) {
                jumpTo(offMap(from + " to " + next), null);
            }
            if (point != null) {
                int lengthM = place == null || there == null ? UNKNOWN_DISTANCE_M : 1 + (int) place.distanceM(there);
                links.add(new Sketcher.Leg(
                        point, next, lengthM, JourneyLink.freeRunS(lengthM, OFF_MAP_KMH), Set.of(Traffic.values())));
            }
            point = next;
            place = there;
        }

        void run(List<Sketcher.Leg> legs) {
            links.addAll(legs);
            point = legs.get(legs.size() - 1).to();
            place = survey.site(point).place();
        }

        void reach(Target target) {
            placeOfTarget.put(target, links.size());
        }
    }

    private TrackRouter(
            AreaPlaces places, Survey survey, Surroundings surroundings, Parameters parameters, Fleet fleet) {
        super(places, fleet);
        this.survey = survey;
        this.surroundings = surroundings;
        this.parameters = parameters;

        sketcher = new Sketcher(survey);
    }

    /** Without a boundary the area is the whole map. Fails with every place of the area file that the map lacks. */
    public static TrackRouter of(Infrastructure infrastructure, Area area, Timetable timetable, Fleet fleet) {
        var map = new TimetableOnMap(
                infrastructure,
                timetable.services().stream()
                        .flatMap(service -> service.calls().stream())
                        .toList(),
                area.parameters());
        return new TrackRouter(
                new AreaPlaces(
                        map.passengerStops, map.survey, area, area.boundary().isEmpty()),
                map.survey,
                map.surroundings,
                area.parameters(),
                fleet);
    }

    /** It is made on demand, since proposing a boundary on a country's map needs none. */
    public SurveyedLayout layout() {
        layout = layout != null ? layout : new SurveyedLayout(survey, places.extent(), parameters);
        return layout;
    }

    @Override
    Journey route(Service service, Findings findings) {
        List<Target> targets = targets(service, findings);

        var draft = new Draft(service, findings);
        for (int next = 0; next < targets.size(); ) {
            Target target = targets.get(next);
            if (isOnMap(target)) {
                next = visit(draft, targets, next);
            } else {
                if (next > 0 && !isOnMap(targets.get(next - 1))) {
                    cross(draft, stopOf(service, targets.get(next - 1)), stopOf(service, target));
                }
                draft.jumpTo(
                        target.points().get(0),
                        surroundings.placeOf(stopOf(service, target)).orElse(null));
                draft.reach(target);
                next++;
            }
        }
        if (draft.links.stream().noneMatch(link -> survey.isOnNetwork(link.to()) || survey.isOnNetwork(link.from()))) {
            throw new UnusableTrain(
                    "none of its stops is on the map. Say under stopAliases in the area file which stations they mean.");
        }
        return journey(service, draft.links, draft.placeOfTarget);
    }

    @Override
    List<List<List<Link>>> routes(Journey visit, TrainType type, Findings findings) {
        List<Waystop> points = IntStream.rangeClosed(0, visit.links().size())
                .mapToObj(i -> Waystop.passing(Link.pointAt(visit.links(), i)))
                .collect(Collectors.toCollection(ArrayList::new));
        visit.stops()
                .forEach(
                        stop -> points.set(stop.index(), waystop(List.of(visit.pointOf(stop)), stop, visit.service())));
        List<List<List<Link>>> routes = layout().chooser()
                .routes(points, visit.stops().stream().map(Stop::index).toList(), costs(visit.service()), type);
        for (int section = 0; section < routes.size(); section++) {
            noteDoubts(visit, section, routes, findings);
        }
        return routes;
    }

    /** A real timetable has few long detours and hasty reversals, so they point at a gap in the map. */
    private void noteDoubts(Journey visit, int section, List<List<List<Link>>> routes, Findings findings) {
        List<Link> booked = routes.get(section).get(0);
        Site from = survey.site(booked.get(0).from());
        Site to = survey.site(booked.get(booked.size() - 1).to());
        String remedy = ". Probably a switch or a connecting track is missing on the map, or lacks wires";
        int lengthM = layout().trackRoute(booked, Map.of()).lengthM();
        if (Network.isDetour(lengthM, from.place().distanceM(to.place()))) {
            findings.doubt(
                    visit.name(),
                    String.format(
                                    Locale.ROOT,
                                    "Trains make a detour of %.1f km from %s to %s",
                                    lengthM / 1000.0,
                                    from.point().describe(),
                                    to.point().describe())
                            + remedy);
        }
        Stop stop = visit.stops().get(section);
        boolean turnaround = visit.trips().stream().anyMatch(trip -> trip.from() == stop.index());
        List<Link> before = routes.get(Math.max(0, section - 1)).get(0);
        if (section > 0
                && !turnaround
                && isBrief(stop, (double) RouteDoubts.SHORTEST_REVERSAL.toSeconds())
                && layout().reverses(before.get(before.size() - 1), booked.get(0))
                && survey.neighbours(from.code()).size() > 1) {
            findings.doubt(
                    visit.name(),
                    "Trains reverse at " + from.point().describe() + ", where they stop too briefly for that" + remedy);
        }
    }

    private static boolean isBrief(Stop stop, double leastS) {
        Instant arrival = stop.arrival();
        Instant departure = stop.departure();
        return arrival != null
                && departure != null
                && Duration.between(arrival, departure).toSeconds() < leastS;
    }

    @Override
    boolean mayPassUnseen(Service.Call before, Service.Call after) {
        return !(surroundings.isOnLines(before.stop()) && surroundings.isOnLines(after.stop()))
                && passesWithin(NEAR_CENTRE_M, before.stop(), after.stop());
    }

    /** Whether the straight line between two stops comes near the area's centre. */
    private boolean passesWithin(double distanceM, PublishedStop from, PublishedStop to) {
        List<Coordinate> ends = Stream.of(from, to)
                .flatMap(stop -> surroundings.placeOf(stop).stream())
                .toList();
        return ends.size() == 2
                && new Polyline(ends)
                                .footOf(survey.site(places.extent().centres().get(0))
                                        .place())
                                .distanceM()
                        <= distanceM;
    }

    /** Adds the way from edge to edge, if the tables of lines take a train over the map between two stops off it. */
    private void cross(Draft draft, PublishedStop from, PublishedStop to) {
        RouteCosts costs = costs(draft.service);
        Optional<Surroundings.Crossing> crossing = passesWithin(MAY_CROSS_WITHIN_M, from, to)
                ? surroundings.crossing(from, to, costs, survey)
                : Optional.empty();
        List<List<Sketcher.Leg>> ways = crossing.map(at -> sketcher.through(
                        List.of(Waystop.edge(at.from()), Waystop.passing(at.station()), Waystop.edge(at.to())), costs))
                .orElse(List.of());
        if (ways.size() == 2) {
            draft.jumpTo(
                    ways.get(0).get(0).from(),
                    survey.site(ways.get(0).get(0).from()).place());
            ways.forEach(draft::run);
        } else if (crossing.isPresent()) {
            draft.findings.warn(
                    draft.service.name(),
                    draft.service.name() + " may cross the map between " + from.name() + " and " + to.name()
                            + ", but no track on it leads that way");
        }
    }

    /** Adds the way from a stop on the map for as far as the track leads through its stops. Returns the next target. */
    private int visit(Draft draft, List<Target> targets, int first) {
        Service service = draft.service;
        List<Target> own = targets.stream().skip(first).takeWhile(this::isOnMap).toList();
        List<Waystop> stops = own.stream()
                .map(target -> waystop(target.points(), target.stop(service, 0), service))
                .collect(Collectors.toCollection(ArrayList::new));
        if (first > 0) {
            stops.add(0, edge(draft, own.get(0), -1));
        }
        if (first > 0 && sketcher.through(List.copyOf(stops), costs(service)).isEmpty()) {
            stops.remove(0);
        }
        int before = stops.size() - own.size();
        int count = 1 + sketcher.through(List.copyOf(stops), costs(service)).size() - before;
        if (count < own.size()) {
            draft.findings.doubt(
                    service.name(),
                    "No track on the map leads from "
                            + stopOf(service, own.get(count - 1)).name() + " on to "
                            + stopOf(service, own.get(count)).name()
                            + ", so trains are taken to leave it between them. Check the switches there");
        }
        stops.subList(before + count, stops.size()).clear();
        if (first + count < targets.size()) {
            stops.add(edge(draft, own.get(count - 1), 1));
        }
        List<List<Sketcher.Leg>> ways = sketcher.through(List.copyOf(stops), costs(service));
        String start =
                ways.isEmpty() ? own.get(0).points().get(0) : ways.get(0).get(0).from();
        draft.jumpTo(start, survey.site(start).place());
        for (int i = 0; i <= ways.size(); i++) {
            if (i >= before && i < before + count) {
                draft.reach(own.get(i - before));
            }
            if (i < ways.size()) {
                draft.run(ways.get(i));
            }
        }
        return first + count;
    }

    /** The edge by which a train comes to a stop, or leaves after it. */
    private Waystop edge(Draft draft, Target target, int step) {
        List<Service.Call> calls = draft.service.calls();
        int call = target.calls().get(step < 0 ? 0 : target.calls().size() - 1);
        List<PublishedStop> onward = IntStream.iterate(call + step, i -> i >= 0 && i < calls.size(), i -> i + step)
                .mapToObj(i -> calls.get(i).stop())
                .toList();
        Optional<Waystop.Heading> heading =
                surroundings.heading(calls.get(call).stop(), onward, costs(draft.service), survey);
        if (heading.isEmpty()) {
            draft.findings.doubt(
                    draft.service.name(),
                    "Nothing says where '" + onward.get(0).name()
                            + "' lies, so its trains take the nearest edge of the map. If it is on the map, name its station under stopAliases; if not, give its place in a table of stops");
        }
        return Waystop.edge(heading.orElse(null));
    }

    private Waystop waystop(List<String> points, Stop stop, Service service) {
        if (stop.role() == Stop.Role.PASS) {
            return new Waystop(points, false, null, Double.POSITIVE_INFINITY, null);
        }
        boolean brief = isBrief(stop, parameters.get(Parameter.REVERSAL_S));
        return new Waystop(
                points,
                service.traffic() != Traffic.FREIGHT,
                stop.track(),
                brief ? REVERSAL_WITHOUT_TIME_S : REVERSAL_S,
                null);
    }

    /** An unknown stop between two on the map is skipped, unless it is known to lie off it. */
    private List<Target> targets(Service service, Findings findings) {
        List<Service.Call> calls = service.calls();
        List<Integer> known = IntStream.range(0, calls.size())
                .filter(i -> !places.pointsOf(calls.get(i)).isEmpty())
                .boxed()
                .toList();
        List<Target> targets = new ArrayList<>();
        for (int i = 0; i < calls.size(); i++) {
            Service.Call call = calls.get(i);
            boolean amid = !known.isEmpty() && known.get(0) < i && i < known.get(known.size() - 1);
            if (known.contains(i)) {
                Target.add(targets, places.pointsOf(call), i);
            } else if (amid
                    && surroundings
                            .placeOf(call.stop())
                            .filter(place -> !survey.covers(place))
                            .isEmpty()) {
                findings.unmatched(service.name(), call.stop().name(), () -> places.suggestion(call));
            } else {
                Target.add(targets, List.of(offMap(call.stop().name())), i);
            }
        }
        return targets;
    }

    private boolean isOnMap(Target target) {
        return survey.isOnNetwork(target.points().get(0));
    }

    private static PublishedStop stopOf(Service service, Target target) {
        return service.calls().get(target.calls().get(0)).stop();
    }

    private static String offMap(String name) {
        return name + " (off the map)";
    }
}
