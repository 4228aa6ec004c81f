package org.trasse.web.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.trasse.model.history.StoredRun;
import org.trasse.model.search.Iteration;
import org.trasse.model.search.Solution;
import org.trasse.usecase.history.RunAnalysis;
import org.trasse.usecase.history.RunJson;
import org.trasse.usecase.history.RunTrack;

/** All that the diagrams draw of one run, as JSON. Only this release's scripts read it, so its form is not offered. */
public final class RunPicture {
    private final ObjectNode json;

    private RunPicture(StoredRun run) {
        json = RunJson.of(run)
                .put("area", run.input().area())
                .put("method", run.method().toString());
    }

    public static ObjectNode of(StoredRun run, RunTrack track) {
        Optional<RunAnalysis> analysis = RunAnalysis.of(run);
        var picture = new RunPicture(run);

        picture.addProgress(run.solution());
        analysis.ifPresent(railway -> RailwayPicture.addTo(picture.json, railway, track));
        return picture.json;
    }

    private void addProgress(Solution solution) {
        ArrayNode progress = json.putArray("progress");
        Iteration last = null;
        for (Iteration round : solution.iterations()) {
            if (round.cost().isPresent()
                    && (last == null
                            || round.lowerBound() != last.lowerBound()
                            || !round.cost().equals(last.cost()))) {
                progress.addArray()
                        .add(RunJson.rounded(round.elapsedS(), 3))
                        .add(round.cost().getAsLong())
                        .add(round.lowerBound());
                last = round;
            }
        }
        progress.addArray()
                .add(RunJson.rounded(solution.seconds(), 3))
                .add(solution.plan().cost())
                .add(solution.lowerBound());
    }
}
