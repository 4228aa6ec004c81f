package org.trasse.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.AreaFile;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** An area file and where its sources are. */
final class AreaOptions {
    @Parameters(paramLabel = "AREA.yaml", description = "The area file.")
    private Path file;

    @Option(
            names = "--data",
            order = 1,
            paramLabel = "DIR",
            description = "The folder that the area file's paths are relative to (default: its own).")
    private @Nullable Path data;

    AreaFile read() {
        return AreaFile.read(file, data);
    }
}
