package org.trasse.preprocess.internal.derived;

import java.util.List;
import org.trasse.model.Fingerprint;
import org.trasse.model.profile.Block;
import org.trasse.preprocess.internal.network.LineLink;
import org.trasse.preprocess.internal.network.Network;

/** A place where lines meet or trains can change track. */
sealed interface Node permits Station, Junction, Turnout {
    /** Adds a line that only diversions take, and leaves the blocks and the other routes as they are. */
    void attach(Network network, LineLink leaving);

    /** Adds all that a run through it depends on. */
    void addTo(Fingerprint fingerprint);

    /** The blocks of a route through a throat, named after the throat. */
    static List<Block> crossingBlocks(
            String point, String throat, List<Integer> crossings, int lengthM, boolean derived) {
        return crossings.stream()
                .map(number -> new Block(
                        point + " " + throat + " #" + (number + 1), Block.Kind.CROSSING, point, lengthM, derived))
                .toList();
    }
}
