package org.trasse.preprocess.internal.profile;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.Numbering;
import org.trasse.model.area.Area;
import org.trasse.model.area.Parameters;
import org.trasse.model.problem.Profile;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.timetable.Service;
import org.trasse.preprocess.internal.itinerary.Findings;
import org.trasse.preprocess.internal.itinerary.Itinerary;
import org.trasse.preprocess.internal.itinerary.Stop;
import org.trasse.preprocess.internal.itinerary.UnusableTrain;
import org.trasse.preprocess.internal.profile.LegGraph.Vertex;
import org.trasse.preprocess.internal.track.Link;
import org.trasse.preprocess.internal.track.TrackModel;

/** Generates the profiles of an area's trains, one train at a time, and then puts them together as a profile set. */
public final class ProfileGenerator {
    /** Raise this when the same inputs give other profiles, so that stored sets and legs are made anew. */
    public static final int MODEL_VERSION = 6;

    private final TrackModel trackModel;
    private final Area area;
    private final StopChoices stopChoices;
    private final ProfileCatalog catalog;
    private final Stages stages;
    private final Map<List<Object>, LegGraph> graphs = new HashMap<>();
    private final Map<LegGraph, Options> options = new HashMap<>();
    private final Map<List<LegGraph>, List<LegOption>> united = new HashMap<>();
    private final Map<Integer, List<LegOption>> offered = new HashMap<>();
    private final List<Generated> generated = new ArrayList<>();

    /** A train with its legs. */
    record Generated(Itinerary itinerary, List<StopChoices.Chosen> stops, LegGraph graph, List<Vertex> bookedPath) {}

    private record Options(List<LegOption> legs, BigInteger routings) {}

    /** Takes the {@link #packedLegs()} of an earlier version. Those that still hold are not driven again. */
    public ProfileGenerator(TrackModel trackModel, Area area, Findings findings, Map<String, byte[]> cached) {

        this.trackModel = trackModel;
        this.area = area;
        stopChoices = new StopChoices(trackModel, area.parameters(), findings);
        stages = new Stages(trackModel, area.parameters(), stopChoices, LegCache.of(cached, trackModel));
        catalog = new ProfileCatalog(area.parameters());
    }

    /**
     * Adds a train, after the one it is a portion of, and returns its position.
     *
     * @throws UnusableTrain if it cannot run; nothing has been added then
     */
    public int add(Itinerary itinerary) {
        Service leader = itinerary.leader();
        if (leader != null && generated.stream().noneMatch(other -> leads(other.itinerary(), leader))) {
            throw new UnusableTrain("it is a portion of " + leader.name() + ", which is left out.");
        }
        List<StopChoices.Chosen> stops = stopChoices.of(itinerary, itinerary.routes());
        LegGraph graph = graph(
                itinerary,
                stops,
                stages.usual(
                        itinerary.type(),
                        stops.stream().map(StopChoices.Chosen::choice).toList(),
                        itinerary.routes()));
        List<Vertex> booked = graph.bookedPath(stops).orElseThrow(() -> whyNotAsBooked(itinerary));
        generated.add(new Generated(itinerary, stops, graph, booked));
        catalog.add(graph);
        return generated.size() - 1;
    }

    /**
     * Takes the legs of the trains so far from the set that was stored for them, which saves merging them again.
     *
     * @return false if that set has other trains or profiles
     */
    public boolean resume(ProfileSet stored) {
        if (stored.trains().size() != generated.size() || !stored.profiles().equals(catalog.profiles())) {
            return false;
        }
        for (int number = 0; number < generated.size(); number++) {
            AreaTrain train = stored.trains().get(number);
            options.put(generated.get(number).graph(), new Options(train.legs(), train.routingOptions()));
        }
        return true;
    }

    /**
     * Adds routes between its stops, and alternatives, to what a train has. Returns the graph of legs over all of them.
     *
     * @param variants gives a route as it is, and as it is run during works
     */
    LegGraph offer(
            int train,
            List<List<List<Link>>> routes,
            List<Alternative> alternatives,
            Function<List<Link>, List<List<Link>>> variants) {
        Generated own = generated.get(train);
        LegGraph wider =
                graph(own.itinerary(), own.stops(), stages.with(own.itinerary(), routes, alternatives, variants));
        offered.put(train, united.computeIfAbsent(List.of(own.graph(), wider), both -> {
            List<LegOption> legs = new ArrayList<>(optionsOf(own.graph()).legs());
            int offset = legs.size();
            catalog.add(wider);
            legs(wider)
                    .forEach(leg -> legs.add(leg.withNext(
                            leg.next().stream().map(next -> next + offset).toList())));
            return LegMerger.merge(legs);
        }));
        return wider;
    }

    private LegGraph graph(Itinerary train, List<StopChoices.Chosen> stops, List<Stage> own) {
        List<LegGraph.Turn> turns = stops.stream()
                .map(chosen -> new LegGraph.Turn(
                        chosen.reverses(), stopChoices.dwellS(train, chosen.stop(), !chosen.reverses())))
                .toList();
        return graphs.computeIfAbsent(List.of(own, turns), made -> new LegGraph(turns, own));
    }

    private Options optionsOf(LegGraph graph) {
        return options.computeIfAbsent(graph, key -> new Options(legs(graph), graph.routingOptions()));
    }

    /** The legs along each route of each section, by a hash over all that they depend on. */
    public Map<String, byte[]> packedLegs() {
        return routes().collect(Collectors.toMap(RouteLegs::hash, RouteLegs::packed, (first, second) -> first));
    }

    public int profileCount() {
        return catalog.size();
    }

    public ProfileSet finish(AreaClock clock) {
        List<Profile> profiles = catalog.profiles();
        List<Course> courses = catalog.courses();
        List<AreaTrain> trains = new ArrayList<>();
        for (Generated train : generated) {
            Itinerary itinerary = train.itinerary();
            Service service = itinerary.service();
            trains.add(new AreaTrain(
                    itinerary.name(),
                    service.category(),
                    service.line(),
                    service.traffic(),
                    train.itinerary().type().id(),
                    itinerary.services().stream().map(Service::name).distinct().toList(),
                    itinerary.trips().stream()
                            .map(trip -> trip.on(itinerary.stops()))
                            .toList(),
                    optionsOf(train.graph()).routings(),
                    bookedStops(train, courses, clock, trains),
                    offered.getOrDefault(trains.size(), optionsOf(train.graph()).legs())));
        }
        Map<String, ProfileSet.Place> points = new HashMap<>();
        courses.stream()
                .flatMap(course -> course.waypoints().stream())
                .map(waypoint -> trackModel.point(waypoint.point()))
                .forEach(point -> points.put(point.code(), new ProfileSet.Place(point.name(), point.coordinate())));
        return new ProfileSet(area.name(), clock, points, catalog.blocks(), profiles, courses, trains);
    }

    Parameters parameters() {
        return area.parameters();
    }

    ProfileCatalog catalog() {
        return catalog;
    }

    TrackModel trackModel() {
        return trackModel;
    }

    List<Generated> generated() {
        return generated;
    }

    Stream<RouteLegs> routes() {
        return stages.routes();
    }

    private UnusableTrain whyNotAsBooked(Itinerary itinerary) {
        for (List<List<Link>> routes : itinerary.routes()) {
            List<String> stations =
                    trackModel.trackRoute(routes.get(0), Map.of()).withoutRoute();
            if (!stations.isEmpty()) {
                return new UnusableTrain(
                        "no track of " + trackModel.point(stations.get(0)).describe()
                                + " has routes to both of its lines. Check the table of routes.");
            }
        }
        return new UnusableTrain("it cannot be driven along its booked route."
                + " Check its type's braking and power against the speeds and gradients.");
    }

    private List<LegOption> legs(LegGraph graph) {
        var numbers = new Numbering<Vertex>();
        graph.vertices().forEach(numbers::numberOf);
        List<LegOption> legs = new ArrayList<>();
        for (Vertex vertex : graph.vertices()) {
            List<Integer> next =
                    vertex.next.stream().map(numbers::numberOf).sorted().toList();
            legs.add(vertex.asOption(catalog.numberOf(vertex), next));
        }
        return LegMerger.merge(legs);
    }

    private List<BookedStop> bookedStops(
            Generated train, List<Course> courses, AreaClock clock, List<AreaTrain> earlier) {
        Itinerary itinerary = train.itinerary();
        List<StopChoices.Chosen> stops = train.stops();
        int[] gapsS = new int[2 * stops.size() - 1];
        train.bookedPath()
                .forEach(vertex -> gapsS[2 * vertex.section + 1] +=
                        courses.get(catalog.numberOf(vertex)).runningS());
        NavigableMap<Integer, Integer> known = new TreeMap<>();
        for (int i = 0; i < stops.size(); i++) {
            Stop stop = stops.get(i).stop();
            gapsS[2 * i] = stops.get(i).choice().dwellS();
            Optional<BookedStop> leaders =
                    stop.role() == Stop.Role.COUPLING ? leadersStop(itinerary, stop, earlier) : Optional.empty();
            if (leaders.isPresent()) {
                int timeS = i == 0
                        ? leaders.get().departure() + StopChoices.COUPLING_S
                        : leaders.get().arrival() - StopChoices.COUPLING_S;
                known.put(i == 0 ? 1 : 2 * i, timeS);
            }
            Instant arrival = stop.arrival();
            Instant departure = stop.departure();
            if (arrival != null) {
                known.put(2 * i, clock.seconds(arrival));
            }
            if (departure != null) {
                known.put(2 * i + 1, clock.seconds(departure));
            }
        }
        if (known.isEmpty()) {
            Stop passing = train.itinerary().passings().get(0);
            int section = (int) stops.stream()
                            .filter(chosen -> chosen.stop().index() <= passing.index())
                            .count()
                    - 1;
            known.put(
                    2 * section + 1,
                    clock.seconds(passing.times().findFirst().orElseThrow())
                            - secondsTo(itinerary.pointOf(passing), train, section, courses));
        }
        int[] times = BookedTimes.complete(gapsS, known);
        // A portion arrives with its leader at a split, and leaves with it from a join.
        for (int i : List.of(0, stops.size() - 1)) {
            Stop stop = stops.get(i).stop();
            if (stop.role() == Stop.Role.COUPLING) {
                leadersStop(itinerary, stop, earlier)
                        .ifPresent(leaders ->
                                times[i == 0 ? 0 : 2 * i + 1] = i == 0 ? leaders.arrival() : leaders.departure());
            }
        }
        List<BookedStop> booked = new ArrayList<>();
        for (int i = 0; i < stops.size(); i++) {
            StopChoices.Chosen chosen = stops.get(i);
            Stop stop = chosen.stop();
            booked.add(new BookedStop(
                    itinerary.pointOf(stop),
                    chosen.choice().stands(),
                    chosen.trackName(),
                    chosen.published(),
                    times[2 * i],
                    stop.arrival() != null,
                    times[2 * i + 1],
                    stop.departure() != null));
        }
        return booked;
    }

    /** How long the train takes as booked from the start of a section to a point in it. */
    private int secondsTo(String point, Generated train, int section, List<Course> courses) {
        int seconds = 0;
        for (Vertex vertex : train.bookedPath()) {
            if (vertex.section == section) {
                Course course = courses.get(catalog.numberOf(vertex));
                for (Course.Waypoint at : course.waypoints()) {
                    if (at.point().equals(point)) {
                        return seconds + at.timeS();
                    }
                }
                seconds += course.runningS();
            }
        }
        return seconds;
    }

    private Optional<BookedStop> leadersStop(Itinerary portion, Stop coupling, List<AreaTrain> earlier) {
        return IntStream.range(0, earlier.size())
                .filter(train -> leads(generated.get(train).itinerary(), requireNonNull(portion.leader())))
                .mapToObj(earlier::get)
                .flatMap(train -> train.stops().stream())
                .filter(stop -> stop.point().equals(portion.pointOf(coupling)))
                .findFirst();
    }

    private static boolean leads(Itinerary train, Service leader) {
        return train.leader() == null && train.services().contains(leader);
    }
}
