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
import org.trasse.preprocess.internal.layout.Span;
import org.trasse.preprocess.internal.layout.Way;

/**
 * Drives a random path of a train as one movement, from its entry to its exit, and works out its blocking times from
 * the textbook formula. It knows nothing of how profiles are cut and joined.
 */
final class ContinuousRun {
    private static final double LEAD_S = 24;
    private static final double RELEASE_S = 6;
    /** Rounding outwards and the drift at joints may widen a stored occupation by this much at either end. */
    private static final double SLACK_S = 6;

    private final Dynamics dynamics;
    private final List<Span> spans = new ArrayList<>();
    private final List<SpeedLimit> limits = new ArrayList<>();
    private final TreeMap<Integer, Integer> departureByHalt = new TreeMap<>();
    private final Map<Block, List<int[]>> stored = new HashMap<>();
    private final SpeedCurve curve;
    private final int entryTime = 1000;

    ContinuousRun(ProfileGenerator generator, ProfileSet set, int number, SplittableRandom random) {
        ProfileGenerator.Generated train = generator.generated().get(number);
        dynamics = new Dynamics(train.itinerary().type());
        int time = entryTime;
        int originM = 0;
        Map<Integer, Integer> tracks = new HashMap<>();
        Move first = null;
        Move move = null;
        for (List<MoveGraph.Vertex> options = train.graph().starts(); !options.isEmpty(); ) {
            // Mostly run through, since long runs are where rounding adds up.
            MoveGraph.Vertex vertex = options.get(random.nextInt(options.size()));
            for (int tries = 0;
                    tries < 3
                            && !vertex.move.reachesStop()
                            && vertex.move.piece().ending() == Piece.Ending.HALT;
                    tries++) {
                vertex = options.get(random.nextInt(options.size()));
            }
            move = vertex.move;
            first = first == null ? move : first;
            Profile profile = set.profiles().get(generator.catalog().numberOf(vertex));
            int wait = profile.halt() && random.nextBoolean() ? random.nextInt(200) : 0;
            for (BlockUse use : profile.uses()) {
                stored.computeIfAbsent(set.blocks().get(use.block()), block -> new ArrayList<>())
                        .add(new int[] {time + use.from(), time + use.to() + (use.held() ? wait : 0)});
            }
            time += profile.duration() + wait;
            int endM = originM + move.to().place().positionM();
            limitHead(originM + move.from().place().positionM(), endM, move.capMps());
            limitHead(endM, endM, move.piece().exitSpeedMps());
            if (move.piece().exitSpeedMps() == 0) {
                departureByHalt.put(endM, time);
            }
            for (Move.Position at : List.of(move.from(), move.to())) {
                if (at.track() != StopChoice.OPEN_LINE && at.joint().speedMps() == 0) {
                    tracks.put(at.place().mark(), at.track());
                }
            }
            if (move.reachesStop()) {
                append(
                        generator
                                .layout()
                                .way(
                                        train.itinerary()
                                                .routes()
                                                .get(vertex.section)
                                                .get(move.to().route()),
                                        tracks),
                        originM);
                tracks = new HashMap<>();
                originM = endM;
                if (train.stops().get(vertex.section + 1).reverses()) {
                    // The limits of the way in do not bind a train that leaves from the other end of its track.
                    limits.replaceAll(limit -> new SpeedLimit(
                            limit.fromM(), Math.min(limit.toM(), endM - dynamics.trainLengthM()), limit.speedMps()));
                }
            }
            options = vertex.next;
        }
        double free = Double.POSITIVE_INFINITY;
        curve = dynamics.drive(
                dynamics.ceiling(originM, limits, free, free),
                first.piece().entrySpeedMps() == 0 ? 0 : free,
                new double[0]);
    }

    /** Checks that each blocking time lies inside the stored occupations, and that these are not much longer. */
    void check() {
        for (Span span : spans) {
            int clearM = span.toM() + span.overlapM() + dynamics.trainLengthM();
            if (span.signalM() < 0 || clearM > curve.lengthM()) {
                continue;
            }
            int claimM = 0;
            while (claimM + approachM(curve.speedAt(claimM)) < span.signalM()) {
                claimM++;
            }
            Integer haltBefore = departureByHalt.floorKey(span.signalM());
            claimM = haltBefore == null ? claimM : Math.max(claimM, haltBefore);
            Integer haltBehind = departureByHalt.ceilingKey(span.toM() + dynamics.trainLengthM());
            double from = time(claimM, true) - LEAD_S;
            double to = time(haltBehind == null ? clearM : Math.min(clearM, haltBehind), false) + RELEASE_S;
            boolean claimedOutside = claimM == 0 && curve.speedAt(0) > 0;
            for (Block block : span.blocks()) {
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

    private void append(Way way, int originM) {
        int knownM = spans.isEmpty()
                ? Integer.MIN_VALUE
                : spans.get(spans.size() - 1).toM();
        way.spans().stream()
                .map(span -> span.shifted(originM))
                .filter(span -> span.fromM() >= knownM)
                .forEach(spans::add);
        way.limits()
                .forEach(limit -> limits.add(new SpeedLimit(
                                Math.max(0, limit.fromM()), Math.min(way.lengthM(), limit.toM()), limit.speedMps())
                        .shifted(originM)));
    }
}
