package org.trasse.usecase.study;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.trasse.db.Database;
import org.trasse.db.runs.RunStore;
import org.trasse.db.studies.StudyQueue;
import org.trasse.db.studies.StudyStore;
import org.trasse.dispatch.formulation.Formulation;
import org.trasse.dispatch.formulation.RouteLimit;
import org.trasse.dispatch.measures.Outcomes;
import org.trasse.model.InputException;
import org.trasse.model.problem.Problem;
import org.trasse.model.run.RunInput;
import org.trasse.model.run.Study;
import org.trasse.model.search.NoPlanException;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.model.situation.Disturbance;
import org.trasse.optimizer.Optimizer;
import org.trasse.optimizer.SearchListener;
import org.trasse.usecase.ProfileSets;
import org.trasse.usecase.Workspace;

/** Runs the draws that studies have queued, one at a time, until it is closed. */
final class StudyWorker implements AutoCloseable {
    /** How many selections of trains stay in memory. A grid has one for each number of trains. */
    private static final int MOST_LOADED = 4;

    private final Database database;
    private final ProfileSets sets;
    private final int threads;
    private final Consumer<String> log;
    private final Cache<List<Integer>, Trains> loaded = Caffeine.newBuilder()
            .maximumSize(MOST_LOADED)
            .executor(Runnable::run)
            .build();
    private final AtomicInteger stored = new AtomicInteger();
    private final StudyQueue.Working working;
    private @Nullable Optimizer running;
    private boolean closed;

    private record Trains(ProfileSets.Loaded stored, Map<Integer, Limited> byK) {}

    private record Limited(RouteLimit limit, BigInteger routingOptions) {}

    /** Starts a thread, which {@link #close} stops and joins. {@code log} is told of each draw. */
    StudyWorker(Workspace workspace, int threads, Consumer<String> log) {
        database = workspace.database();
        sets = workspace.profileSets();
        this.threads = threads;
        this.log = log;
        working =
                database.studyQueue().work(draw -> database.studies().job(draw).ifPresent(this::attempt));
    }

    /** How many runs it has stored. */
    int stored() {
        return stored.get();
    }

    /** The current draw is given up and queued again, because a search that was cut short would distort the study. */
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            if (running != null) {
                running.stop();
            }
        }
        working.close();
    }

    private void attempt(StudyStore.Job job) {
        Study.Cell cell = job.draw().cell();
        String name = cell.method() + ", " + cell.trains() + " trains, k "
                + (cell.k() == Settings.UNLIMITED ? "all" : String.valueOf(cell.k())) + ", seed "
                + job.draw().seed();
        try {
            log.accept(name + ": " + run(job));
        } catch (RuntimeException | OutOfMemoryError e) {
            requireOpen();
            if (Database.explain(e).isPresent()) {
                log.accept(name + ": the database failed, so it will be tried again");
                throw e;
            }
            String why = name + ": "
                    + (e instanceof NoPlanException || e instanceof InputException ? e.getMessage() : e.toString());
            database.studies().fail(job, why);
            log.accept(why);
        }
    }

    private String run(StudyStore.Job job) {
        Study study = job.study();
        Settings settings = study.settings(job.draw().cell(), threads);
        Trains trains = trains(study.profileSetId(), job.draw().cell().trains());
        Disturbance disturbance = study.disturbance(job.draw().seed());
        RunInput onTime = trains.stored().input();
        RunInput input = onTime.delayedBy(disturbance.draw(onTime.trainNumbers().size()));
        Formulation formulation = Formulation.of(input);
        Limited limited = trains.byK().computeIfAbsent(settings.routeLimit(), k -> {
            RouteLimit limit = RouteLimit.of(input, formulation.problem(), k, List.of());
            List<BigInteger> options = RouteLimit.routingOptions(input, limit.apply(formulation.problem()));
            return new Limited(limit, options.stream().reduce(BigInteger.ZERO, BigInteger::add));
        });
        Optimizer optimizer = start(settings);
        Problem problem = limited.limit().apply(formulation.problem());
        Solution solution = optimizer.solve(problem, trains.stored().conflicts(), SearchListener.NONE);
        requireOpen();
        var request = new RunStore.Request(RunStore.Kind.DISPATCH, settings, disturbance, null);
        if (!database.studies().complete(job, limited.routingOptions(), request, Outcomes.of(formulation, solution))) {
            return "another worker has stored it";
        }
        stored.incrementAndGet();
        return String.format(
                Locale.ROOT, "cost %,d, %s, %.2f s", solution.plan().cost(), solution.status(), solution.seconds());
    }

    private Trains trains(int profileSetId, int count) {
        return loaded.get(List.of(profileSetId, count), key -> {
            List<Integer> trains = sets.trains(sets.finished(profileSetId), OptionalInt.of(count));
            return new Trains(sets.load(profileSetId, trains), new HashMap<>());
        });
    }

    private synchronized Optimizer start(Settings settings) {
        requireOpen();
        running = new Optimizer(settings).loaded();
        return running;
    }

    private synchronized void requireOpen() {
        if (closed) {
            throw new CancellationException("The worker is stopping");
        }
    }
}
