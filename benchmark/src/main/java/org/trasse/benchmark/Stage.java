package org.trasse.benchmark;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.trasse.cli.Workflow;
import org.trasse.db.Database;
import org.trasse.db.DatabaseLocation;
import org.trasse.importer.AreaFile;
import org.trasse.importer.Importer;
import org.trasse.model.Progress;
import org.trasse.optimizer.DispatchProblems;

/** Runs one stage of the toolchain in a fresh process, and prints the seconds from the start of Java to its end. */
public final class Stage {
    private Stage() {}

    /** Takes the stage, the area file and the data folder. */
    public static void main(String[] arguments) throws IOException {
        if (arguments[0].equals("load")) {
            // As far as 'dispatch' goes before it solves, less the stopping of the server, which comes at its end.
            Database database = Database.open(DatabaseLocation.of(System.getenv()));
            var workflow = new Workflow(database, Progress.SILENT);
            int id = workflow.profileSetOf("nuremberg");
            DispatchProblems.of(Problems.disturbed(
                    workflow.load(id, workflow.trains(id, OptionalInt.of(60))).scenario(), 1));
            report();
            database.close();
            return;
        }
        try (Database database = Database.open(DatabaseLocation.of(System.getenv()))) {
            AreaFile area = AreaFile.read(Path.of(arguments[1]), Path.of(arguments[2]));
            switch (arguments[0]) {
                case "import" -> new Importer(database, Progress.SILENT).infrastructure(area.infrastructure());
                case "preprocess" ->
                    new Workflow(database, Progress.SILENT)
                            .prepare(area, Runtime.getRuntime().availableProcessors());
                default -> database.share();
            }
        }
        report();
    }

    private static void report() throws IOException {
        double seconds = ManagementFactory.getRuntimeMXBean().getUptime() / 1000.0;
        System.out.println(new ObjectMapper().writeValueAsString(new Trace(List.of(), seconds, Contender.peakMb())));
    }
}
