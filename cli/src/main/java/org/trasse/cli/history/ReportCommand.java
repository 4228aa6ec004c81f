package org.trasse.cli.history;

import java.nio.file.Path;
import org.trasse.cli.console.Report;
import org.trasse.cli.console.Subcommand;
import org.trasse.model.OutputFile;
import org.trasse.model.history.StoredRun;
import org.trasse.usecase.history.Runs;
import org.trasse.web.report.ReportPage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code trasse report}. */
@Command(
        name = "report",
        header = "Write a run as a page of diagrams.",
        description = "The page is one file, which works offline and prints well.",
        footer = {"%nExample:", "  trasse report 1 --out run.html"})
public final class ReportCommand extends Subcommand {
    @Parameters(paramLabel = "RUN", description = "The number of a stored run.")
    private int run;

    @Option(names = "--out", required = true, paramLabel = "FILE.html", description = "Where to write it.")
    private Path out;

    @Override
    public void run() {
        var file = new OutputFile(out);
        var runs = new Runs(workspace());
        StoredRun stored = runs.load(run);
        file.write(ReportPage.of(stored, runs.track(stored)));
        show("Wrote " + out, Report.object().put("run", run).put("file", out.toString()));
    }
}
