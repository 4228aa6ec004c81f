package org.trasse.cli.options;

import java.nio.file.Files;
import java.nio.file.Path;
import org.trasse.usecase.area.AreaRef;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** An area that is given either by its file or by the name under which it is stored. */
public final class AreaSourceOptions {
    @Parameters(index = "0", paramLabel = "AREA", description = "An area file, or the name of a preprocessed area.")
    private String area;

    @Mixin
    private DataOptions data;

    public AreaRef ref() {
        return refTo(area);
    }

    /** For a further area of the same command. */
    public AreaRef refTo(String other) {
        boolean isFile = StoredAreaOptions.isFile(other) || Files.isRegularFile(Path.of(other));
        return isFile ? data.areaIn(Path.of(other)) : new AreaRef.Stored(other, null);
    }
}
