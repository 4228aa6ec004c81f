package org.trasse.optimizer.internal.search;

import org.trasse.model.problem.ConflictTable;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.instance.TickScale;
import org.trasse.optimizer.internal.solver.Backend;
import org.trasse.optimizer.internal.threads.Deadline;
import org.trasse.optimizer.internal.threads.Workers;

/** The problem, the solver, the threads and the results that all parts of one search share. */
public record SearchContext(
        Instance instance,
        TickScale ticks,
        ConflictTable conflicts,
        Backend backend,
        Incumbent incumbent,
        Workers workers,
        Deadline deadline) {}
