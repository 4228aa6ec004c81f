package org.trasse.cli.options;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.trasse.usecase.area.AreaRef;
import picocli.CommandLine.Option;

/** Where the sources that an area file names are. */
final class DataOptions {
    @Option(
            names = "--data",
            order = 1,
            paramLabel = "DIR",
            description = "The folder that the area file's paths are relative to (default: its own).")
    private @Nullable Path folder;

    AreaRef.File areaIn(Path areaFile) {
        return new AreaRef.File(areaFile, folder);
    }
}
