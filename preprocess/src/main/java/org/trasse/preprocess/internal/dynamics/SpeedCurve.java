package org.trasse.preprocess.internal.dynamics;

/** The speed and the time of a train's head at every metre of a run. */
public final class SpeedCurve {
    private final double[] speedMps;
    private final double[] timeS;

    SpeedCurve(double[] speedMps) {
        this.speedMps = speedMps;
        timeS = new double[speedMps.length];
        for (int x = 1; x < speedMps.length; x++) {
            timeS[x] = timeS[x - 1] + 2 / (speedMps[x - 1] + speedMps[x]);
        }
    }

    public int lengthM() {
        return speedMps.length - 1;
    }

    public double speedAt(int positionM) {
        return speedMps[positionM];
    }

    public double timeAt(int positionM) {
        return timeS[positionM];
    }

    public double seconds() {
        return timeS[lengthM()];
    }

    public double exitSpeedMps() {
        return speedMps[lengthM()];
    }

    public double topSpeedMps() {
        double top = 0;
        for (double speed : speedMps) {
            top = Math.max(top, speed);
        }
        return top;
    }
}
