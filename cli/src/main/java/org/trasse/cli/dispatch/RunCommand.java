package org.trasse.cli.dispatch;

import org.trasse.cli.options.AreaOptions;
import org.trasse.usecase.area.AreaRef;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code trasse run}. */
@Command(
        name = "run",
        header = "Do the whole job on an area, from import to report.",
        description =
                "It imports, preprocesses, draws delays and dispatches. What is stored already is not made again. Without --seed, the seed is 1.",
        footer = {"%nExample:", "  trasse run examples/nuremberg.yaml --data data --trains 60 --seed 1"})
public final class RunCommand extends WholeJobCommand {
    @Mixin
    private AreaOptions area;

    @Override
    AreaRef.File area() {
        return area.ref();
    }
}
