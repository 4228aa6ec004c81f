package org.trasse.cli.options;

import java.nio.file.Path;
import org.trasse.usecase.area.AreaRef;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** An area file and where its sources are. */
public final class AreaOptions {
    @Parameters(paramLabel = "AREA.yaml", description = "The area file.")
    private Path file;

    @Mixin
    private DataOptions data;

    public AreaRef.File ref() {
        return data.areaIn(file);
    }
}
