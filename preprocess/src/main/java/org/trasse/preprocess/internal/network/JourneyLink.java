package org.trasse.preprocess.internal.network;

import java.util.List;
import org.trasse.model.Units;
import org.trasse.model.timetable.Traffic;
import org.trasse.preprocess.internal.track.Link;

/** A link of a train's whole journey, of which routing needs only the outline. */
public interface JourneyLink extends Link {
    int lengthM();

    /** Roughly how long a train takes that does not stop. */
    double freeRunS();

    /** Whether an electric train can run here. */
    boolean suppliesPower(Traffic traffic);

    /** Such as "line 5900", for messages. */
    String describe();

    @Override
    default boolean isWrongTrack() {
        return false;
    }

    @Override
    default Link regular() {
        return this;
    }

    static int lengthM(List<? extends JourneyLink> links) {
        return links.stream().mapToInt(link -> link.lengthM()).sum();
    }

    /** Trains average 85 % of the line speed, or of 200 km/h. */
    static double freeRunS(int lengthM, int speedKmh) {
        return lengthM / Units.mps(0.85 * Math.min(200, speedKmh));
    }
}
