package org.trasse.usecase.study;

import java.util.Optional;
import java.util.function.Function;
import org.trasse.model.search.Solution;

/**
 * One run that a study wants, as a {@link StudyWorker} takes it from the queue.
 *
 * @param name how a log and a failure name it
 * @param work finds the plan and stores the run. It gives nothing if another worker has stored one meanwhile
 */
record Assignment(String name, Function<Supervision, Optional<Solution>> work) {
    /** The worker's side of a run. Both methods throw once the worker is stopping, and the run is then given up. */
    interface Supervision {
        /** Comes before a search, and says how to stop it. */
        void beginSearch(Runnable stop);

        /** Comes before a result is stored, because a search that was cut short would distort the study. */
        void requireOpen();
    }
}
