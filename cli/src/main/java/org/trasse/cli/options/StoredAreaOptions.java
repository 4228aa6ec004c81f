package org.trasse.cli.options;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.trasse.usecase.area.AreaRef;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** An area whose profiles are stored, and which version of them. */
public final class StoredAreaOptions {
    @Parameters(index = "0", paramLabel = "AREA", description = "The name of a preprocessed area, or its area file.")
    private String area;

    @Option(
            names = "--profile-set",
            order = 1,
            paramLabel = "N",
            description = "Take this version of the area instead of the latest.")
    private @Nullable Integer version;

    public static boolean isFile(String area) {
        return area.matches("(?i).*\\.(ya?ml|json)");
    }

    public AreaRef.Stored ref() {
        return isFile(area) ? AreaRef.Stored.namedIn(Path.of(area), version) : new AreaRef.Stored(area, version);
    }
}
