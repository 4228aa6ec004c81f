package org.trasse.preprocess.internal.layout;

import java.util.List;
import org.trasse.model.Fingerprint;
import org.trasse.model.profile.Block;
import org.trasse.preprocess.internal.network.Hop;

/** A flat junction: one transit matrix from the line tracks of one side to those of the other. */
final class Junction implements Node {
    private final String point;
    private final Ports ports;
    private final TransitMatrix matrix;
    private final int lengthM;

    Junction(String point, Ports ports, int lengthM) {
        this.point = point;
        this.ports = ports;
        this.lengthM = lengthM;
        matrix = new TransitMatrix(ports.count(0), ports.count(1));
    }

    List<Block> route(Hop in, Hop out) {
        Ports.Port from = ports.arriving(in);
        Ports.Port to = ports.leaving(out);
        List<Integer> crossings = from.side() == 0
                ? matrix.crossings(from.index(), to.index())
                : matrix.crossings(to.index(), from.index());
        return Node.crossingBlocks(point, "junction", crossings, lengthM, true);
    }

    @Override
    public void addTo(Fingerprint fingerprint) {
        ports.addTo(fingerprint.add(point).add(lengthM));
    }
}
