package org.trasse.usecase.history;

import java.util.Map;
import org.trasse.model.profile.TrackMap;
import org.trasse.model.rollingstock.TrainType;

/**
 * The surveyed track under a run, and the types of its trains. Both are empty if its layout is derived from lines.
 *
 * @param types by their ids
 */
public record RunTrack(TrackMap map, Map<String, TrainType> types) {}
