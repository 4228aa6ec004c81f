package org.trasse.preprocess.internal.derived;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.trasse.model.Fingerprint;
import org.trasse.model.profile.Block;
import org.trasse.preprocess.internal.network.LineLink;
import org.trasse.preprocess.internal.network.Network;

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
        matrix = new TransitMatrix(Math.max(1, lineTracks.count(0)), Math.max(1, lineTracks.count(1)));
    }

    List<Block> route(LineLink in, LineLink out) {
        Set<Integer> crossings = new LinkedHashSet<>();
        for (LineTracks.Track from : lineTracks.arriving(in)) {
            for (LineTracks.Track to : lineTracks.leaving(out)) {
                crossings.addAll(
                        from.side() == 0
                                ? matrix.crossings(from.index(), to.index())
                                : matrix.crossings(to.index(), from.index()));
            }
        }
        return Node.crossingBlocks(point, "junction", List.copyOf(crossings), lengthM, true);
    }

    @Override
    public void attach(Network network, LineLink leaving) {
        lineTracks.attach(network, leaving);
    }

    @Override
    public void addTo(Fingerprint fingerprint) {
        lineTracks.addTo(fingerprint.add(point).add(lengthM));
    }
}
