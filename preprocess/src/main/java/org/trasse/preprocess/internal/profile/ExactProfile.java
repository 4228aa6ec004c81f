package org.trasse.preprocess.internal.profile;

import java.util.List;
import java.util.OptionalDouble;
import org.trasse.model.infrastructure.LineId;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.ProfileTrace;

/**
 * A profile before its times are rounded to seconds. Equal ones of different trains become one profile.
 *
 * @param dwellS the minimum dwell at its end
 */
record ExactProfile(
        String trainType,
        String fromTrack,
        String toTrack,
        Ending ending,
        int lengthM,
        double seconds,
        int dwellS,
        double entrySpeedMps,
        double topSpeedMps,
        double exitSpeedMps,
        List<Passing> passings,
        List<Occupation> occupations,
        ProfileTrace trace) {
    ExactProfile withDwell(int otherS) {
        return new ExactProfile(
                trainType,
                fromTrack,
                toTrack,
                ending,
                lengthM,
                seconds,
                otherS,
                entrySpeedMps,
                topSpeedMps,
                exitSpeedMps,
                passings,
                occupations,
                trace);
    }

    /** How a profile ends. */
    enum Ending {
        /** In motion, into the next profile. */
        HANDOVER,
        /** At a standstill, with another profile to follow. */
        HALT,
        /** At a standstill, after which the train leaves the model. */
        LAST_HALT,
        /** In motion, out of the area. */
        EXIT
    }

    /** The head at an operating point. */
    record Passing(String point, LineId line, int positionM, double timeS, double speedMps) {}

    /**
     * A blocking time, in seconds from the start of the profile.
     *
     * @param fromS nothing if the profile takes the blocks over from the one before
     * @param toS nothing if it keeps them to its end
     */
    record Occupation(List<Block> blocks, OptionalDouble fromS, OptionalDouble toS) {}
}
