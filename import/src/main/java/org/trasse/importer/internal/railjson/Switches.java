package org.trasse.importer.internal.railjson;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trasse.importer.internal.source.Value;
import org.trasse.model.infrastructure.TrackGraph;

/** The switches of a RailJSON file. Each joins the ends of track sections at its ports, in one of several groups of moves. */
final class Switches {
    private static final Map<String, Type> BUILT_IN = Map.of(
            "link", new Type(TrackGraph.NodeKind.PLAIN, Map.of("STATIC", List.of("A", "B"))),
            "point_switch", new Type(TrackGraph.NodeKind.SWITCH, groups("A_B1", "A_B2")),
            "crossing", new Type(TrackGraph.NodeKind.CROSSING, Map.of("STATIC", List.of("A1", "B1", "A2", "B2"))),
            "single_slip_switch",
                    new Type(
                            TrackGraph.NodeKind.SINGLE_SLIP,
                            Map.of("STATIC", List.of("A1", "B1", "A2", "B2"), "A1_B2", List.of("A1", "B2"))),
            "double_slip_switch",
                    new Type(TrackGraph.NodeKind.DOUBLE_SLIP, groups("A1_B1", "A1_B2", "A2_B1", "A2_B2")));

    private final Map<String, Type> types = new TreeMap<>(BUILT_IN);
    private final Function<Value, TrackSection> sections;
    private final Map<Integer, Switch> byNode = new TreeMap<>();

    /** A kind of switch. Each group lists the two ports of each of its moves. */
    private record Type(TrackGraph.NodeKind kind, Map<String, List<String>> groups) {}

    private record Switch(String id, Type type, Map<String, RailJsonReader.Place> ports) {
        int track(String port) {
            RailJsonReader.Place end = requireNonNull(ports.get(port));
            return requireNonNull(end.approach(end.positionM() > 0));
        }
    }

    Switches(Value extendedTypes, Function<Value, TrackSection> sections) {
        this.sections = sections;
        for (Value type : extendedTypes.elements()) {
            Map<String, List<String>> groups = new HashMap<>();
            for (String group : type.get("groups").keys()) {
                groups.put(
                        group,
                        type.get("groups").get(group).elements().stream()
                                .flatMap(move -> Stream.of(
                                        move.get("src").text(), move.get("dst").text()))
                                .toList());
            }
            types.put(type.get("id").text(), new Type(TrackGraph.NodeKind.SWITCH, groups));
        }
    }

    /** Adds a node for it, at which its track sections end. */
    void add(Value value, List<TrackGraph.Node> nodes) {
        Type type = types.get(value.get("switch_type").text());
        if (type == null || type.groups().values().stream().allMatch(List::isEmpty)) {
            throw value.get("switch_type")
                    .expected("a type that has moves, such as " + String.join(", ", new TreeSet<>(BUILT_IN.keySet())));
        }
        Map<String, RailJsonReader.Place> ports = new TreeMap<>();
        for (String name : type.groups().values().stream()
                .flatMap(List::stream)
                .distinct()
                .sorted()
                .toList()) {
            Value port = value.get("ports").get(name);
            TrackSection section = sections.apply(port.get("track"));
            String end = port.get("endpoint").text();
            if (!end.equals("BEGIN") && !end.equals("END")) {
                throw port.get("endpoint").expected("BEGIN or END");
            }
            ports.put(name, new RailJsonReader.Place(section, end.equals("END") ? section.lengthM : 0));
        }
        int node = nodes.size();
        String id = value.get("id").text();
        RailJsonReader.Place first = ports.values().iterator().next();
        nodes.add(new TrackGraph.Node(id, type.kind(), id, first.section().at(first.positionM()), false));
        for (RailJsonReader.Place port : ports.values()) {
            if (port.section().nodes.put(port.positionM(), node) != null) {
                throw value.error("an end of track section " + port.section().id + " is at two ports. Correct one.");
            }
        }
        byNode.put(node, new Switch(id, type, ports));
    }

    /** Call this when the sections have been cut. RailJSON has speeds only on tracks, so no move counts as diverging. */
    List<TrackGraph.Move> moves() {
        return byNode.keySet().stream()
                .flatMap(node -> movesAt(node, (id, group) -> true).stream())
                .toList();
    }

    boolean isAt(int node) {
        return byNode.containsKey(node);
    }

    /** The moves of a switch in those of its groups that pass a test, which is given the switch's id and the group. */
    List<TrackGraph.Move> movesAt(int node, BiPredicate<String, String> wanted) {
        Switch own = requireNonNull(byNode.get(node));
        Set<TrackGraph.Move> moves = new LinkedHashSet<>();
        new TreeMap<>(own.type().groups()).forEach((group, ports) -> {
            for (int i = 0; i < ports.size() && wanted.test(own.id(), group); i += 2) {
                moves.add(new TrackGraph.Move(node, own.track(ports.get(i)), own.track(ports.get(i + 1)), false, 0));
            }
        });
        return List.copyOf(moves);
    }

    private static Map<String, List<String>> groups(String... names) {
        return Stream.of(names).collect(Collectors.toMap(name -> name, name -> List.of(name.split("_", -1))));
    }
}
