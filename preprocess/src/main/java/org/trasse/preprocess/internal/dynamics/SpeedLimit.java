package org.trasse.preprocess.internal.dynamics;

/** The permitted speed on the track from one position to another. */
public record SpeedLimit(int fromM, int toM, double speedMps) {
    public SpeedLimit shifted(int byM) {
        return new SpeedLimit(fromM + byM, toM + byM, speedMps);
    }
}
