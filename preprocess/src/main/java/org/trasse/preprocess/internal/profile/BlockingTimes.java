package org.trasse.preprocess.internal.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.trasse.model.Units;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.preprocess.internal.dynamics.Dynamics;
import org.trasse.preprocess.internal.dynamics.SpeedCurve;
import org.trasse.preprocess.internal.layout.Span;

/**
 * Works out when a run claims and releases each span.
 *
 * <pre>
 *   setup + sighting | approach |=== span ===| overlap | train length | release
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
    private final int clearOfStationM;

    /** The blocking times of a run, the span of each, and the spans it hands on, counted from its end. */
    record Result(List<Piece.Occupation> occupations, List<Span> occupied, List<Span> stillClaimed) {}

    BlockingTimes(Dynamics dynamics, Parameters parameters) {
        this.dynamics = dynamics;
        leadS = parameters.get(Parameter.ROUTE_SETUP_S) + parameters.get(Parameter.SIGHTING_S);
        releaseS = parameters.get(Parameter.RELEASE_S);
        approachM = parameters.get(Parameter.APPROACH_M);
        clearOfStationM = Math.max(parameters.whole(Parameter.THROAT_M), parameters.whole(Parameter.OVERLAP_M))
                + dynamics.trainLengthM();
        cabAboveMps = Units.mps(parameters.get(Parameter.CAB_SIGNALLING_ABOVE_KMH));
    }

    /** How far beyond an exit signal the head is when the train has cleared the station track and the throat. */
    int clearOfStationM() {
        return clearOfStationM;
    }

    /** How far ahead of a train at this speed the route must be set. */
    double approachM(double speedMps) {
        return speedMps > cabAboveMps ? Math.max(approachM, dynamics.brakingDistanceM(speedMps)) : approachM;
    }

    /**
     * @param claimed the spans taken over at the start; none if the train enters the area in motion
     * @param ahead the spans that follow those, in running order
     */
    Result of(SpeedCurve curve, List<Span> claimed, List<Span> ahead, Piece.Ending ending) {
        var result = new Result(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        claimed.forEach(span -> release(span, OptionalDouble.empty(), curve, ending, result));
        int x = 0;
        for (Span span : ahead) {
            if (ending != Piece.Ending.JOINT && span.signalM() >= curve.lengthM()) {
                break;
            }
            while (x <= curve.lengthM() && x + approachM(curve.speedAt(x)) < span.signalM()) {
                x++;
            }
            if (x > curve.lengthM()) {
                break;
            }
            double claimS = curve.timeAt(x);
            if (x == 0 && claimed.isEmpty() && curve.speedAt(0) > 0) {
                // Outside the area the train is taken to run at the speed it enters with.
                claimS = (span.signalM() - approachM(curve.speedAt(0))) / curve.speedAt(0);
            }
            release(span, OptionalDouble.of(claimS - leadS), curve, ending, result);
        }
        return result;
    }

    private void release(Span span, OptionalDouble fromS, SpeedCurve curve, Piece.Ending ending, Result result) {
        int tailOutM = span.toM() + dynamics.trainLengthM();
        int clearM = Math.max(0, tailOutM + span.overlapM());
        OptionalDouble toS = OptionalDouble.empty();
        if (clearM <= curve.lengthM()) {
            toS = OptionalDouble.of(curve.timeAt(clearM) + releaseS);
        } else if (ending == Piece.Ending.EXIT) {
            toS = OptionalDouble.of(curve.seconds() + (clearM - curve.lengthM()) / curve.exitSpeedMps() + releaseS);
        } else if (ending != Piece.Ending.JOINT && tailOutM <= curve.lengthM()) {
            toS = OptionalDouble.of(curve.seconds() + releaseS);
        } else {
            result.stillClaimed().add(span.shifted(-curve.lengthM()));
        }
        result.occupied().add(span);
        result.occupations().add(new Piece.Occupation(span.blocks(), fromS, toS));
    }
}
