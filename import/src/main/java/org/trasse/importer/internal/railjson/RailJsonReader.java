package org.trasse.importer.internal.railjson;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.Read;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.importer.internal.source.Value;
import org.trasse.importer.internal.source.Warnings;
import org.trasse.model.Spelling;
import org.trasse.model.infrastructure.TrackGraph;

/** Makes a track graph of a RailJSON infrastructure, with its own detectors and routes. */
public final class RailJsonReader {
    private static final Pattern RECOGNISED = Pattern.compile("\"track_sections\"\\s*:\\s*\\[");
    private static final Pattern VOLTS = Pattern.compile("\\d{1,6}");
    private static final String FORWARD = "START_TO_STOP";
    private static final String BACKWARD = "STOP_TO_START";
    private static final double FASTEST_MPS = 200;

    private final Value root;
    private final Errors errors = new Errors();
    private final Warnings warnings = new Warnings();
    private final Map<String, TrackSection> sections = new LinkedHashMap<>();
    private final List<TrackGraph.Node> nodes = new ArrayList<>();
    private final List<TrackGraph.Track> tracks = new ArrayList<>();
    private final List<TrackGraph.Move> moves = new ArrayList<>();
    private final Map<String, Integer> waypoints = new HashMap<>();

    /** A position on a track section. */
    record Place(TrackSection section, double positionM) {
        int node() {
            return section.node(positionM);
        }

        /** The track that leads here in a direction; null at the end of the section where there is none. */
        @Nullable
        Integer approach(boolean forward) {
            Map.Entry<Double, Integer> track =
                    forward ? section.tracks.lowerEntry(positionM) : section.tracks.ceilingEntry(positionM);
            return track == null ? null : track.getValue();
        }
    }

    private RailJsonReader(Value root) {
        this.root = root;
    }

    public static boolean recognises(SourceFile file) {
        return file.firstCharacter() == '{' && RECOGNISED.matcher(file.text()).find();
    }

    public static Read<TrackGraph> read(SourceFile file) {
        var reader = new RailJsonReader(Value.ofJson(file));
        TrackGraph graph = reader.graph();
        return new Read<>(graph, reader.warnings.report(graph.counts()));
    }

    static String textOr(Value value, String absent) {
        return value.isPresent() ? value.text() : absent;
    }

    private TrackGraph graph() {
        root.get("track_sections").requiredElements();
        each("track_sections", value -> {
            var section = new TrackSection(value);
            if (sections.put(section.id, section) != null) {
                throw value.get("id").error("two track sections have this id. Rename one.");
            }
        });
        each("speed_sections", this::readSpeed);
        each(
                "electrifications",
                wires -> addWires(
                        wires,
                        VOLTS.matcher(textOr(wires.get("voltage"), ""))
                                .results()
                                .mapToInt(volts -> Integer.parseInt(volts.group()))
                                .max()
                                .orElse(0)));
        each("neutral_sections", gap -> {
            addWires(gap, 0);
            warnings.addOnce("Trains are taken to have power in neutral sections");
        });
        var switches = new Switches(root.get("extended_switch_types"), this::section);
        each("switches", value -> switches.add(value, nodes));
        each("buffer_stops", value -> addWaypoint(value, TrackGraph.NodeKind.BUFFER_STOP));
        each("detectors", value -> addWaypoint(value, TrackGraph.NodeKind.DETECTOR));
        each("signals", this::place);
        each("operational_points", point -> point.get("parts").elements().forEach(this::place));
        sections.values().forEach(this::cut);
        moves.addAll(switches.moves());

        List<TrackGraph.Signal> signals = new ArrayList<>();
        List<TrackGraph.StoppingPlace> stops = new ArrayList<>();
        List<TrackGraph.Route> routes = new ArrayList<>();
        each("signals", value -> signal(value).ifPresent(signals::add));
        each(
                "operational_points",
                point -> point.get("parts").elements().forEach(part -> stops.add(stop(point, part))));
        var walker = new RouteWalker(tracks, moves, switches, waypoints);
        each(
                "routes",
                value -> walker.follow(value, isForward(value.get("entry_point_direction")))
                        .ifPresentOrElse(
                                routes::add,
                                () -> warnings.add(
                                        "routes do not reach their exit",
                                        () -> "The route " + value.get("id").text()
                                                + " does not reach its exit point, and is passed over")));
        return new TrackGraph("", nodes, tracks, moves, signals, stops, List.of(), routes);
    }

    private void each(String list, Consumer<Value> reader) {
        root.get(list).forEach(errors, reader);
        errors.throwIfAny();
    }

    private TrackSection section(Value id) {
        TrackSection section = sections.get(id.text());
        if (section == null) {
            throw id.error("there is no track section '" + id.text() + "'."
                    + Spelling.suggestion(id.text(), sections.keySet()) + " Correct it, or add it.");
        }
        return section;
    }

    private Place place(Value value) {
        TrackSection section = section(value.get("track"));
        return new Place(section, section.cutAt(value.get("position")));
    }

    private static boolean isForward(Value direction) {
        if (!List.of(FORWARD, BACKWARD).contains(direction.text())) {
            throw direction.expected(FORWARD + " or " + BACKWARD);
        }
        return direction.text().equals(FORWARD);
    }

    private void readSpeed(Value speed) {
        if (!speed.get("speed_limit_by_tag").keys().isEmpty()
                || !speed.get("on_routes").elements().isEmpty()) {
            warnings.addOnce("Speed limits for single kinds of train or single routes are passed over");
        }
        if (speed.get("speed_limit").isPresent()
                && speed.get("on_routes").elements().isEmpty()) {
            for (Value part : speed.get("track_ranges").elements()) {
                TrackSection section = section(part.get("track"));
                TrackSection.Range range =
                        section.range(part, speed.get("speed_limit").number(1, FASTEST_MPS));
                String directions = textOr(part.get("applicable_directions"), "BOTH");
                if (!directions.equals(BACKWARD)) {
                    section.forwardSpeeds.add(range);
                }
                if (!directions.equals(FORWARD)) {
                    section.backwardSpeeds.add(range);
                }
            }
        }
    }

    private void addWires(Value wires, int volts) {
        for (Value part : wires.get("track_ranges").elements()) {
            TrackSection section = section(part.get("track"));
            section.voltages.add(section.range(part, volts));
        }
    }

    private void addWaypoint(Value value, TrackGraph.NodeKind kind) {
        Place place = place(value);
        String id = value.get("id").text();
        waypoints.put(id, nodeAt(place.section(), place.positionM(), id, kind));
    }

    private int nodeAt(TrackSection section, double positionM, String source, TrackGraph.NodeKind kind) {
        return section.nodes.computeIfAbsent(positionM, key -> {
            nodes.add(new TrackGraph.Node(source, kind, "", section.at(positionM), false));
            return nodes.size() - 1;
        });
    }

    private void cut(TrackSection section) {
        if (section.cuts.size() == 2
                && section.nodes.containsKey(0.0)
                && Objects.equals(section.nodes.get(0.0), section.nodes.get(section.lengthM))) {
            // A loop is cut in two, so that a track and a node always tell a direction.
            section.cuts.add(section.lengthM / 2);
        }
        for (double positionM : section.cuts) {
            boolean end = positionM == 0 || positionM == section.lengthM;
            int node = nodeAt(
                    section,
                    positionM,
                    section.id + "@" + Math.round(positionM),
                    end ? TrackGraph.NodeKind.OPEN_END : TrackGraph.NodeKind.PLAIN);
            Double before = section.cuts.lower(positionM);
            if (before != null) {
                section.tracks.put(before, tracks.size());
                tracks.add(section.between(before, positionM));
            }
            if (!end && nodes.get(node).kind() != TrackGraph.NodeKind.BUFFER_STOP) {
                moves.add(new TrackGraph.Move(node, tracks.size() - 1, tracks.size(), false, 0));
            }
        }
    }

    /** The signals of BAL and the like announce the next one. Under cab signalling there are only boards. */
    private Optional<TrackGraph.Signal> signal(Value value) {
        Place place = place(value);
        String id = value.get("id").text();
        Integer approach = place.approach(isForward(value.get("direction")));
        List<Value> logical = value.get("logical_signals").elements();
        TrackGraph.SignalKind kind = TrackGraph.SignalKind.COMBINED;
        if (logical.stream()
                .anyMatch(
                        each -> textOr(each.get("settings").get("distant"), "").equals("true"))) {
            kind = TrackGraph.SignalKind.DISTANT;
        } else if (logical.stream()
                .anyMatch(each -> each.get("signaling_system").text().matches("TVM.*|ETCS.*"))) {
            kind = TrackGraph.SignalKind.MARKER;
        }
        if (approach == null) {
            int node = place.node();
            int own = requireNonNull(place.approach(place.positionM() > 0));
            approach = moves.stream()
                    .filter(move -> move.node() == node && (move.oneTrack() == own || move.otherTrack() == own))
                    .map(move -> move.oneTrack() + move.otherTrack() - own)
                    .findFirst()
                    .orElse(null);
        }
        if (approach == null) {
            warnings.add(
                    "signals face no track", () -> "No track leads to the signal " + id + ", which is passed over");
            return Optional.empty();
        }
        return Optional.of(new TrackGraph.Signal(
                id, textOr(value.get("extensions").get("sncf").get("label"), id), kind, place.node(), approach));
    }

    private TrackGraph.StoppingPlace stop(Value point, Value part) {
        Place place = place(part);
        String id = point.get("id").text();
        Value identifier = point.get("extensions").get("identifier");
        var station = new TrackGraph.Station(
                id,
                textOr(identifier.get("name"), id),
                textOr(point.get("extensions").get("sncf").get("trigram"), ""),
                textOr(identifier.get("uic"), ""),
                place.section().at(place.positionM()));
        return new TrackGraph.StoppingPlace(
                station, place.node(), place.section().name(), 0);
    }
}
