package org.trasse.cli.area;

import java.nio.file.Path;
import org.trasse.cli.console.Report;
import org.trasse.cli.console.Subcommand;
import org.trasse.usecase.area.Areas;
import org.trasse.usecase.history.RunJson;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code trasse running-time}. */
@Command(
        name = "running-time",
        header = "Compute a shortest running time from railtoolkit files.",
        description = "The train runs from standstill to standstill, without a supplement.",
        footer = {"%nExample:", "  trasse running-time --train local.yaml --path realworld.yaml"})
public final class RunningTimeCommand extends Subcommand {
    @Option(
            names = "--train",
            required = true,
            paramLabel = "FILE",
            description = "A rolling stock file; its first train runs.")
    private Path train;

    @Option(
            names = "--path",
            required = true,
            paramLabel = "FILE",
            description = "A running path file; its first path is taken.")
    private Path path;

    @Override
    public void run() {
        double seconds = Areas.runningTimeS(train, path);
        show(new Report(Report.format("%.1f s", seconds), Report.object().put("seconds", RunJson.rounded(seconds, 1))));
    }
}
