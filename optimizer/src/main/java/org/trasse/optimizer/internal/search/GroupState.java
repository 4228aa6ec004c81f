package org.trasse.optimizer.internal.search;

import java.util.List;
import org.trasse.model.search.SearchStatistics;
import org.trasse.optimizer.internal.path.TrainPath;

/** A group of trains at one moment: what they cost at least, and the paths of their last relaxed solution. */
record GroupState(List<Integer> trains, long bound, List<TrainPath> paths, SearchStatistics effort) {
    /** Before any search. */
    GroupState(List<Integer> trains, long bound) {
        this(trains, bound, List.of(), Group.unsearched(trains.size()));
    }
}
