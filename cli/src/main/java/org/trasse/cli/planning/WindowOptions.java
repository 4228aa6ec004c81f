package org.trasse.cli.planning;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A part of the area's window. */
final class WindowOptions {
    @Option(
            names = "--earliest",
            order = 3,
            paramLabel = "TIME",
            description = "When the window begins (default: when the area's does).")
    @Nullable
    String earliest;

    @Option(
            names = "--latest",
            order = 4,
            paramLabel = "TIME",
            description = "When it ends (default: when the area's does).")
    @Nullable
    String latest;
}
