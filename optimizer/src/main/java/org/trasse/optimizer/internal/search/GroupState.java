package org.trasse.optimizer.internal.search;

import java.util.List;
import java.util.Map;
import org.trasse.model.search.SearchStatistics;
import org.trasse.optimizer.internal.path.TrainPath;

/** A group of trains at one moment: what they cost at least, and the paths of their last relaxed solution. */
public record GroupState(List<Integer> trains, long bound, List<TrainPath> paths, SearchStatistics statistics) {
    /** Before any search. */
    public GroupState(List<Integer> trains, long bound) {
this(trains, bound, List.of(), unsearched(trains.size()));
}

/** The statistics before any search, when each train has one path. */
public static SearchStatistics unsearched(int trains) {
return new SearchStatistics(trains, 0, 0, true, Map.of());
}
}
