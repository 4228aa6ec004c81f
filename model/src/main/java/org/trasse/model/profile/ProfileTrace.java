package org.trasse.model.profile;

import java.util.List;

/**
 * What diagrams draw of a profile. Each list holds pairs, and positions are metres from its start.
 *
 * @param speeds position and km/h, at the corners of its speed curve
 * @param limits position, and the permitted km/h from there on
 * @param extents where the block of each of its uses begins and ends; the virtual blocks of a restriction have none
 * @param rails on surveyed track, each rail of the {@link TrackMap} under the train, and where it begins
 */
public record ProfileTrace(List<Integer> speeds, List<Integer> limits, List<Integer> extents, List<Integer> rails) {
    /** The trace of a profile from a problem file, or from a release that stored none. */
    public static final ProfileTrace NONE = new ProfileTrace(List.of(), List.of(), List.of(), List.of());

    public ProfileTrace {
        speeds = List.copyOf(speeds);
        limits = List.copyOf(limits);
        extents = List.copyOf(extents);
        rails = List.copyOf(rails);
    }

    public List<List<Integer>> arrays() {
        return List.of(speeds, limits, extents);
    }
}
