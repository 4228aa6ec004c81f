package org.trasse.web;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import java.util.stream.Stream;
import org.trasse.model.history.RunSelection;
import org.trasse.testing.TestDatabases;
import org.trasse.testing.TestFiles;
import org.trasse.usecase.Feedback;
import org.trasse.usecase.Workspace;
import org.trasse.usecase.area.AreaRef;
import org.trasse.usecase.area.Preparation;
import org.trasse.usecase.history.Runs;

/** The first hour of the built-in example, in which one train has a name that looks like markup. */
final class Served {
    static final String MARKUP = "<script>alert(1)</script><img/src=x> 4103";

    private static Workspace workspace;

    private Served() {}

    static synchronized Workspace workspace() {
        if (workspace == null) {
            try {
                Path folder = Files.createTempDirectory(TestFiles.project("web/target"), "demo");
                try (Stream<Path> files = Files.list(TestFiles.project("examples/demo"))) {
                    for (Path file : files.toList()) {
                        Files.writeString(
                                folder.resolve(file.getFileName()),
                                Files.readString(file)
                                        .replace("to: 2026-03-02 09:00", "to: 2026-03-02 08:00")
                                        .replace(
                                                "c=\"RE\" n=\"4103\"",
                                                "c=\"" + MARKUP.split(" ")[0].replace("<", "&lt;") + "\" n=\"4103\""));
                    }
                }
                workspace = Workspace.of(
                        Map.of("TRASSE_DB_URL", TestDatabases.create().address().urlWithPassword()), Feedback.NONE);
                new Preparation(workspace).profileSet(new AreaRef.File(folder.resolve("demo.yaml"), null), 2);
            } catch (IOException | SQLException e) {
                throw new IllegalStateException(e);
            }
        }
        return workspace;
    }

    /** Adds the invented railway at track level. It comes after the demo among the areas. */
    static void addSurveyedArea() {
        new Preparation(workspace())
                .profileSet(new AreaRef.File(TestFiles.project("examples/muehlbach/muehlbach.yaml"), null), 2);
    }

    /** So that the next live service does not go on from them. */
    static void forgetLiveCycles() {
        new Runs(workspace()).prune(new RunSelection("demo-live", null, 0, false), false);
    }

    static WebApp start(String token, int mostWaiting) {
        return new WebApp(workspace(), new WebApp.Options("127.0.0.1", 0, token, 600, mostWaiting, 2));
    }
}
