package org.trasse.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.AreaFile;
import picocli.CommandLine.Option;

/** Where the sources that an area file names are. */
final class DataOptions {
    @Option(
            names = "--data",
            order = 1,
            paramLabel = "DIR",
            description = "The folder that the area file's paths are relative to (default: its own).")
    private @Nullable Path folder;

    AreaFile read(Path areaFile) {
        return AreaFile.read(areaFile, folder);
    }
}
