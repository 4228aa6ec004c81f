package org.trasse.model.capacity;

import java.util.List;
import org.trasse.model.analysis.Stairway;

/**
 * A path for a further train that has passed the checker together with the whole timetable.
 *
 * @param hurriedShare of its way, which it runs at its fastest and so without a running time supplement
 * @param effects on the other trains; none if it moves no train
 * @param costS the delay of the other trains, summed over their stops
 * @param lowerBoundS no path within the window costs them less
 */
public record Slot(Stairway run, double hurriedShare, List<Effect> effects, long costS, long lowerBoundS) {
    public Slot {
        effects = List.copyOf(effects);
    }

    /**
     * What a slot does to another train.
     *
     * @param inTheWayAt the point near which its booked path first conflicts with the slot; empty if a third train moves it
     * @param delayS its greatest at any stop
     * @param rerouted whether it takes other blocks than booked
     */
    public record Effect(String train, String inTheWayAt, int delayS, boolean rerouted) {}

    public int departureS() {
        return run.points().get(0).departureS();
    }

    public int arrivalS() {
        return run.points().get(run.points().size() - 1).arrivalS();
    }

    public int lengthM() {
        return run.points().get(run.points().size() - 1).distanceM();
    }

    /** Where it stands between its ends. */
    public List<Stairway.AtPoint> halts() {
        return run.points().subList(1, run.points().size() - 1).stream()
                .filter(Stairway.AtPoint::stands)
                .toList();
    }
}
