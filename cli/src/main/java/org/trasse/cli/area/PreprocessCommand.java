package org.trasse.cli.area;

import org.trasse.cli.console.Subcommand;
import org.trasse.cli.options.AreaOptions;
import org.trasse.usecase.area.Preparation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code trasse preprocess}. */
@Command(
        name = "preprocess",
        header = "Make an area's profiles, conflicts and reference timetable.",
        description =
                "It imports the files that the area file names, and lists each train with its routing options and how far fitting moved it. For a variant file it makes only what the changes reach.",
        footer = {"%nExample:", "  trasse preprocess examples/nuremberg.yaml --data data"})
public final class PreprocessCommand extends Subcommand {

    @Mixin
    private AreaOptions area;

    @Override
    public void run() {
        int threads = Runtime.getRuntime().availableProcessors();
        show(AreaReport.of(new Preparation(workspace()).preprocess(area.ref(), threads)));
    }
}
