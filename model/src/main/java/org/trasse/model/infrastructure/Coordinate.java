package org.trasse.model.infrastructure;

/** A place on the earth, in degrees. */
public record Coordinate(double latitude, double longitude) {
    private static final double METRES_PER_DEGREE = 111_195;

    /** Metres east from here to the other place, on a flat map that is good over a few hundred kilometres. */
    public double eastTo(Coordinate other) {
        double middle = Math.toRadians((latitude + other.latitude) / 2);
        return (other.longitude - longitude) * METRES_PER_DEGREE * Math.cos(middle);
    }

    public double northTo(Coordinate other) {
        return (other.latitude - latitude) * METRES_PER_DEGREE;
    }

    public double distanceM(Coordinate other) {
        return Math.hypot(eastTo(other), northTo(other));
    }

    /** The direction to the other place in radians, anticlockwise from east. */
    public double bearingTo(Coordinate other) {
        return Math.atan2(northTo(other), eastTo(other));
    }
}
