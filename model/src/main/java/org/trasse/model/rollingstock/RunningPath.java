package org.trasse.model.rollingstock;

import java.util.List;

/** A stretch of track on its own, for a running time calculation. Each section lasts until the next begins. */
public record RunningPath(List<Section> sections, double endM) {
    public RunningPath {
        sections = List.copyOf(sections);
    }

    /** A speed limit and a gradient (rising is positive) from a position on. */
    public record Section(double fromM, double speedLimitMps, double gradientPermille) {}
}
