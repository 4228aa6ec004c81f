package org.trasse.importer.internal.railjson;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.trasse.importer.internal.source.Value;
import org.trasse.model.infrastructure.TrackGraph;

/** Finds the tracks of a route, of which RailJSON gives only the two ends and how the switches lie. */
final class RouteWalker {
    private final List<TrackGraph.Track> tracks;
    private final Map<Integer, List<TrackGraph.Move>> moves;
    private final Switches switches;
    private final Map<String, Integer> waypoints;
    private final Map<Integer, Integer> beginningAt = new HashMap<>();
    private final Map<Integer, Integer> endingAt = new HashMap<>();

    /** Takes the node of each detector and buffer stop as {@code waypoints}. */
    RouteWalker(
            List<TrackGraph.Track> tracks,
            List<TrackGraph.Move> moves,
            Switches switches,
            Map<String, Integer> waypoints) {
        this.tracks = tracks;
        this.moves = moves.stream().collect(Collectors.groupingBy(TrackGraph.Move::node));
        this.switches = switches;
        this.waypoints = waypoints;
        for (int track = 0; track < tracks.size(); track++) {
            beginningAt.put(tracks.get(track).from(), track);
            endingAt.put(tracks.get(track).to(), track);
        }
    }

    /** Nothing if the way from its entry ends, or runs in a circle, before its exit. */
    Optional<TrackGraph.Route> follow(Value route, boolean forward) {
        int start = waypoint(route.get("entry_point").get("id"));
        int exit = waypoint(route.get("exit_point").get("id"));
        Value settings = route.get("switches_directions");
        Set<Integer> taken = new LinkedHashSet<>();
        int node = start;
        for (Integer track = (forward ? beginningAt : endingAt).get(start); track != null && taken.add(track); ) {
            int last = track;
            node = tracks.get(last).from() + tracks.get(last).to() - node;
            if (node == exit) {
                return Optional.of(new TrackGraph.Route(route.get("id").text(), start, List.copyOf(taken)));
            }
            List<TrackGraph.Move> open = switches.isAt(node)
                    ? switches.movesAt(
                            node,
                            (id, group) -> RailJsonReader.textOr(settings.get(id), group)
                                    .equals(group))
                    : moves.getOrDefault(node, List.of());
            track = open.stream()
                    .filter(move -> move.oneTrack() == last || move.otherTrack() == last)
                    .map(move -> move.oneTrack() + move.otherTrack() - last)
                    .findFirst()
                    .orElse(null);
        }
        return Optional.empty();
    }

    private int waypoint(Value id) {
        Integer node = waypoints.get(id.text());
        if (node == null) {
            throw id.error("there is no detector or buffer stop '" + id.text() + "'. Correct it, or add it.");
        }
        return node;
    }
}
