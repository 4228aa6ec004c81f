package org.trasse.preprocess.internal.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.trasse.model.Units;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.preprocess.internal.dynamics.Dynamics;
import org.trasse.preprocess.internal.dynamics.SpeedCurve;
import org.trasse.preprocess.internal.profile.ExactProfile.Ending;
import org.trasse.preprocess.internal.track.BlockSection;

/**
 * Works out when a run claims and releases each block section.
 *
 * <pre>
 *   setup + sighting | approach |=== block section ===| overlap | train length | release
 *                    ^ claimed  ^ signal                              ^ cleared
 * </pre>
 *
 * A train that starts within the approach distance claims at its start. One that stops releases what is behind it.
 */
final class BlockingTimes {
    private final Dynamics dynamics;
    private final double leadS;
    private final double releaseS;
    private final double approachM;
    private final double cabAboveMps;

    /** The blocking times of a run, the block section of each, and those still claimed, counted from its end. */
    record Result(
            List<ExactProfile.Occupation> occupations, List<BlockSection> occupied, List<BlockSection> stillClaimed) {}

    BlockingTimes(Dynamics dynamics, Parameters parameters) {
        this.dynamics = dynamics;
        leadS = parameters.get(Parameter.ROUTE_SETUP_S) + parameters.get(Parameter.SIGHTING_S);
        releaseS = parameters.get(Parameter.RELEASE_S);
        approachM = parameters.get(Parameter.APPROACH_M);

        cabAboveMps = Units.mps(parameters.get(Parameter.CAB_SIGNALLING_ABOVE_KMH));
    }

    /** How far ahead of a train at this speed a route must be set, given its {@link BlockSection#approachM()}. */
    double approachM(int distantM, double speedMps) {
        if (distantM == BlockSection.USUAL_APPROACH) {
            return speedMps > cabAboveMps ? Math.max(approachM, dynamics.brakingDistanceM(speedMps)) : approachM;
        }
        // Where signals stand closer than a train can brake, the one before warns of them too.
        double brakingM = dynamics.brakingDistanceM(speedMps);
        return Math.max(
                distantM,
                speedMps > cabAboveMps || distantM == BlockSection.BRAKING_APPROACH
                        ? brakingM
                        : Math.min(brakingM, approachM));
    }

    /**
     * @param claimed the block sections taken over at the start; none if the train enters the area in motion
     * @param ahead the block sections that follow those, in running order
     */
    Result of(SpeedCurve curve, List<BlockSection> claimed, List<BlockSection> ahead, Ending ending) {
        var result = new Result(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        claimed.forEach(section -> release(section, OptionalDouble.empty(), curve, ending, result));
        int x = 0;
        for (BlockSection section : ahead) {
            if (ending != Ending.HANDOVER && section.signalM() >= curve.lengthM()) {
                break;
            }
            while (x <= curve.lengthM() && x + approachM(section.approachM(), curve.speedAt(x)) < section.signalM()) {
                x++;
            }
            if (x > curve.lengthM()) {
                break;
            }
            double claimS = curve.timeAt(x);
            if (x == 0 && claimed.isEmpty() && curve.speedAt(0) > 0) {
                // Outside the area the train is taken to run at the speed it enters with.
                claimS = (section.signalM() - approachM(section.approachM(), curve.speedAt(0))) / curve.speedAt(0);
            }
            release(section, OptionalDouble.of(claimS - leadS), curve, ending, result);
        }
        return result;
    }

    private void release(BlockSection section, OptionalDouble fromS, SpeedCurve curve, Ending ending, Result result) {
        int tailOutM = section.toM() + dynamics.trainLengthM();
        int clearM = Math.max(0, tailOutM + section.overlapM());
        OptionalDouble toS = OptionalDouble.empty();
        if (clearM <= curve.lengthM()) {
            toS = OptionalDouble.of(curve.timeAt(clearM) + releaseS);
        } else if (ending == Ending.EXIT) {
            toS = OptionalDouble.of(curve.seconds() + (clearM - curve.lengthM()) / curve.exitSpeedMps() + releaseS);
        } else if (ending != Ending.HANDOVER && tailOutM <= curve.lengthM()) {
            toS = OptionalDouble.of(curve.seconds() + releaseS);
        } else {
            result.stillClaimed().add(section.shifted(-curve.lengthM()));
        }
        result.occupied().add(section);
        result.occupations().add(new ExactProfile.Occupation(section.blocks(), fromS, toS));
    }
}
