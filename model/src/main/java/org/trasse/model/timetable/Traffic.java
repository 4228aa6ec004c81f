package org.trasse.model.timetable;

/** The kind of traffic a train belongs to. */
public enum Traffic {
    LONG_DISTANCE,
    REGIONAL,
    SUBURBAN,
    FREIGHT
}
