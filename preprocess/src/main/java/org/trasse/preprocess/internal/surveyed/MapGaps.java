package org.trasse.preprocess.internal.surveyed;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.infrastructure.TrackGraph;
import org.trasse.preprocess.internal.survey.Platform;
import org.trasse.preprocess.internal.survey.Rail;

/** Lists the places where the map is silent and trains run, so that a user can mend it. */
public final class MapGaps {
    private MapGaps() {}

    /** For the id of each such thing in the track data, what Trasse has made of it. */
    public static Map<String, String> along(List<Rail> rails) {
        Map<String, Set<String>> gaps = new TreeMap<>();
        for (Rail rail : rails) {
            String near = " near " + rail.block().point();
            BiConsumer<String, String> note = (id, text) ->
                    gaps.computeIfAbsent(id, key -> new TreeSet<>()).add(text);
            if (rail.traits().speedSource() != Line.SpeedSource.EXACT) {
                note.accept(
                        rail.source(),
                        "no speed" + near + "; " + rail.traits().speedKmh() + " km/h is "
                                + (rail.traits().speedSource() == Line.SpeedSource.BAND
                                        ? "taken from the tables"
                                        : "assumed"));
            }
            if (rail.features().electrification() == null) {
                note.accept(rail.source(), "nothing is said of wires" + near);
            }
            Rail.Signal signal = rail.signal();
            if (signal != null && signal.derived()) {
                note.accept(rail.source(), "a main signal is derived" + near);
            }
            TrackGraph.Node node = rail.to().node();
            if (node.derived()) {
                note.accept(
                        node.source(),
                        switch (node.kind()) {
                            case SINGLE_SLIP ->
                                "a single slip" + near + " is taken as a diamond, since no tag gives its third move";
                            case DOUBLE_SLIP ->
                                "an untyped switch with four legs" + near + " is taken as a double slip";
                            default -> "an untagged node with four legs" + near + " is taken as a diamond";
                        });
            }
            Platform platform = rail.platform();
            if (platform != null && platform.track().derived()) {
                note.accept(
                        platform.source(),
                        "track " + platform.track().name() + " of " + platform.point()
                                + " has no platform of known length");
            }
        }
        Map<String, String> texts = new LinkedHashMap<>();
        gaps.forEach((id, all) -> texts.put(id, String.join("; ", all)));
        return texts;
    }
}
