package org.trasse.benchmark;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import org.trasse.importer.AreaFile;
import org.trasse.model.history.DatasetKind;
import org.trasse.usecase.Feedback;
import org.trasse.usecase.Workspace;
import org.trasse.usecase.area.AreaRef;
import org.trasse.usecase.area.Imports;
import org.trasse.usecase.area.Preparation;

/** Runs one stage of the toolchain in a fresh process, and prints the seconds from the start of Java to its end. */
public final class Stage {
    private Stage() {}

    /** Takes the stage, the area file and the data folder. */
    public static void main(String[] arguments) throws IOException {
        try (Workspace workspace = Workspace.of(System.getenv(), Feedback.NONE)) {
            var area = new AreaRef.File(Path.of(arguments[1]), Path.of(arguments[2]));
            if (arguments[0].equals("import")) {
                List<Path> files = AreaFile.read(area.path(), area.data()).infrastructure();
                new Imports(workspace).files(DatasetKind.INFRASTRUCTURE, files);
            } else {
                new Preparation(workspace).profileSet(area, Runtime.getRuntime().availableProcessors());
            }
        }
        double seconds = ManagementFactory.getRuntimeMXBean().getUptime() / 1000.0;
        System.out.println(new ObjectMapper().writeValueAsString(new Trace(List.of(), seconds, Memory.peakMb())));
    }
}
