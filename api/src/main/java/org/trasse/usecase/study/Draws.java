package org.trasse.usecase.study;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.trasse.db.runs.RunStore;
import org.trasse.db.studies.StudyStore;
import org.trasse.dispatch.formulation.Formulation;
import org.trasse.dispatch.formulation.RouteLimit;
import org.trasse.dispatch.measures.Outcomes;
import org.trasse.model.problem.Problem;
import org.trasse.model.run.RunInput;
import org.trasse.model.run.Study;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.model.situation.Disturbance;
import org.trasse.optimizer.Optimizer;
import org.trasse.optimizer.SearchListener;
import org.trasse.usecase.ProfileSets;
import org.trasse.usecase.Workspace;

/** Runs the draws of grids for one worker. */
final class Draws {
    /** How many selections of trains stay in memory. A grid has one for each number of trains. */
    private static final int MOST_LOADED = 4;

    private final StudyStore store;
    private final ProfileSets sets;
    private final int threads;
    private final Cache<List<Integer>, Trains> loaded = Caffeine.newBuilder()
            .maximumSize(MOST_LOADED)
            .executor(Runnable::run)
            .build();

    private record Trains(ProfileSets.Loaded stored, Map<Integer, Limited> byK) {}

    private record Limited(RouteLimit limit, BigInteger routingOptions) {}

    Draws(Workspace workspace, int threads) {
        store = workspace.database().studies();
        sets = workspace.profileSets();
        this.threads = threads;
    }

    /** Nothing if the draw has its run by now, or is gone. */
    Optional<Assignment> assignment(int id) {
        return store.job(id).map(job -> {
            Study.Cell cell = job.draw().cell();
            String k = cell.k() == Settings.UNLIMITED ? "all" : String.valueOf(cell.k());
            String name = cell.method() + ", " + cell.trains() + " trains, k " + k + ", seed "
                    + job.draw().seed();
            return new Assignment(name, worker -> run(job, worker));
        });
    }

    private Optional<Solution> run(StudyStore.Job job, Assignment.Supervision worker) {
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
        Optimizer optimizer = new Optimizer(settings).loaded();
        worker.beginSearch(optimizer::stop);
        Problem problem = limited.limit().apply(formulation.problem());
        Solution solution = optimizer.solve(problem, trains.stored().conflicts(), SearchListener.NONE);
        worker.requireOpen();
        var request = new RunStore.Request(RunStore.Kind.DISPATCH, settings, disturbance, null);
        return store.complete(job, limited.routingOptions(), request, Outcomes.of(formulation, solution))
                ? Optional.of(solution)
                : Optional.empty();
    }

    private Trains trains(int profileSetId, int count) {
        return loaded.get(List.of(profileSetId, count), key -> {
            List<Integer> trains = sets.trains(sets.finished(profileSetId), OptionalInt.of(count));
            return new Trains(sets.load(profileSetId, trains), new HashMap<>());
        });
    }
}
