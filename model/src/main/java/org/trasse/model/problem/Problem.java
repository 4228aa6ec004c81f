package org.trasse.model.problem;

import java.util.List;

/**
 * The optimizer's whole input. Times are whole seconds.
 *
 * @param blocks the names of the blocks, by number
 */
public record Problem(
        List<String> blocks, List<Profile> profiles, List<Train> trains, List<TrainConnection> connections) {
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
}
