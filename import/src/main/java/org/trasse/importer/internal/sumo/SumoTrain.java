package org.trasse.importer.internal.sumo;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trasse.model.Units;
import org.trasse.model.analysis.TrackJourney;
import org.trasse.model.rollingstock.TrainType;

/**
 * One train as a vehicle of SUMO. It gets its way, its top speed and its departures from the plan, and no other time.
 *
 * @param id its name with only the characters that SUMO allows
 * @param standsUntilS for a train that ends early, how long its vehicle keeps the platform
 * @param zeroS the time on the area's clock at which SUMO's clock shows 0
 */
record SumoTrain(String id, String name, TrainType type, TrackJourney journey, OptionalInt standsUntilS, int zeroS) {
    /** SUMO's trains have one rate of acceleration. It is taken as the mean up to this speed. */
    private static final int MEAN_UP_TO_KMH = 120;

    /** A stop must lie within its edge. */
    private static final double SHORT_OF_END_M = 0.2;

    TrackJourney.Run first() {
        return journey.runs().get(0);
    }

    /**
     * The name by which signals know the train on one of its rails. It changes at each reversal, since a train may pass
     * two signals that stand back to back, and SUMO takes them for one.
     */
    String tripId(int index) {
        long reversals = IntStream.range(first().from().index(), index)
                .filter(journey::reversesAfter)
                .count();
        return reversals == 0 ? id : id + "-" + reversals;
    }

    /** A train that begins at a platform stands there for as long as the plan holds it. */
    int insertionS() {
        return first().step().departure()
                + (first().course().entrySpeedKmh() > 0
                        ? 0
                        : first().profile().uses().get(0).from())
                - zeroS;
    }

    void addTypeTo(Xml routes) {
        double topKmh = journey.runs().stream()
                .mapToDouble(run -> run.course().topSpeedKmh())
                .max()
                .orElseThrow();
        routes.add("vType")
                .with("id", id)
                .with("vClass", "rail")
                .with("carFollowModel", "Krauss")
                .with("sigma", 0)
                .with("speedDev", 0)
                .with("minGap", 1)
                .with("length", type.lengthM())
                .with("maxSpeed", Units.mps(topKmh))
                .with("accel", meanAcceleration(topKmh))
                .with("decel", type.brakingMps2());
    }

    void addTo(Xml routes) {
        List<TrackJourney.Run> runs = journey.runs();
        TrackJourney.Run last = runs.get(runs.size() - 1);
        boolean entersMoving = first().course().entrySpeedKmh() > 0;
        Xml vehicle = routes.add("vehicle")
                .with("id", id)
                .with("type", id)
                .with("depart", insertionS())
                .with("departPos", position(first().from()))
                .with("departSpeed", entersMoving ? "max" : "0")
                .with("arrivalPos", position(last.to()));
        vehicle.add("route")
                .with(
                        "edges",
                        journey.rails().stream()
                                .skip(first().from().index())
                                .map(SumoNetwork::edge)
                                .collect(Collectors.joining(" ")));
        if (!entersMoving) {
            addStop(vehicle, first().from(), 0, first().step().departure(), first());
        }
        for (int i = 0; i < runs.size(); i++) {
            TrackJourney.Run run = runs.get(i);
            int dwellS = run.profile().duration() - run.course().runningS();
            if (run.course().exitSpeedKmh() == 0) {
                addStop(
                        vehicle,
                        run.to(),
                        dwellS,
                        i + 1 < runs.size()
                                ? runs.get(i + 1).step().departure()
                                : Math.max(run.arrivalS(), standsUntilS.orElse(run.arrivalS())),
                        runs.get(Math.min(i + 1, runs.size() - 1)));
            }
        }
        vehicle.add("param").with("key", "name").with("value", name);
        int endS = last.step().departure() + last.profile().duration();
        vehicle.add("param")
                .with("key", "plannedExit")
                .with("value", Math.max(endS, standsUntilS.orElse(endS)) - zeroS);
    }

    private void addStop(Xml vehicle, TrackJourney.Place place, int dwellS, int untilS, TrackJourney.Run next) {
        vehicle.add("stop")
                .with("lane", SumoNetwork.edge(journey.rails().get(place.index())) + "_0")
                .with("endPos", position(place))
                .with("friendlyPos", true)
                .with("duration", dwellS)
                .with("until", untilS - zeroS)
                .with("tripId", tripId(next.to().index()));
    }

    private static double position(TrackJourney.Place place) {
        return Math.max(0, place.offsetM() - SHORT_OF_END_M);
    }

    /** The even acceleration that loses as much time against running through as the train's real one does. */
    private double meanAcceleration(double topKmh) {
        int upToKmh = (int) Math.max(1, Math.min(topKmh, MEAN_UP_TO_KMH));
        double lostS = 0;
        for (int kmh = 0; kmh < upToKmh; kmh++) {
            double speedMps = Units.mps(kmh + 0.5);
            double forceN = Math.max(
                    1,
                    TrainType.Effort.at(type.tractiveEffort(), speedMps)
                            - type.resistance().forceN(speedMps));
            lostS += Units.mps(1) * type.massKg() * type.rotatingMassFactor() / forceN * (1 - (kmh + 0.5) / upToKmh);
        }
        return Math.max(0.01, Units.mps(upToKmh) / (2 * lostS));
    }
}
