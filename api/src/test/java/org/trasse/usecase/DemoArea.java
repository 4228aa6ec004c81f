package org.trasse.usecase;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import org.trasse.importer.SituationFile;
import org.trasse.postgres.ScratchDatabase;
import org.trasse.testing.TestDatabases;
import org.trasse.testing.TestFiles;
import org.trasse.usecase.area.AreaRef;
import org.trasse.usecase.area.Preparation;
import org.trasse.usecase.dispatch.LiveArea;

/** The built-in example, preprocessed once for all tests of this module. */
public final class DemoArea {
    private static ScratchDatabase scratch;
    private static Workspace workspace;
    private static int profileSet;

    private DemoArea() {}

    public static synchronized Workspace workspace() {
        if (workspace == null) {
            try {
                scratch = TestDatabases.create();
            } catch (SQLException e) {
                throw new IllegalStateException(e);
            }
            workspace = Workspace.of(Map.of("TRASSE_DB_URL", scratch.address().urlWithPassword()), Feedback.NONE);
            profileSet = new Preparation(workspace)
                    .profileSet(new AreaRef.File(TestFiles.project("examples/demo/demo.yaml"), null), 2);
        }
        return workspace;
    }

    public static String url() {
        workspace();
        return scratch.address().urlWithPassword();
    }

    public static LiveArea live(Path situation) {
        return LiveArea.load(workspace(), profileSet, situation == null ? null : SituationFile.read(situation));
    }
}
