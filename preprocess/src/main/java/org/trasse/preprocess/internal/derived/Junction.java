package org.trasse.preprocess.internal.derived;

import java.util.List;
import org.trasse.model.Fingerprint;
import org.trasse.model.profile.Block;
import org.trasse.preprocess.internal.network.LineLink;

/** A flat junction: one transit matrix from the line tracks of one side to those of the other. */
final class Junction implements Node {
    private final String point;
    private final LineTracks lineTracks;
    private final TransitMatrix matrix;
    private final int lengthM;

    Junction(String point, LineTracks lineTracks, int lengthM) {
        this.point = point;
        this.lineTracks = lineTracks;
        this.lengthM = lengthM;
        matrix = new TransitMatrix(lineTracks.count(0), lineTracks.count(1));
    }

    List<Block> route(LineLink in, LineLink out) {
        LineTracks.Track from = lineTracks.arriving(in);
        LineTracks.Track to = lineTracks.leaving(out);
        List<Integer> crossings = from.side() == 0
                ? matrix.crossings(from.index(), to.index())
                : matrix.crossings(to.index(), from.index());
        return Node.crossingBlocks(point, "junction", crossings, lengthM, true);
    }

    @Override
    public void addTo(Fingerprint fingerprint) {
        lineTracks.addTo(fingerprint.add(point).add(lengthM));
    }
}
