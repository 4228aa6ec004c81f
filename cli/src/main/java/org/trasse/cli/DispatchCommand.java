package org.trasse.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code trasse dispatch}. */
@Command(
        name = "dispatch",
        header = "Optimize from stored profiles alone, and store the run.",
        description =
                "It takes the area's latest profile set, or an imported problem. Trains are on time unless an option asks for delays.",
        footer = {"%nExample:", "  trasse dispatch nuremberg --trains 60 --seed 2"})
final class DispatchCommand extends Subcommand {
    @Mixin
    private StoredAreaOptions area;

    @Mixin
    private DispatchOptions dispatch;

    @Override
    public void run() {
        show(RunReport.of(dispatch.dispatch(context(), false, settings -> area.profileSet(context()))));
    }
}
