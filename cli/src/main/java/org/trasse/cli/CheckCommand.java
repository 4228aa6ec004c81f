package org.trasse.cli;

import org.trasse.preprocess.Preprocessor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code trasse check}. */
@Command(
        name = "check",
        header = "Report an area's data problems, and how much of it is derived.",
        description = "It routes the trains and works out their profiles, but stores none.",
        footer = {"%nExample:", "  trasse check examples/nuremberg.yaml --data data"})
final class CheckCommand extends Subcommand {
    @Mixin
    private AreaSourceOptions area;

    @Override
    public void run() {
        var preprocessor = new Preprocessor(context().database(), context().console());
        show(CheckReport.of(area.with(context(), (file, sources) -> preprocessor.check(file.area(), sources))));
    }
}
