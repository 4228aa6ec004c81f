package org.trasse.benchmark;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import org.trasse.db.Database;
import org.trasse.db.DatabaseLocation;
import org.trasse.importer.AreaFile;
import org.trasse.importer.Importer;
import org.trasse.model.Progress;
import org.trasse.workflow.Workflow;

/** Runs one stage of the toolchain in a fresh process, and prints the seconds from the start of Java to its end. */
public final class Stage {
    private Stage() {}

    /** Takes the stage, the area file and the data folder. */
    public static void main(String[] arguments) throws IOException {
        try (Database database = Database.open(DatabaseLocation.of(System.getenv()))) {
            AreaFile area = AreaFile.read(Path.of(arguments[1]), Path.of(arguments[2]));
            if (arguments[0].equals("import")) {
                new Importer(database, Progress.SILENT).infrastructure(area.infrastructure());
            } else {
                new Workflow(database, Progress.SILENT)
                        .prepare(area, Runtime.getRuntime().availableProcessors());
            }
        }
        double seconds = ManagementFactory.getRuntimeMXBean().getUptime() / 1000.0;
        System.out.println(new ObjectMapper().writeValueAsString(new Trace(List.of(), seconds, Memory.peakMb())));
    }
}
