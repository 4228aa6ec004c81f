package org.trasse.model;

/** Conversions between the units railway people write and the SI units used inside. */
public final class Units {
    public static final double GRAVITY_MPS2 = 9.80665;

    private Units() {}

    public static double mps(double kmh) {
        return kmh / 3.6;
    }

    public static double kmh(double mps) {
        return mps * 3.6;
    }
}
