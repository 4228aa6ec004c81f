package org.trasse.cli.area;

import org.trasse.cli.console.Subcommand;
import org.trasse.cli.options.AreaSourceOptions;
import org.trasse.usecase.area.Areas;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code trasse check}. */
@Command(
        name = "check",
        header = "Report an area's data problems, and how much of it is derived.",
        description =
                "It routes the trains and works out their profiles and the reference timetable, but stores neither.",
        footer = {"%nExample:", "  trasse check examples/nuremberg.yaml --data data"})
public final class CheckCommand extends Subcommand {
    @Mixin
    private AreaSourceOptions area;

    @Override
    public void run() {
        show(CheckReport.of(new Areas(workspace()).check(area.ref())));
    }
}
