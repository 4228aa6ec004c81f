package org.trasse.preprocess.internal.survey;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.TrackGraph;

/** Puts up main signals where a map plainly lacks them. It cannot tell a long block from a missing signal, and trusts the map. */
final class DerivedSignals {
    private static final Rail.Signal DERIVED = new Rail.Signal("", TrackGraph.SignalKind.MAIN, true);

    /** A platform this near to a junction has an exit signal. */
    private static final int EXIT_WITHIN_M = 600;

    /** Less plain track than this is part of a throat, and needs no signal. */
    private static final int SHORTEST_LINE_M = 1000;

    /** The same where the map has no signals far and wide. */
    private static final int SHORTEST_BARE_LINE_M = 400;

    /** No real block is longer. */
    private static final int LONGEST_BLOCK_M = 8000;

    /** Each part of a divided platform has at least this length. */
    private static final int SHORTEST_PART_M = 80;

    private final Rails rails;
    private final Parameters parameters;

    DerivedSignals(Rails rails, Parameters parameters) {
        this.rails = rails;
        this.parameters = parameters;
    }

    /**
     * A platform is divided at a signal that stands along it before its exit signal, or else in its middle if trains are booked at
     * its sections. A lone block signal beside a halt divides nothing.
     */
    void divide(Platform platform, boolean bookedInSections) {
        List<Rail> along = platform.sides().get(0).rails();
        int lengthM = Rail.lengthM(along);
        int bestM = 0;
        int doneM = 0;
        for (Rail rail : along) {
            doneM += rail.lengthM();
            Rail back =
                    rail.onward() == null ? null : requireNonNull(rail.onward()).reverse();
            boolean inner = (rail.signal != null && platform.sides().get(0).hasSignal())
                    || (back != null
                            && back.signal != null
                            && platform.sides().get(1).hasSignal());
            if (inner
                    && Math.min(doneM, lengthM - doneM) >= SHORTEST_PART_M
                    && Math.abs(doneM - lengthM / 2) < Math.abs(bestM - lengthM / 2)) {
                bestM = doneM;
            }
        }
        if (bestM > 0 || (bookedInSections && lengthM >= 2 * SHORTEST_PART_M)) {
            Rail before = rails.endingAfter(along.get(0), bestM > 0 ? bestM : lengthM / 2);
            platform.division = before.to;
            putUp(before);
            putUp(requireNonNull(before.onward()).reverse());
        }
    }

    void complete() {
        // Signals cut rails, so each stretch is walked anew from its first rail.
        for (Rail first :
                rails.stretches().stream().map(stretch -> stretch.get(0)).toList()) {
            complete(first);
        }
    }

    private void complete(Rail first) {
        List<Rail> stretch = first.plainAhead(Integer.MAX_VALUE);
        int lengthM = Rail.lengthM(stretch);
        NavigableSet<Integer> signalsM = new TreeSet<>();
        NavigableSet<Integer> headsM = new TreeSet<>();
        Map<Integer, Integer> tailByHeadM = new HashMap<>();
        int doneM = 0;
        for (Rail rail : stretch) {
            doneM += rail.lengthM();
            if (rail.signal != null && !rail.signal.derived()) {
                signalsM.add(doneM);
            }
            Platform platform = rail.platform;
            if (platform != null
                    && platform.track.platformM() > 0
                    && platform.sides().stream().anyMatch(side -> side.last() == rail)) {
                headsM.add(doneM);
                tailByHeadM.put(
                        doneM, doneM - Rail.lengthM(platform.sides().get(0).rails()));
            }
        }
        boolean unsignalled = signalsM.isEmpty();
        boolean bare = unsignalled && !hasSignalBehind(first);
        int headM = headsM.isEmpty() ? 0 : headsM.last();
        Set<Integer> derivedM = new TreeSet<>(bare ? headsM : Set.of());
        if (stretch.get(stretch.size() - 1).to.isJunction()) {
            if (headM > 0 && lengthM - headM <= EXIT_WITHIN_M && signalsM.ceiling(headM) == null) {
                derivedM.add(headM);
            } else if (unsignalled && lengthM >= (bare ? SHORTEST_BARE_LINE_M : SHORTEST_LINE_M)) {
                derivedM.add(Math.max(lengthM / 2, lengthM - parameters.whole(Parameter.OVERLAP_M)));
            }
        }
        signalsM.addAll(derivedM);
        signalsM.add(lengthM);
        boolean usual = 2
                        * Rail.lengthM(stretch.stream()
                                .filter(Rail::isAgainstUsualDirection)
                                .toList())
                < lengthM;
        int fromM = 0;
        for (int toM : usual ? signalsM : Set.<Integer>of()) {
            // The line between two platforms is the same in both directions, so the signals of a single track stand
            // back to back.
            int lineM = (bare ? tailByHeadM.getOrDefault(toM, toM) : toM) - fromM;
            long blocks =
                    unsignalled || lineM > LONGEST_BLOCK_M ? Math.round(lineM / parameters.get(Parameter.BLOCK_M)) : 1;
            for (int block = 1; block < blocks; block++) {
                derivedM.add((int) (fromM + (long) lineM * block / blocks));
            }
            fromM = toM;
        }
        for (int positionM : derivedM) {
            Rail rail = rails.endingAfter(first, positionM);
            // A train must not have to wait with only a part of it at a platform.
            while (rail.platform != null
                    && rail.onward() != null
                    && requireNonNull(rail.onward()).platform == rail.platform) {
                rail = requireNonNull(rail.onward());
            }
            putUp(rail);
        }
    }

    /** Whether a mapped signal, for either direction, stands within half the longest block on the straight way to a rail. */
    private static boolean hasSignalBehind(Rail first) {
        Set<Rail> seen = new HashSet<>();
        int doneM = 0;
        for (Rail back = first.reverse();
                back != null && doneM <= LONGEST_BLOCK_M / 2 && seen.add(back);
                back = back.straightOn()) {
            if (Stream.of(back, back.reverse()).anyMatch(rail -> rail.signal != null && !rail.signal.derived())) {
                return true;
            }
            doneM += back.lengthM();
        }
        return false;
    }

    private static void putUp(Rail rail) {
        rail.signal = rail.signal == null ? DERIVED : rail.signal;
    }
}
