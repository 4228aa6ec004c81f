package org.trasse.preprocess.internal.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trasse.model.infrastructure.TrackGraph;
import org.trasse.model.profile.Block;

/** A place where rails meet. Compared by identity. */
public final class Joint {
    final TrackGraph.Node node;
    final List<Rail> leaving = new ArrayList<>(2);

    @Nullable
    Block block;

    Joint(TrackGraph.Node node) {
        this.node = node;
    }

    public TrackGraph.Node node() {
        return node;
    }

    /** The block that a train needs to pass it, if it is a switch or a crossing. */
    public Optional<Block> block() {
        return Optional.ofNullable(block);
    }

    /** Whether trains have a choice or meet here. A switch that leads only into a yard leaves its track a plain one. */
    boolean isJunction() {
        return leaving.size() > 2
                && leaving.stream().filter(rail -> !rail.isYard()).count() != 2;
    }

    boolean hasMainSignal() {
        return leaving.stream().anyMatch(rail -> rail.reverse().signal != null);
    }
}
