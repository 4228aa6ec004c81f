package org.trasse.preprocess.internal.routing;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.trasse.model.Spelling;
import org.trasse.model.UnknownNames;
import org.trasse.model.area.Area;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Traffic;
import org.trasse.preprocess.internal.itinerary.UnusableTrain;
import org.trasse.preprocess.internal.network.JourneyLink;
import org.trasse.preprocess.internal.network.PointNetwork;
import org.trasse.preprocess.internal.network.RouteCosts;

/** Says which type of train runs a journey. */
public final class Fleet {
    private static final Map<Traffic, List<String>> BY_TRAFFIC = Map.of(
            Traffic.LONG_DISTANCE, List.of("locomotive-hauled", "regional-diesel"),
            Traffic.REGIONAL, List.of("regional-electric", "regional-diesel"),
            Traffic.SUBURBAN, List.of("s-bahn", "regional-diesel"),
            Traffic.FREIGHT, List.of("freight"));
    private static final String HIGH_SPEED = "high-speed";
    private static final Set<String> HIGH_SPEED_CATEGORIES = Set.of("ICE", "ECE", "TGV");

    private final Area area;
    private final List<String> named;
    private final Map<String, TrainType> types = new HashMap<>();

    /** Takes the types there are, and the ids of those that the timetable gives its trains. */
    public Fleet(Area area, List<TrainType> available, List<String> named) {
        this.area = area;
        this.named = named;
        available.forEach(type -> types.put(type.id(), type));
        Map<String, String> unknown = new TreeMap<>();
        BiConsumer<String, String> check = (id, user) -> {
            if (!types.containsKey(id)) {
                unknown.put(
                        id,
                        user + " uses the unknown train type '" + id + "'." + Spelling.suggestion(id, types.keySet())
                                + " Known types: " + String.join(", ", new TreeSet<>(types.keySet()))
                                + ". Add others under rollingStock.");
            }
        };
        named.forEach(id -> check.accept(id, "A train"));
        area.trainTypes().values().forEach(ids -> ids.forEach(id -> check.accept(id, "Area " + area.name())));
        UnknownNames.throwIfAny(unknown);
    }

    /** The types that a train of the area may get. */
    public List<TrainType> inUse() {
        Set<String> ids = new TreeSet<>(named);
        ids.add(HIGH_SPEED);
        BY_TRAFFIC.values().forEach(ids::addAll);
        area.trainTypes().values().forEach(ids::addAll);
        return ids.stream().map(this::type).toList();
    }

    /** The same with a further type, which only a train that names it gets. */
    public Fleet with(TrainType further) {
        return new Fleet(
                area, Stream.concat(types.values().stream(), Stream.of(further)).toList(), named);
    }

    RouteCosts routeCosts(Service service, boolean suburbanStops) {
        List<TrainType> candidates = candidates(service);
        return new RouteCosts(
                service.traffic(),
                candidates.get(0).maxSpeedMps(),
                candidates.stream().allMatch(TrainType::electric),
                suburbanStops && service.traffic() == Traffic.REGIONAL);
    }

    /** The first type that can run the whole journey or else, as distant data may be dated, the part in the area. */
    TrainType choose(Journey whole, Journey inArea, PointNetwork network) {
        Service service = inArea.service();
        for (Journey journey : List.of(whole, inArea)) {
            boolean powered = journey.links().stream().allMatch(link -> link.suppliesPower(service.traffic()));
            for (TrainType type : candidates(service)) {
                if (powered || !type.electric()) {
                    return type;
                }
            }
        }
        JourneyLink dead = inArea.links().stream()
                .filter(link -> !link.suppliesPower(service.traffic()))
                .findFirst()
                .orElseThrow();
        throw new UnusableTrain("it is electric, but " + dead.describe() + " has no wires from "
                + network.describe(dead.from()) + " to " + network.describe(dead.to())
                + (service.trainType() != null
                        ? ". Give it a diesel type."
                        : ". List a diesel type for " + service.category() + " under trainTypes in the area file."));
    }

    private List<TrainType> candidates(Service service) {
        if (service.trainType() != null) {
            return List.of(type(service.trainType()));
        }
        List<String> standard = HIGH_SPEED_CATEGORIES.contains(service.category())
                ? List.of(HIGH_SPEED)
                : requireNonNull(BY_TRAFFIC.get(service.traffic()));
        return area.trainTypes().getOrDefault(service.category(), standard).stream()
                .map(this::type)
                .toList();
    }

    public TrainType type(String id) {
        return requireNonNull(types.get(id), id);
    }
}
