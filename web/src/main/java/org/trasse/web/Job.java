package org.trasse.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.DispatchRequest;
import org.trasse.model.InputException;
import org.trasse.model.search.NoPlanException;
import org.trasse.optimizer.Optimizer;
import org.trasse.workflow.Dispatch;
import org.trasse.workflow.RunJson;
import org.trasse.workflow.Workflow;

/** One request to dispatch, from the queue to its end. Thread-safe. */
final class Job {
    private final int id;
    private final Workflow workflow;
    private final int profileSetId;
    private final DispatchRequest request;
    private final Optimizer optimizer;
    private final ArrayNode progress = JsonNodeFactory.instance.arrayNode();
    private final CountDownLatch ended = new CountDownLatch(1);
    private State state = State.QUEUED;
    private List<String> warnings = List.of();
    private @Nullable JsonNode result;
    private @Nullable String error;
    private boolean cancelled;

    /** How far it has got, by its name in the API. */
    private enum State {
        QUEUED("queued"),
        RUNNING("running"),
        DONE("done"),
        CANCELLED("cancelled"),
        REFUSED("badInput"),
        NO_PLAN("noPlan"),
        FAILED("failed");

        private final String label;

        State(String label) {
            this.label = label;
        }
    }

    Job(int id, Workflow workflow, int profileSetId, DispatchRequest request) {
        this.id = id;
        this.workflow = workflow;
        this.profileSetId = profileSetId;
        this.request = request;
        optimizer = new Optimizer(request.settings());
    }

    int id() {
        return id;
    }

    void run() {
        if (!begin()) {
            return;
        }
        try {
            var dispatch = new Dispatch(
                    workflow,
                    profileSetId,
                    workflow.trains(profileSetId, request.trains()),
                    request.disturbance(),
                    request.situation());
            warn(dispatch.warnings());
            end(State.DONE, RunJson.of(dispatch.run(optimizer, request.settings(), this::note)), null);
        } catch (InputException e) {
            end(State.REFUSED, null, e.getMessage());
        } catch (NoPlanException e) {
            end(State.NO_PLAN, null, String.valueOf(e.getMessage()).replace("--time-limit", "timeLimit"));
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            end(State.FAILED, null, WebApp.explain(e));
        }
    }

    /** One that is queued never runs. One that is running ends with its best plan so far, if it has one. */
    synchronized void cancel() {
        cancelled = true;
        optimizer.stop();
        if (state == State.QUEUED) {
            end(State.CANCELLED, null, null);
        }
    }

    boolean hasEnded() {
        return ended.getCount() == 0;
    }

    /** Waits until it has ended, but no longer than so long. */
    void await(double seconds) throws InterruptedException {
        ended.await((long) (seconds * 1000), TimeUnit.MILLISECONDS);
    }

    synchronized ObjectNode json() {
        ObjectNode json =
                RunJson.object().put("id", id).put("state", state.label).put("error", error);
        warnings.forEach(json.putArray("warnings")::add);
        json.set("progress", progress.deepCopy());
        json.set("result", result);
        return json;
    }

    private synchronized boolean begin() {
        state = state == State.QUEUED ? State.RUNNING : state;
        return state == State.RUNNING;
    }

    private synchronized void warn(List<String> all) {
        warnings = all;
    }

    private synchronized void note(double elapsedS, long cost, long lowerBound) {
        progress.addObject()
                .put("seconds", RunJson.rounded(elapsedS, 3))
                .put("cost", cost)
                .put("lowerBound", lowerBound);
    }

    private synchronized void end(State how, @Nullable JsonNode run, @Nullable String why) {
        state = cancelled && how == State.NO_PLAN ? State.CANCELLED : how;
        result = run;
        error = why;
        ended.countDown();
    }
}
