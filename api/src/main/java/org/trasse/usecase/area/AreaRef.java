package org.trasse.usecase.area;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.AreaFile;

/** How a request names its area. */
public sealed interface AreaRef {
    /**
     * An area file. Whatever is missing of the area is imported or made first.
     *
     * @param data the folder that the file's paths are relative to; null for its own
     */
    record File(Path path, @Nullable Path data) implements AreaRef {}

    /** An area whose profiles are stored, in one version or, if that is null, in the latest. */
    record Stored(String name, @Nullable Integer version) implements AreaRef {
        /** Takes nothing from an area file but the name. */
        public static Stored namedIn(Path areaFile, @Nullable Integer version) {
            return new Stored(AreaFile.nameIn(areaFile), version);
        }
    }
}
