package org.trasse.cli;

import java.nio.file.Path;
import org.trasse.importer.AreaFile;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** An area file and where its sources are. */
final class AreaOptions {
    @Parameters(paramLabel = "AREA.yaml", description = "The area file.")
    private Path file;

    @Mixin
    private DataOptions data;

    AreaFile read() {
        return data.read(file);
    }
}
