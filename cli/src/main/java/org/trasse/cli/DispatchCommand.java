package org.trasse.cli;

import java.nio.file.Path;
import org.trasse.importer.AreaFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code trasse dispatch}. */
@Command(
        name = "dispatch",
        header = "Optimize from stored profiles alone, and store the run.",
        description = "It takes the area's latest profile set. Trains are on time unless an option asks for delays.",
        footer = {"%nExample:", "  trasse dispatch nuremberg --trains 60 --seed 2"})
final class DispatchCommand extends Subcommand {
    @Parameters(paramLabel = "AREA", description = "The name of a preprocessed area, or its area file.")
    private String area;

    @Mixin
    private DispatchOptions dispatch;

    @Override
    public void run() {
        String name = area.matches("(?i).*\\.(ya?ml|json)") ? AreaFile.nameIn(Path.of(area)) : area;
        show(dispatch.dispatch(
                context(), false, settings -> context().workflow().profileSetOf(name)));
    }
}
