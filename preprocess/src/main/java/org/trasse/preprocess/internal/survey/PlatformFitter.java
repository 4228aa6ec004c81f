package org.trasse.preprocess.internal.survey;

import static java.util.Objects.requireNonNull;

import java.util.Optional;

/**
 * Fits a platform around a place on a track. The map gives only that place, so the platform is centred on it, and then
 * pushed inside the exit signals and clear of the junctions.
 *
 * <pre>
 *   --+---|o======= platform =======o|----+--
 *  junction  signal     ^ place      signal
 * </pre>
 */
record PlatformFitter(Rails rails) {
    /** A train must stand this far from a junction to leave it free. */
    static final int CLEAR_OF_JUNCTION_M = 50;

    /** A platform that ends nearer to a signal than this is lengthened to it. */
    private static final int SNAP_M = 30;

    /** The first rail of the platform in each direction. */
    record Ends(Rail first, Rail firstBack) {}

    /** How far one can go from the place in one direction, and whether a signal stands there. */
    private record Room(int lengthM, boolean signal) {
        int take(int wantedM) {
            return signal && wantedM + SNAP_M >= lengthM ? lengthM : Math.min(lengthM, wantedM);
        }
    }

    /** Nothing if the place is part of another platform, or there is less room than {@code leastM}. */
    Optional<Ends> around(Rail arriving, int lengthM, int leastM) {
        if (arriving.platform != null) {
            return Optional.empty();
        }
        Rail back = arriving.reverse();
        Rail ahead = arriving.onward();
        if (ahead != null && ahead.platform != null) {
            return Optional.empty();
        }
        Room before = room(back, lengthM);
        Room beyond = ahead == null
                        || (arriving.signal != null && !room(ahead, lengthM).signal())
                ? new Room(0, false)
                : room(ahead, lengthM);
        int beyondM = beyond.take(Math.max(lengthM / 2, lengthM - before.lengthM()));
        int beforeM = before.take(Math.max(lengthM / 2, lengthM - beyondM));
        if (beforeM + beyondM < leastM) {
            return Optional.empty();
        }
        Rail firstBack = beyondM == 0
                ? back
                : rails.endingAfter(requireNonNull(ahead), beyondM).reverse();
        Rail first = beforeM == 0
                ? requireNonNull(ahead)
                : rails.endingAfter(back, beforeM).reverse();
        return Optional.of(new Ends(first, firstBack));
    }

    private static Room room(Rail first, int lengthM) {
        int doneM = 0;
        int signalM = 0;
        boolean blocked = false;
        for (Rail rail : first.plainAhead(lengthM + SNAP_M)) {
            if (rail.platform != null) {
                blocked = true;
                break;
            }
            doneM += rail.lengthM();
            signalM = rail.signal != null && doneM <= lengthM + SNAP_M ? doneM : signalM;
            blocked = rail.to.isJunction();
        }
        return signalM > 0
                ? new Room(signalM, true)
                : new Room(blocked ? Math.max(doneM / 2, doneM - CLEAR_OF_JUNCTION_M) : doneM, false);
    }
}
