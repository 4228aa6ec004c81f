package org.trasse.usecase;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.trasse.model.InputException;
import org.trasse.model.history.QueryRows;
import org.trasse.model.history.StoredRun;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.situation.Disturbance;
import org.trasse.postgres.ServerAddress;
import org.trasse.testing.TestFiles;
import org.trasse.usecase.area.AreaRef;
import org.trasse.usecase.area.Preparation;
import org.trasse.usecase.area.PreparedArea;
import org.trasse.usecase.dispatch.Dispatch;
import org.trasse.usecase.dispatch.OrderRequest;
import org.trasse.usecase.dispatch.ScenarioRequest;
import org.trasse.usecase.history.Runs;

/** Calls the use cases on one database, with the settings that the command line has by default. */
public final class TestUser implements Feedback, AutoCloseable {
    /** A small railway, which is sketched in its area file. */
    public static final Path STORY = TestFiles.project("api/src/test/resources/org/trasse/usecase/story");

    public static final Settings SETTINGS = Settings.of(Method.PMC_CG, 10, 2);
    public static final Disturbance ALL_LATE = new Disturbance(1, 1, Disturbance.PAPER_MEAN_S);

    private final Workspace workspace;
    private final List<String> notes = new CopyOnWriteArrayList<>();

    public TestUser(ServerAddress address) {
        workspace = Workspace.of(Map.of("TRASSE_DB_URL", address.urlWithPassword()), this);
    }

    public static AreaRef.Stored stored(String area) {
        return new AreaRef.Stored(area, null);
    }

    /** Expects the user's input to be refused with a message that has all these parts. */
    public static void assertRefused(ThrowingCallable request, String... parts) {
        assertThatThrownBy(request).isInstanceOf(InputException.class).hasMessageContainingAll(parts);
    }

    public Workspace workspace() {
        return workspace;
    }

    public Runs runs() {
        return new Runs(workspace);
    }

    public PreparedArea preprocess(Path areaFile, Path data) {
        return new Preparation(workspace).preprocess(new AreaRef.File(areaFile, data), 2);
    }

    public StoredRun dispatch(AreaRef area, Disturbance disturbance, Path situation) {
        return new Dispatch(workspace)
                .run(
                        new ScenarioRequest(area, OptionalInt.empty(), disturbance, situation),
                        OrderRequest.PLAIN,
                        SETTINGS);
    }

    public List<List<String>> rows(String query) {
        List<List<String>> rows = new ArrayList<>();
        runs().query(query, new QueryRows() {
            @Override
            public void columns(List<QueryRows.Column> columns) {}

            @Override
            public void row(List<String> values) {
                rows.add(values);
            }
        });
        return rows;
    }

    /** The first value of a query's first row. */
    public String ask(String query) {
        return String.valueOf(rows(query).get(0).get(0));
    }

    /** All notes and warnings so far. */
    public String notes() {
        return String.join("\n", notes);
    }

    @Override
    public void note(String text) {
        notes.add(text);
    }

    @Override
    public void close() {
        workspace.close();
    }
}
