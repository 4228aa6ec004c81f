package org.trasse.preprocess.internal.surveyed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.TrackGraph;
import org.trasse.model.profile.Block;
import org.trasse.preprocess.internal.survey.Rail;
import org.trasse.preprocess.internal.track.BlockSection;

/**
 * Lays the interlocking routes along a path. A route is all that lies from one main signal to the next. It is set as one,
 * when the train reaches the distant signal, and released block by block behind the train.
 *
 * <pre>
 *   distant        main   switch      switch            main  overlap
 *   --o)-----------o|--------+-----------+---------------o|-------
 *                   [ block ][+][ block ][+][   block    ]
 * </pre>
 */
final class Interlocking {
    /** A train fouls a junction until its tail is this far beyond it. */
    private static final int FOULING_M = 40;

    /** On a map, a signal further back than this announces another that is not mapped. */
    private static final int LONGEST_APPROACH_M = 2000;

    /** A distant signal may stand this far before the main signal that it shares a place with. */
    private static final int SAME_PLACE_M = 50;

    private final RailPath path;
    private final Parameters parameters;
    private final boolean complete;
    private final List<BlockSection> sections = new ArrayList<>();
    private int signalM;
    private int approachM = BlockSection.USUAL_APPROACH;

    private Interlocking(RailPath path, Parameters parameters, boolean complete) {
        this.path = path;
        this.parameters = parameters;
        this.complete = complete;
        signalM = path.startM(0);
    }

    /** @param complete whether the network has all its signals */
    static List<BlockSection> along(RailPath path, Parameters parameters, boolean complete) {
        var interlocking = new Interlocking(path, parameters, complete);
        for (int first = 0; first < path.rails.size(); ) {
            first = interlocking.addBlock(first);
        }
        return interlocking.sections;
    }

    /** Adds the block that begins with a rail and any junction at its end. Returns the next rail. */
    private int addBlock(int first) {
        Block block = path.rails.get(first).block();
        int end = first;
        int signal = -1;
        for (; end < path.rails.size() && path.rails.get(end).block().equals(block); end++) {
            signal = path.rails.get(end).signal() == null ? signal : end;
        }
        Rail last = path.rails.get(end - 1);
        int toM = path.startM(end);
        int overlapM = signal < 0
                ? 0
                : Math.max(
                        0, path.endM(signal) + parameters.overlapM(last.traits().speedKmh()) - toM);
        sections.add(new BlockSection(List.of(block), signalM, path.startM(first), toM, overlapM, approachM));
        if (signal >= 0) {
            signalM = path.endM(signal);
            approachM = approachTo(signal);
        }
        Block next = end < path.rails.size() ? path.rails.get(end).block() : null;
        last.to()
                .block()
                .filter(junction -> next != null && !junction.equals(block) && !junction.equals(next))
                .ifPresent(junction ->
                        sections.add(new BlockSection(List.of(junction), signalM, toM, toM + FOULING_M, 0, approachM)));
        return end;
    }

    private int approachTo(int main) {
        if (requireNonNull(path.rails.get(main).signal()).kind() == TrackGraph.SignalKind.MARKER) {
            return BlockSection.BRAKING_APPROACH;
        }
        int furthestM = complete ? Integer.MAX_VALUE : LONGEST_APPROACH_M;
        for (int before = main - 1; before >= 0 && path.endM(main) - path.endM(before) <= furthestM; before--) {
            Rail rail = path.rails.get(before);
            Rail.Signal signal = rail.signal();
            int distanceM = path.endM(main) - path.endM(before);
            if (distanceM > SAME_PLACE_M
                    && (rail.hasDistantSignal()
                            || (signal != null && signal.kind() == TrackGraph.SignalKind.COMBINED))) {
                return distanceM;
            }
            furthestM = signal == null || signal.derived() ? furthestM : Math.min(furthestM, distanceM + SAME_PLACE_M);
        }
        return BlockSection.USUAL_APPROACH;
    }
}
