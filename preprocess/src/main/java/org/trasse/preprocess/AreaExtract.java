package org.trasse.preprocess;

import java.util.List;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.timetable.Timetable;

/**
 * An area as a network and a timetable that stand alone, with its derived blocks, tracks and routes written in. On
 * surveyed track the network has only the places of the stops, and needs the area's own infrastructure beside it.
 */
public record AreaExtract(Infrastructure network, Timetable timetable, List<String> warnings, boolean surveyed) {}
