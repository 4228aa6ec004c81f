package org.trasse.optimizer.internal.search;

import org.trasse.model.problem.ConflictTable;
import org.trasse.optimizer.internal.Deadline;
import org.trasse.optimizer.internal.Workers;
import org.trasse.optimizer.internal.master.ColumnGeneration;
import org.trasse.optimizer.internal.path.Instance;
import org.trasse.optimizer.internal.solver.Backend;

/** What every part of one search works with. */
record Tools(
        Instance instance,
        Ticks ticks,
        ConflictTable conflicts,
        Backend backend,
        ColumnGeneration generation,
        Workers workers,
        Deadline deadline) {}
