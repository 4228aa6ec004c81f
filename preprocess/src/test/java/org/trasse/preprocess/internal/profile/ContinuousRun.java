package org.trasse.preprocess.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.trasse.model.Units;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Profile;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.ProfileSet;
import org.trasse.preprocess.internal.dynamics.Dynamics;
import org.trasse.preprocess.internal.dynamics.SpeedCurve;
import org.trasse.preprocess.internal.dynamics.SpeedLimit;
import org.trasse.preprocess.internal.track.BlockSection;
import org.trasse.preprocess.internal.track.TrackRoute;

/**
 * Drives a random path of a train as one movement, from its entry to its exit, and works out its blocking times from
 * the textbook formula. It knows nothing of how profiles are cut and joined.
 */
public final class ContinuousRun {
    private static final double LEAD_S = 24;
    private static final double RELEASE_S = 6;
    /** Rounding outwards and the drift at handover points may widen a stored occupation by this much at either end. */
    private static final double SLACK_S = 6;

    private final Dynamics dynamics;
    private final List<BlockSection> blockSections = new ArrayList<>();
    private final List<SpeedLimit> limits = new ArrayList<>();
    private final TreeMap<Integer, Integer> departureByHalt = new TreeMap<>();
    private final Map<Block, List<int[]>> stored = new HashMap<>();
    private final SpeedCurve curve;
    private final int entryTime = 1000;

    public ContinuousRun(ProfileGenerator generator, ProfileSet set, int number, SplittableRandom random) {
        ProfileGenerator.Generated train = generator.generated().get(number);
        dynamics = new Dynamics(train.itinerary().type());
        int time = entryTime;
        int originM = 0;
        int endM = 0;
        Map<Integer, Integer> tracks = new HashMap<>();
        ExactLeg first = null;
        ExactLeg leg = null;
        for (List<LegGraph.Vertex> options = train.graph().starts(); !options.isEmpty(); ) {
            // Mostly run through, since long runs are where rounding adds up.
            LegGraph.Vertex vertex = options.get(random.nextInt(options.size()));
            for (int tries = 0;
                    tries < 3 && !vertex.leg.reachesStop() && vertex.leg.exact().ending() == ExactProfile.Ending.HALT;
                    tries++) {
                vertex = options.get(random.nextInt(options.size()));
            }
            leg = vertex.leg;
            first = first == null ? leg : first;
            Profile profile = set.profiles().get(generator.catalog().numberOf(vertex));
            int wait = profile.halt() && random.nextBoolean() ? random.nextInt(200) : 0;
            for (BlockUse use : profile.uses()) {
                stored.computeIfAbsent(set.blocks().get(use.block()), block -> new ArrayList<>())
                        .add(new int[] {time + use.from(), time + use.to() + (use.held() ? wait : 0)});
            }
            time += profile.duration() + wait;
            int startM = endM;
            endM += leg.exact().lengthM();
            limitHead(startM, endM, leg.capMps());
            limitHead(endM, endM, leg.exact().exitSpeedMps());
            if (leg.exact().exitSpeedMps() == 0) {
                departureByHalt.put(endM, time);
            }
            for (ExactLeg.Position at : List.of(leg.from(), leg.to())) {
                if (at.track() != StopChoice.OPEN_LINE && at.handover().speedMps() == 0) {
                    tracks.put(at.place().waypoint(), at.track());
                }
            }
            if (leg.reachesStop()) {
                append(
                        generator
                                .trackModel()
                                .trackRoute(
                                        train.itinerary()
                                                .routes()
                                                .get(vertex.section)
                                                .get(leg.to().route()),
                                        tracks),
                        originM);
                tracks = new HashMap<>();
                originM = endM;
                if (train.stops().get(vertex.section + 1).reverses()) {
                    int tailM = endM - dynamics.trainLengthM();
                    // The limits of the way in do not bind a train that leaves from the other end of its track.
                    limits.replaceAll(
                            limit -> new SpeedLimit(limit.fromM(), Math.min(limit.toM(), tailM), limit.speedMps()));
                }
            }
            options = vertex.next;
        }
        double free = Double.POSITIVE_INFINITY;
        curve = dynamics.drive(
                dynamics.ceiling(originM, limits, free, free),
                first.exact().entrySpeedMps() == 0 ? 0 : free,
                new double[0]);
    }

    /** Checks that each blocking time lies inside the stored occupations, and that these are not much longer. */
    public void check() {
        for (BlockSection blockSection : blockSections) {
            int clearM = blockSection.toM() + blockSection.overlapM() + dynamics.trainLengthM();
            if (blockSection.signalM() < 0 || clearM > curve.lengthM()) {
                continue;
            }
            int claimM = 0;
            while (claimM + approachM(curve.speedAt(claimM)) < blockSection.signalM()) {
                claimM++;
            }
            Integer haltBefore = departureByHalt.floorKey(blockSection.signalM());
            claimM = haltBefore == null ? claimM : Math.max(claimM, haltBefore);
            Integer haltBehind = departureByHalt.ceilingKey(blockSection.toM() + dynamics.trainLengthM());
            double from = time(claimM, true) - LEAD_S;
            double to = time(haltBehind == null ? clearM : Math.min(clearM, haltBehind), false) + RELEASE_S;
            boolean claimedOutside = claimM == 0 && curve.speedAt(0) > 0;
            for (Block block : blockSection.blocks()) {
                int[] occupation = occupationAround(block, (from + to) / 2);
                assertThat((double) occupation[0])
                        .as("start on %s", block)
                        .isBetween(claimedOutside ? 0 : from - SLACK_S, from + 1e-6);
                assertThat((double) occupation[1]).as("end on %s", block).isBetween(to - 1e-6, to + SLACK_S);
            }
        }
        departureByHalt.forEach(
                (positionM, departure) -> assertThat(time(positionM, false)).isLessThanOrEqualTo(departure + 1e-6));
    }

    private int[] occupationAround(Block block, double instant) {
        List<int[]> joined = new ArrayList<>();
        for (int[] use : stored.getOrDefault(block, List.of())) {
            if (!joined.isEmpty() && use[0] <= joined.get(joined.size() - 1)[1]) {
                joined.get(joined.size() - 1)[1] = Math.max(joined.get(joined.size() - 1)[1], use[1]);
            } else {
                joined.add(use.clone());
            }
        }
        return joined.stream()
                .filter(use -> use[0] <= instant && instant < use[1])
                .findFirst()
                .orElseThrow(() -> new AssertionError(block + " is not occupied at " + instant));
    }

    private double approachM(double speedMps) {
        return speedMps > Units.mps(160) ? Math.max(1000, dynamics.brakingDistanceM(speedMps)) : 1000;
    }

    /** The clock is set at each departure from standstill, and runs freely from there. */
    private double time(int positionM, boolean leaving) {
        Map.Entry<Integer, Integer> start =
                leaving ? departureByHalt.floorEntry(positionM) : departureByHalt.lowerEntry(positionM);
        return start == null
                ? entryTime + curve.timeAt(positionM)
                : start.getValue() + curve.timeAt(positionM) - curve.timeAt(start.getKey());
    }

    private void limitHead(int fromM, int toM, double speedMps) {
        limits.add(new SpeedLimit(fromM, toM - dynamics.trainLengthM(), speedMps));
    }

    private void append(TrackRoute route, int originM) {
        int knownM = blockSections.isEmpty()
                ? Integer.MIN_VALUE
                : blockSections.get(blockSections.size() - 1).toM();
        route.blockSections().stream()
                .map(blockSection -> blockSection.shifted(originM))
                .filter(blockSection -> blockSection.fromM() >= knownM)
                .forEach(blockSections::add);
        route.limits()
                .forEach(limit -> limits.add(new SpeedLimit(
                                Math.max(0, limit.fromM()), Math.min(route.lengthM(), limit.toM()), limit.speedMps())
                        .shifted(originM)));
    }
}
