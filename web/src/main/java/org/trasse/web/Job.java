package org.trasse.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.trasse.model.InputException;
import org.trasse.model.search.NoPlanException;
import org.trasse.usecase.Feedback;
import org.trasse.usecase.Workspace;
import org.trasse.usecase.history.RunJson;

/** One request that takes a while, from the queue to its end. Thread-safe. */
final class Job implements Feedback {
    private final int id;
    private final Function<Feedback, JsonNode> work;
    private final ArrayNode progress = JsonNodeFactory.instance.arrayNode();
    private final CountDownLatch ended = new CountDownLatch(1);
    private State state = State.QUEUED;
    private final Set<String> warnings = new LinkedHashSet<>();
    private @Nullable JsonNode result;
    private @Nullable String error;
    private boolean cancelled;
    private Runnable stopSearch = () -> {};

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

    Job(int id, Function<Feedback, JsonNode> work) {
        this.id = id;
        this.work = work;
    }

    int id() {
        return id;
    }

    void run() {
        if (!begin()) {
            return;
        }
        try {
            end(State.DONE, work.apply(this), null);
        } catch (InputException e) {
            end(State.REFUSED, null, e.getMessage());
        } catch (NoPlanException e) {
            end(State.NO_PLAN, null, String.valueOf(e.getMessage()).replace("--time-limit", "timeLimit"));
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            end(State.FAILED, null, Workspace.describe(e));
        }
    }

    /** A job that is queued never runs. One that is running ends with its best plan so far, if it has one. */
    synchronized void cancel() {
        cancelled = true;
        stopSearch.run();
        if (state == State.QUEUED) {
            end(State.CANCELLED, null, null);
        }
    }

    boolean hasEnded() {
        return ended.getCount() == 0;
    }

    /** Waits until the job has ended, or the given time has passed. */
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

    /** A job that was cancelled while it loaded its profiles stops its search before that begins. */
    @Override
    public synchronized void onInterrupt(Runnable finishSoon) {
        stopSearch = finishSoon;
        if (cancelled) {
            finishSoon.run();
        }
    }

    @Override
    public synchronized void warn(String warning) {
        warnings.add(warning);
    }

    @Override
    public synchronized void warn(List<String> all, int shown, String whereTheRestAre) {
        warnings.addAll(all);
    }

    @Override
    public synchronized void improved(double elapsedS, long cost, long lowerBound) {
        progress.addObject()
                .put("seconds", RunJson.rounded(elapsedS, 3))
                .put("cost", cost)
                .put("lowerBound", lowerBound);
    }

    private synchronized void end(State how, @Nullable JsonNode found, @Nullable String why) {
        state = cancelled && how == State.NO_PLAN ? State.CANCELLED : how;
        result = found;
        error = why;
        ended.countDown();
    }
}
