package org.trasse.preprocess;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trasse.model.Progress;
import org.trasse.model.area.Area;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.infrastructure.PassengerStop;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Timetable;
import org.trasse.preprocess.internal.derived.LayoutDescription;
import org.trasse.preprocess.internal.itinerary.Findings;
import org.trasse.preprocess.internal.itinerary.Itinerary;
import org.trasse.preprocess.internal.routing.Fleet;

/**
 * Cuts an area out of its sources, with the derived layout written in. It keeps the lines in the area and those that
 * its trains use beyond it, or the whole network if a trial shows that the trains would otherwise run differently.
 */
final class AreaExtractor {
    private final Area area;
    private final Infrastructure whole;
    private final Fleet fleet;
    private final AreaBuilder built;

    private final ZoneId zone;

    AreaExtractor(Area area, Infrastructure whole, Timetable timetable, Fleet fleet, Progress progress) {
        this.area = area;
        this.whole = whole;
        this.fleet = fleet;
        zone = timetable.zone();
        built = new AreaBuilder(area, whole, timetable, fleet, new Findings(), progress);
    }

    AreaExtract extract() {
        return built.track instanceof AreaTrack.Derived derived ? extract(derived) : ofSurveyed();
    }

    /** A table of calls has no coordinates, so those go into a table of stops. */
    private AreaExtract ofSurveyed() {
        List<Service> services = built.trains.services();
        Map<String, PassengerStop> stops = new TreeMap<>();
        services.stream()
                .flatMap(service -> service.calls().stream())
                .map(Service.Call::stop)
                .filter(stop -> stop.coordinate() != null)
                .forEach(stop -> stops.putIfAbsent(
                        stop.name(),
                        new PassengerStop(stops.size() + 1, stop.name(), "", List.of(), stop.coordinate())));
        return new AreaExtract(
                new Infrastructure(List.of(), List.of(), List.copyOf(stops.values())),
                new Timetable(zone, services),
                List.of(),
                true);
    }

    private AreaExtract extract(AreaTrack.Derived derived) {
        var timetable = new Timetable(
                zone,
                built.trains.services().stream()
                        .map(derived.router()::pinnedDown)
                        .toList());
        Set<Integer> needed = new HashSet<>(built.trains.linesNeeded(derived.network()));
        derived.network().links().stream()
                .filter(link -> built.trains.extent().contains(link.from()))
                .forEach(link -> needed.add(link.line()));
        Infrastructure network = part(derived, line -> needed.contains(line.number()));
        if (differing(network, timetable).isEmpty()) {
            return new AreaExtract(network, timetable, List.of(), false);
        }
        network = part(derived, line -> true);
        List<String> differing = differing(network, timetable);
        String warning = "From these tables %s will run otherwise than from the area's own sources"
                .formatted(String.join(", ", differing));
        return new AreaExtract(network, timetable, differing.isEmpty() ? List.of() : List.of(warning), false);
    }

    private Infrastructure part(AreaTrack.Derived derived, Predicate<Line> wanted) {
        var described = new LayoutDescription(derived.model());
        List<Line> lines = whole.lines().stream()
                .filter(line -> wanted.test(line) && !line.locations().isEmpty())
                .map(described::of)
                .toList();
        Set<String> codes = lines.stream()
                .flatMap(line -> line.locations().stream())
                .map(Line.Location::point)
                .collect(Collectors.toSet());
        List<PassengerStop> stops = new ArrayList<>();
        for (PassengerStop stop : whole.stops()) {
            List<String> points = stop.points().stream().filter(codes::contains).toList();
            if (!points.isEmpty() || isNamedByArea(stop)) {
                stops.add(new PassengerStop(stop.eva(), stop.name(), stop.ifopt(), points, stop.coordinate()));
            }
        }
        Stream<OperatingPoint> points = whole.points().stream().filter(point -> codes.contains(point.code()));
        return new Infrastructure(points.map(described::of).toList(), lines, stops);
    }

    private boolean isNamedByArea(PassengerStop stop) {
        List<String> named = new ArrayList<>(area.boundary());
        named.add(area.centre());
        named.addAll(area.stopAliases().values());
        return named.contains(Integer.toString(stop.eva())) || named.stream().anyMatch(stop.name()::equalsIgnoreCase);
    }

    /** The names of the trains that run differently on the extract, or are missing or new there. */
    private List<String> differing(Infrastructure network, Timetable timetable) {
        Map<String, String> before = describe(built);
        Map<String, String> after =
                describe(new AreaBuilder(area, network, timetable, fleet, new Findings(), Progress.SILENT));
        Set<String> names = new TreeSet<>(before.keySet());
        names.addAll(after.keySet());
        names.removeIf(name -> Objects.equals(before.get(name), after.get(name)));
        return List.copyOf(names);
    }

    private static Map<String, String> describe(AreaBuilder builder) {
        Map<String, String> descriptions = new HashMap<>();
        for (Itinerary train : builder.trains.all()) {
            List<String> services = train.services().stream().map(Service::name).toList();
            var parts = List.of(train.type().id(), train.routes(), train.stops(), train.passings(), services);
            descriptions.putIfAbsent(train.name(), parts.toString());
        }
        return descriptions;
    }
}
