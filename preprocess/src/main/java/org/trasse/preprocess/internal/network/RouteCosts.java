package org.trasse.preprocess.internal.network;

import org.trasse.model.Units;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.timetable.Traffic;

/**
 * The cost of each link and each turn for a kind of train, in seconds. A plain shortest path would switch between
 * parallel lines and onto suburban tracks; these costs keep a train to its line.
 *
 * @param electricOnly whether every type that may run the train needs a power supply
 * @param suburbanStops whether it has a stop that only suburban lines reach, and so has no reason to avoid them
 */
public record RouteCosts(Traffic traffic, double maxSpeedMps, boolean electricOnly, boolean suburbanStops) {
    /** Costs for a fast passenger train that can run anywhere. */
    public static final RouteCosts DIRECT = new RouteCosts(Traffic.REGIONAL, Units.mps(160), false, false);

    private static final double LINE_CHANGE_S = 60;
    private static final double REVERSAL_AT_STOP_S = 300;
    private static final double REVERSAL_IN_STATION_S = 1200;
    private static final double REVERSAL_ELSEWHERE_S = 7200;
    private static final double WITHOUT_POWER_FACTOR = 20;

    double of(LineLink link) {
        double seconds = 0;
        for (Line.Section section : link.sections()) {
            seconds +=
                    aversion(section.use()) * section.lengthM() / Math.min(maxSpeedMps, Units.mps(section.speedKmh()));
        }
        return electricOnly && !link.suppliesPower(traffic) ? seconds * WITHOUT_POWER_FACTOR : seconds;
    }

    double ofTurn(Network network, LineLink in, LineLink out, boolean stops) {
        if (!network.reverses(in, out)) {
            return in.line() == out.line() ? 0 : LINE_CHANGE_S;
        }
        if (stops) {
            return REVERSAL_AT_STOP_S;
        }
        boolean station = network.point(in.to()).kind() == OperatingPoint.Kind.STATION;
        return station ? REVERSAL_IN_STATION_S : REVERSAL_ELSEWHERE_S;
    }

    /** The factor on the running time over track that is meant for some traffic. */
    public double aversion(Line.Use use) {
        return switch (use) {
            case MIXED -> traffic == Traffic.SUBURBAN ? 1.7 : 1;
            case FREIGHT -> traffic == Traffic.FREIGHT ? 0.8 : 3;
            case SUBURBAN -> traffic == Traffic.SUBURBAN || suburbanStops ? 1 : 10;
        };
    }
}
