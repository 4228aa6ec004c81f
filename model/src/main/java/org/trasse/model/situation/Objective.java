package org.trasse.model.situation;

/** Which delays a plan's cost counts. */
public enum Objective {
    /** That of each train on leaving the area, as in the paper. */
    EXIT,
    /** That on arriving at every booked stop, and on leaving the area. */
    STOPS
}
