package org.trasse.cli;

import java.util.concurrent.locks.LockSupport;
import org.trasse.db.Database;
import org.trasse.workflow.StudyWorker;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code trasse worker}. */
@Command(
        name = "worker",
        header = "Share the runs of studies, on any machine that reaches the database.",
        description =
                "It runs one draw at a time until Ctrl-C. The draw of a worker that dies goes to another, and is stored once.",
        footer = {"%nExample:", "  TRASSE_DB_URL=postgres://user:password@host/database trasse worker"})
final class WorkerCommand extends Subcommand {
    private static final long POLLING_NANOS = 500_000_000;

    @Mixin
    private ThreadOptions threads;

    @Option(names = "--until-idle", description = "End once no draw is queued or being run.")
    private boolean untilIdle;

    private volatile boolean interrupted;

    @Override
    public void run() {
        int count = threads.count();
        Database database = context().database();
        context().onInterrupt(() -> interrupted = true);
        context().console().note("Waiting for draws.");
        var worker = new StudyWorker(database, count, context().console()::note);
        try (worker) {
            while (!interrupted && !(untilIdle && database.studyQueue().isEmpty())) {
                LockSupport.parkNanos(POLLING_NANOS);
            }
        }
        show(new Report(
                Report.format("Stored %,d runs.", worker.stored()),
                Report.object().put("runs", worker.stored())));
    }
}
