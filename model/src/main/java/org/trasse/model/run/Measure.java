package org.trasse.model.run;

import java.util.List;

/** One thing that a plan has a train do otherwise than the reference timetable. Points are given by code. */
public sealed interface Measure {
    /** It waits longer than it must, at a stop or before it enters the area. */
    record Held(String point, int seconds, boolean beforeEntry) implements Measure {}

    /** It stops where it would run through. */
    record ExtraHalt(String point, String track, int seconds) implements Measure {}

    /** It runs through where the reference timetable has it wait for another train. */
    record NoHalt(String point) implements Measure {}

    /** It stands at another track. */
    record OtherPlatform(String point, String track, String insteadOf) implements Measure {}

    /** It takes other lines between two stops. */
    record OtherRoute(String from, String to, List<Integer> lines) implements Measure {}

    /** It runs on the track of the other direction, for some of the way between two points. */
    record WrongTrack(String from, String to) implements Measure {}

    /** It runs at another pace between two stops, which need not be neighbours. */
    record OtherPace(String from, String to, boolean faster) implements Measure {}
}
