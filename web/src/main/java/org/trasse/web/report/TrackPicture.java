package org.trasse.web.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.TrackMap;
import org.trasse.usecase.history.RunJson;

/** The surveyed track of an area as the scripts draw it, in metres east and north of its first joint. */
public final class TrackPicture {
    private final Coordinate origin;
    private final Map<String, Integer> blocks = new HashMap<>();

    private TrackPicture(TrackMap map, ProfileSet set) {
        origin = map.joints().get(0).coordinate();
        set.blocks().forEach(block -> blocks.put(block.name(), blocks.size()));
    }

    /** Adds it under "track", unless the map is empty. */
    public static ObjectNode addTo(ObjectNode json, TrackMap map, ProfileSet set) {
        if (!map.isEmpty()) {
            new TrackPicture(map, set).write(json.putObject("track"), map, set);
        }
        return json;
    }

    private void write(ObjectNode json, TrackMap map, ProfileSet set) {
        ArrayNode pieces = json.put("credit", map.credit()).putArray("pieces");
        ObjectNode names = json.putObject("names");
        for (TrackMap.Piece piece : map.pieces()) {
            // A station that no train of the area reaches has no name in its profile set.
            String point = set.points().containsKey(piece.point()) ? piece.point() : "";
            ArrayNode corners = pieces.addArray()
                    .add(piece.source())
                    .add(piece.usage().name().toLowerCase(Locale.ROOT))
                    .add(piece.lengthM())
                    .add(blocks.get(piece.block()))
                    .add(point)
                    .add(piece.platform())
                    .addArray();
            piece.geometry().forEach(corner -> add(corners, corner));
            if (!point.isEmpty()) {
                names.put(point, set.nameOf(point));
            }
        }
        ArrayNode signals = json.putArray("signals");
        map.signals()
                .forEach(signal ->
                        signals.addArray().add(signal.rail()).add(signal.name()).add(signal.derived()));
        ArrayNode junctions = json.putArray("junctions");
        for (TrackMap.Joint joint : map.joints()) {
            if (joint.kind().isSwitchOrCrossing()) {
                add(
                        junctions
                                .addArray()
                                .add(joint.source())
                                .add(joint.kind().name().toLowerCase(Locale.ROOT))
                                .add(joint.name())
                                .add(blocks.get(joint.block())),
                        joint.coordinate());
            }
        }
    }

    private void add(ArrayNode numbers, Coordinate place) {
        numbers.add(RunJson.rounded(origin.eastTo(place), 1)).add(RunJson.rounded(origin.northTo(place), 1));
    }
}
