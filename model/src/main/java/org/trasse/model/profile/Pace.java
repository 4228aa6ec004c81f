package org.trasse.model.profile;

/** How fast a profile is driven, from slowest to fastest. */
public enum Pace {
    SLOWER,
    /** With the timetable's running time supplement. */
    BOOKED,
    FASTEST
}
