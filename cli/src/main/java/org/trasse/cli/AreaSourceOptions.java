package org.trasse.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.trasse.db.datasets.Sources;
import org.trasse.db.profiles.ProfileStore;
import org.trasse.importer.AreaFile;
import org.trasse.model.InputException;
import org.trasse.model.area.Area;
import org.trasse.workflow.Workflow;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** An area and its sources: as an area file names them, or as its latest profile set was made from them. */
final class AreaSourceOptions {
    @Parameters(index = "0", paramLabel = "AREA", description = "An area file, or the name of a preprocessed area.")
    private String area;

    @Mixin
    private DataOptions data;

    /** Imports what is missing, and then does work on the area. */
    <T> T with(Context context, BiFunction<AreaFile, Sources, T> work) {
        if (isFile()) {
            AreaFile file = data.read(Path.of(area));
            Workflow.Imported imported = context.workflow().importSources(file);
            PreprocessCommand.warnOfImports(context.console(), imported.imports());
            return file.locating(() -> work.apply(file, imported.sources()));
        }
        int id = context.workflow().profileSetOf(area);
        context.workflow().requireRailway(id);
        ProfileStore store = context.database().profiles();
        Area stored = store.area(id)
                .orElseThrow(() -> new InputException(
                        "An earlier release stored area '" + area + "' without its area file. Give that file."));
        return work.apply(new AreaFile(stored, List.of(), List.of(), List.of(), Map.of()), store.sources(id));
    }

    /** The latest profile set. Of an area file, whatever is missing is made first. */
    int profileSet(Context context, int threads) {
        return isFile()
                ? RunCommand.prepare(context, data.read(Path.of(area)), threads)
                : context.workflow().profileSetOf(area);
    }

    private boolean isFile() {
        return StoredAreaOptions.isFile(area) || Files.isRegularFile(Path.of(area));
    }
}
