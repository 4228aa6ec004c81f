package org.trasse.workflow;

import java.nio.file.Path;
import java.sql.SQLException;
import org.trasse.db.Database;
import org.trasse.importer.AreaFile;
import org.trasse.importer.SituationFile;
import org.trasse.model.Progress;
import org.trasse.postgres.ScratchDatabase;
import org.trasse.testing.TestDatabases;
import org.trasse.testing.TestFiles;

/** The built-in example, preprocessed once for all tests of this module. */
public final class DemoArea {
    private static ScratchDatabase scratch;
    private static Database database;
    private static int profileSet;

    private DemoArea() {}

    public static synchronized Database database() {
        if (database == null) {
            try {
                scratch = TestDatabases.create();
            } catch (SQLException e) {
                throw new IllegalStateException(e);
            }
            database = Database.open(scratch.address());
            profileSet = new Workflow(database, Progress.SILENT)
                    .prepare(AreaFile.read(TestFiles.project("examples/demo/demo.yaml"), null), 2)
                    .profileSetId();
        }
        return database;
    }

    public static String url() {
        database();
        return scratch.address().urlWithPassword();
    }

    public static LiveArea live(Path situation) {
        return new Workflow(database(), Progress.SILENT)
                .live(profileSet, situation == null ? null : SituationFile.read(situation));
    }
}
