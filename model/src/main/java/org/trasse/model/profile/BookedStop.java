package org.trasse.model.profile;

/**
 * A booked stop of a train, or the point where it enters or leaves the area. Times are seconds on the area's clock:
 * published where the timetable has them, and otherwise computed from those.
 *
 * @param calls false where the train only crosses the boundary
 * @param track the booked station track, or empty on the open line
 */
public record BookedStop(
        String point,
        boolean calls,
        String track,
        boolean trackPublished,
        int arrival,
        boolean arrivalPublished,
        int departure,
        boolean departurePublished) {
    public BookedStop laterBy(int seconds) {
        return new BookedStop(
                point,
                calls,
                track,
                trackPublished,
                arrival + seconds,
                arrivalPublished,
                departure + seconds,
                departurePublished);
    }
}
