package org.trasse.model.problem;

import java.util.List;

/**
 * The optimizer's whole input. Times are whole ticks, and a tick is a second unless events must be ordered within one.
 *
 * @param blocks the names of the blocks, by number
 * @param ticksPerSecond costs count whole seconds of lateness whatever this is. Above 1, a leg has a weight or a penalty but not both, and there are no connections
 */
public record Problem(
        List<String> blocks,
        List<Profile> profiles,
        List<Train> trains,
        List<TrainConnection> connections,
        int ticksPerSecond) {
    /** The largest time, duration or offset, of either sign, that a problem may state: about three years. */
    public static final int MAX_TIME = 100_000_000;

    public Problem {
        blocks = List.copyOf(blocks);
        profiles = List.copyOf(profiles);
        trains = List.copyOf(trains);
        connections = List.copyOf(connections);
    }

    public Problem(List<String> blocks, List<Profile> profiles, List<Train> trains) {
        this(blocks, profiles, trains, List.of());
    }

    public Problem(List<String> blocks, List<Profile> profiles, List<Train> trains, List<TrainConnection> connections) {
        this(blocks, profiles, trains, connections, 1);
    }

    public Problem withTrains(List<Train> others) {
        return new Problem(blocks, profiles, others, connections, ticksPerSecond);
    }
}
