package org.trasse.web.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.trasse.model.analysis.Stairway;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.ProfileSet;

/** Blocking-time stairways for one diagram. Down its side run metres, or a row for each block. */
final class StairwayPicture {
    private final ProfileSet set;
    private final ArrayNode rows;
    private final ArrayNode trains;

    StairwayPicture(ObjectNode json, ProfileSet set) {
        this.set = set;
        rows = json.putArray("rows");
        trains = json.putArray("trains");
    }

    void row(String name, double position) {
        rows.addArray().add(name).add(position);
    }

    /** The points of a run, with distances from the first. Its ends come first, and so are sure of a label. */
    void rows(List<Stairway.AtPoint> run) {
        Stream.concat(
                        Stream.of(run.get(0), run.get(run.size() - 1)),
                        run.stream().sorted(Comparator.comparing(at -> !at.stands())))
                .distinct()
                .forEach(at ->
                        row(set.nameOf(at.point()), at.distanceM() - run.get(0).distanceM()));
    }

    /** @param role "booked", "repeated" or "slot" */
    void train(AreaTrain train, String role, List<Stairway.Stair> stairs) {
        ArrayNode list = trains.addObject()
                .put("name", train.name())
                .put("traffic", train.traffic().name().toLowerCase(Locale.ROOT))
                .put("role", role)
                .putArray("stairs");
        stairs.forEach(stair -> list.addArray()
                .add(stair.fromS())
                .add(stair.toS())
                .add(stair.fromM())
                .add(stair.toM())
                .add(stair.block()));
    }

    static ObjectNode withBlockNames(ObjectNode json, ProfileSet set) {
        set.blocks().stream().map(Block::name).forEach(json.putArray("blocks")::add);
        return json;
    }
}
