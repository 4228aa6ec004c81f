package org.trasse.web;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.trasse.usecase.Feedback;
import org.trasse.usecase.Threads;

/** Runs one solve at a time, since each uses all its threads, and keeps a bounded number waiting. Thread-safe. */
final class Jobs implements AutoCloseable {
    private static final int REMEMBERED = 200;
    private static final int CLOSING_S = 10;

    private final int mostWaiting;
    private final Map<Integer, Job> jobs = new LinkedHashMap<>();
    private final ExecutorService solver = Executors.newSingleThreadExecutor();
    private int lastId;

    Jobs(int mostWaiting) {
        this.mostWaiting = mostWaiting;
    }

    synchronized Job submit(Function<Feedback, JsonNode> work) {
        if (solver.isShutdown()
                || jobs.values().stream().filter(job -> !job.hasEnded()).count() > mostWaiting) {
            throw new Refusal(
                    Refusal.BUSY,
                    "The server is busy: one solve is running and " + mostWaiting
                            + " may wait. Try again in a few seconds.");
        }
        var job = new Job(++lastId, work);
        jobs.put(job.id(), job);
        jobs.values().removeIf(old -> old.hasEnded() && old.id() <= lastId - REMEMBERED);
        solver.execute(job::run);
        return job;
    }

    synchronized Job get(int id) {
        String remedy = ". The server remembers its last " + REMEMBERED + "; their runs stay under /api/runs.";
        return Optional.ofNullable(jobs.get(id))
                .orElseThrow(() -> new Refusal(Refusal.NOT_FOUND, "There is no job " + id + remedy));
    }

    /** Cancels every job, and returns when the solver's thread has ended. A running solve stores its best plan first. */
    @Override
    public void close() {
        synchronized (this) {
            solver.shutdown();
            jobs.values().forEach(Job::cancel);
        }
        Threads.stopAndJoin(solver, CLOSING_S);
    }
}
