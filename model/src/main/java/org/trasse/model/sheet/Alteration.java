package org.trasse.model.sheet;

import java.util.List;
import java.util.OptionalInt;

/**
 * One way in which a plan has a train depart from its published service, between two of its stops.
 *
 * @param train the train or the second part that does it, by its position in the run
 * @param toStop where a diverted or skipping train calls next. After an end, where another vehicle takes the train over, or else its booked end
 * @param timeS when the train leaves the first of the two stops, or ends there. If it does not run, when it should have left
 * @param via for a diversion, the code of the main place on it; empty if it passes no other places than the booked way
 * @param becomes the train that its vehicle turns short to become
 * @param siding the track to which its vehicle is shunted, or empty
 * @param stabledUntilS how long its vehicle stands in the station without further work
 * @param lostStops the stops whose calls go unserved through it
 */
public record Alteration(
        Kind kind,
        int train,
        int stop,
        int toStop,
        int timeS,
        String via,
        OptionalInt becomes,
        String siding,
        OptionalInt stabledUntilS,
        List<Integer> lostStops) {
    public Alteration {
        lostStops = List.copyOf(lostStops);
    }

    /** In the order in which a sheet lists them. */
    public enum Kind {
        SHORT_TURNED("shortTurned"),
        DIVERTED("diverted"),
        CANCELLED("cancelled"),
        SKIPPED_STOP("skippedStop");

        private final String key;

        Kind(String key) {
            this.key = key;
        }

        /** Its name in JSON and in SQL, which is that of the measure. */
        @Override
        public String toString() {
            return key;
        }
    }

    /** Whether the train goes no further than its stop. */
    public boolean ends() {
        return kind == Kind.SHORT_TURNED || kind == Kind.CANCELLED;
    }
}
