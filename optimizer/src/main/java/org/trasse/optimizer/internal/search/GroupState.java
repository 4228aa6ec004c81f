package org.trasse.optimizer.internal.search;

import java.util.List;
import java.util.Map;
import org.trasse.model.search.SearchStatistics;
import org.trasse.optimizer.internal.path.TrainPath;

/** A snapshot of a group: its lower bound, the paths of its last fractional solution, and its statistics. */
public record GroupState(List<Integer> trains, long bound, List<TrainPath> paths, SearchStatistics statistics) {
    /** A group that has not been searched yet. */
    public GroupState(List<Integer> trains, long bound) {
        this(trains, bound, List.of(), unsearched(trains.size()));
    }

    /** The statistics before any search, when each train has one path. */
    public static SearchStatistics unsearched(int trains) {
        return new SearchStatistics(trains, 0, 0, true, Map.of());
    }
}
