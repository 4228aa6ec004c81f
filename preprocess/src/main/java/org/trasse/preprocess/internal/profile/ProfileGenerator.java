package org.trasse.preprocess.internal.profile;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.trasse.model.Numbering;
import org.trasse.model.area.Area;
import org.trasse.model.problem.Profile;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.timetable.Service;
import org.trasse.preprocess.internal.layout.Layout;
import org.trasse.preprocess.internal.network.Network;
import org.trasse.preprocess.internal.trains.Findings;
import org.trasse.preprocess.internal.trains.Itinerary;
import org.trasse.preprocess.internal.trains.Journey;
import org.trasse.preprocess.internal.trains.UnusableTrain;

/** Generates the profiles of an area's trains, one train at a time, and then puts them together as a profile set. */
public final class ProfileGenerator {
    private final Network network;
    private final Layout layout;
    private final Area area;
    private final StopChoices stopChoices;
    private final ProfileCatalog catalog;
    private final Map<Section.Key, Section> sections = new HashMap<>();
    private final List<Generated> generated = new ArrayList<>();

    /** A train with its moves. */
    record Generated(Itinerary itinerary, MoveGraph graph, List<MoveGraph.Vertex> bookedPath) {}

    public ProfileGenerator(Network network, Layout layout, Area area, Findings findings) {
        this.network = network;
        this.layout = layout;
        this.area = area;
        stopChoices = new StopChoices(network, layout, area.parameters(), findings);
        catalog = new ProfileCatalog(area.parameters());
    }

    /**
     * Adds a train, after the one it is a portion of, and returns how many legs it has.
     *
     * @throws UnusableTrain if it cannot run; nothing has been added then
     */
    public int add(Itinerary itinerary) {
        Service leader = itinerary.journey().leader();
        if (leader != null && generated.stream().noneMatch(other -> leads(other, leader))) {
            throw new UnusableTrain("it is a portion of " + leader.name() + ", which is left out.");
        }
        List<StopChoices.Chosen> stops = itinerary.journey().stops().stream()
                .map(stop -> stopChoices.of(itinerary, stop))
                .toList();
        List<Section> own = new ArrayList<>();
        for (int i = 0; i + 1 < stops.size(); i++) {
            var key = new Section.Key(
                    itinerary.type(),
                    itinerary.routes().get(i),
                    stops.get(i).choice(),
                    stops.get(i + 1).choice());
            own.add(sections.computeIfAbsent(key, made -> new Section(layout, area.parameters(), made)));
        }
        var graph = new MoveGraph(stops, own);
        generated.add(new Generated(itinerary, graph, graph.bookedPath()));
        catalog.add(graph);
        return graph.vertices().size();
    }

    public ProfileSet finish(AreaClock clock) {
        List<Profile> profiles = catalog.profiles();
        List<Course> courses = catalog.courses();
        List<AreaTrain> trains = new ArrayList<>();
        for (Generated train : generated) {
            Journey journey = train.itinerary().journey();
            Service service = journey.service();
            trains.add(new AreaTrain(
                    journey.name(),
                    service.category(),
                    service.line(),
                    service.traffic(),
                    train.itinerary().type().id(),
                    journey.services().stream().map(Service::name).toList(),
                    train.graph().routingOptions(),
                    bookedStops(train, courses, clock, trains),
                    legs(train.graph())));
        }
        Map<String, ProfileSet.Place> points = new HashMap<>();
        courses.stream()
                .flatMap(course -> course.waypoints().stream())
                .map(waypoint -> network.point(waypoint.point()))
                .forEach(point -> points.put(point.code(), new ProfileSet.Place(point.name(), point.coordinate())));
        return new ProfileSet(area.name(), clock, points, catalog.blocks(), profiles, courses, trains);
    }

    ProfileCatalog catalog() {
        return catalog;
    }

    Layout layout() {
        return layout;
    }

    List<Generated> generated() {
        return generated;
    }

    private List<LegOption> legs(MoveGraph graph) {
        var numbers = new Numbering<MoveGraph.Vertex>();
        graph.vertices().forEach(numbers::numberOf);
        return LegMerger.merge(graph.vertices().stream()
                .map(vertex -> new LegOption(
                        catalog.numberOf(vertex.move.piece()),
                        vertex.section,
                        vertex.move.detour(),
                        vertex.move.pace(),
                        vertex.move.leavesStop(),
                        vertex.move.reachesStop(),
                        vertex.next.stream().map(numbers::numberOf).sorted().toList()))
                .toList());
    }

    private List<BookedStop> bookedStops(
            Generated train, List<Course> courses, AreaClock clock, List<AreaTrain> earlier) {
        Journey journey = train.itinerary().journey();
        List<StopChoices.Chosen> stops = train.graph().stops();
        int[] gapsS = new int[2 * stops.size() - 1];
        train.bookedPath()
                .forEach(vertex -> gapsS[2 * vertex.section + 1] +=
                        courses.get(catalog.numberOf(vertex.move.piece())).runningS());
        NavigableMap<Integer, Integer> known = new TreeMap<>();
        for (int i = 0; i < stops.size(); i++) {
            Journey.Stop stop = stops.get(i).stop();
            gapsS[2 * i] = stops.get(i).choice().dwellS();
            if (stop.role() == Journey.Role.COUPLING) {
                BookedStop leaders = leadersStop(journey, stop, earlier);
                known.put(
                        i == 0 ? 1 : 2 * i,
                        i == 0
                                ? leaders.departure() + StopChoices.COUPLING_S
                                : leaders.arrival() - StopChoices.COUPLING_S);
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
        int[] times = BookedTimes.complete(gapsS, known);
        List<BookedStop> booked = new ArrayList<>();
        for (int i = 0; i < stops.size(); i++) {
            StopChoices.Chosen chosen = stops.get(i);
            Journey.Stop stop = chosen.stop();
            booked.add(new BookedStop(
                    journey.pointOf(stop),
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

    private BookedStop leadersStop(Journey portion, Journey.Stop coupling, List<AreaTrain> earlier) {
        return IntStream.range(0, earlier.size())
                .filter(train -> leads(generated.get(train), requireNonNull(portion.leader())))
                .mapToObj(earlier::get)
                .flatMap(train -> train.stops().stream())
                .filter(stop -> stop.point().equals(portion.pointOf(coupling)))
                .findFirst()
                .orElseThrow();
    }

    private static boolean leads(Generated train, Service leader) {
        Journey journey = train.itinerary().journey();
        return journey.leader() == null && journey.services().contains(leader);
    }
}
