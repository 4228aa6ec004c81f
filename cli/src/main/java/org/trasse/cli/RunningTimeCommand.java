package org.trasse.cli;

import java.nio.file.Path;
import org.trasse.importer.Railtoolkit;
import org.trasse.preprocess.RunningTime;
import org.trasse.workflow.RunJson;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code trasse running-time}. */
@Command(
        name = "running-time",
        header = "Compute a shortest running time from railtoolkit files.",
        description = "The train runs from standstill to standstill, without a supplement.",
        footer = {"%nExample:", "  trasse running-time --train local.yaml --path realworld.yaml"})
final class RunningTimeCommand extends Subcommand {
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
        double seconds = RunningTime.seconds(Railtoolkit.readTrain(train), Railtoolkit.readPath(path));
        show(new Report(Report.format("%.1f s", seconds), Report.object().put("seconds", RunJson.rounded(seconds, 1))));
    }
}
