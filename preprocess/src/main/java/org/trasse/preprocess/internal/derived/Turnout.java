package org.trasse.preprocess.internal.derived;

import java.util.List;
import org.trasse.model.Fingerprint;
import org.trasse.model.profile.Block;
import org.trasse.preprocess.internal.network.LineLink;
import org.trasse.preprocess.internal.network.Network;

/**
 * Where a line that only diversions take meets the open line of one that is in use. Stored profiles know no junction
 * there, so a train that takes the turnout claims the blocks of all tracks at that place.
 */
record Turnout(String point, List<Block> blocks) implements Node {
    @Override
    public void attach(Network network, LineLink leaving) {
        // Every route claims the same blocks, so the position of a line does not matter.
    }

    @Override
    public void addTo(Fingerprint fingerprint) {
        fingerprint.add(point).add(blocks.toString());
    }
}
