package org.trasse.preprocess.internal.track;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.model.timetable.Traffic;

/**
 * A way from one stop to another that keeps off closed track. The train reverses between two of its links wherever
 * {@link TrackModel#reverses} says so.
 *
 * @param arrivesByOtherSide whether it reaches the stop from the side opposite to the booked one
 */
public record Diversion(List<Link> links, boolean arrivesByOtherSide) {
    /** A reversal on the way costs this much beyond the time for which the train stands, for braking and starting. */
    public static final int STOPPING_S = 120;

    /**
     * What a diversion is wanted for.
     *
     * @param booked the route that it replaces
     */
    public record Request(List<Link> booked, Traffic traffic, TrainType type, End start, End end) {}

    /**
     * A stop at which a diversion begins or ends.
     *
     * @param beyond the booked link into its first stop, or out of its last; null where the train begins or ends
     * @param otherSideS the time that the train loses if it uses the stop's other side. It is negative if that saves
     *     a reversal, and infinite if the train has to keep to the booked side
     */
    public record End(@Nullable Link beyond, double otherSideS) {}
}
