package org.trasse.cli.study;

import org.trasse.cli.console.Report;
import org.trasse.cli.console.Subcommand;
import org.trasse.cli.options.ThreadOptions;
import org.trasse.usecase.study.Studies;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code trasse worker}. */
@Command(
        name = "worker",
        header = "Share the runs of studies, on any machine that reaches the database.",
        description =
                "It runs one draw or section at a time until Ctrl-C. That of a worker that dies goes to another, and is stored once.",
        footer = {"%nExample:", "  TRASSE_DB_URL=postgres://user:password@host/database trasse worker"})
public final class WorkerCommand extends Subcommand {

    @Mixin
    private ThreadOptions threads;

    @Option(names = "--until-idle", description = "End once nothing is queued or being run.")
    private boolean untilIdle;

    @Override
    public void run() {
        int stored = new Studies(workspace()).work(threads.count(), untilIdle);
        show(Report.format("Stored %,d runs.", stored), Report.object().put("runs", stored));
    }
}
