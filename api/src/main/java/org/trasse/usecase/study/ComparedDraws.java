package org.trasse.usecase.study;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.db.runs.RunStore;
import org.trasse.db.studies.ComparisonStore;
import org.trasse.importer.SituationFile;
import org.trasse.model.InputException;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.run.Comparison;
import org.trasse.model.run.RunOutcome;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.model.situation.Disturbance;
import org.trasse.usecase.Feedback;
import org.trasse.usecase.ProfileSets;
import org.trasse.usecase.Workspace;
import org.trasse.usecase.dispatch.LiveArea;

/** Runs the draws of comparisons for one worker. A train gets the same delay on both sides, wherever it stands in the timetable. */
final class ComparedDraws {
    private final Workspace workspace;
    private final ComparisonStore store;
    private final int threads;
    private final Cache<List<Object>, Side> loaded =
            Caffeine.newBuilder().maximumSize(2).executor(Runnable::run).build();

    /**
     * One of the two versions, ready for any draw.
     *
     * @param places for each of its trains, the place among the drawn delays
     * @param delayed takes a delay for each of its trains
     */
    private record Side(List<Integer> places, Function<List<Integer>, Scenario> delayed, ConflictTable conflicts) {}

    ComparedDraws(Workspace workspace, int threads) {
        this.workspace = workspace.with(Feedback.NONE);
        store = workspace.database().comparisons();
        this.threads = threads;
    }

    /** Nothing if the draw has its run by now, or is gone. */
    Optional<Assignment> assignment(int id) {
        return store.job(id)
                .map(job -> new Assignment(
                        (job.draw().ofVariant() ? "the variant" : "the base") + ", seed "
                                + job.draw().seed(),
                        worker -> run(job, worker)));
    }

    static SituationFile situation(Comparison comparison) {
        return SituationFile.ofText("the situation", comparison.situation());
    }

    private Optional<Solution> run(ComparisonStore.Job job, Assignment.Supervision worker) {
        Comparison comparison = job.comparison();
        boolean ofVariant = job.draw().ofVariant();
        Side side = loaded.get(List.of(comparison, ofVariant), key -> side(comparison, ofVariant));
        Disturbance disturbance = comparison.disturbance(job.draw().seed());
        List<Integer> drawn = disturbance.draw(Collections.max(side.places()) + 1);
        Scenario scenario =
                side.delayed().apply(side.places().stream().map(drawn::get).toList());
        Settings settings = Settings.of(Method.PMC_CG, comparison.timeLimitS(), threads);
        RunOutcome outcome = SupervisedSearch.run(scenario, side.conflicts(), settings, worker);
        var request = new RunStore.Request(RunStore.Kind.DISPATCH, settings, disturbance, null);
        return store.complete(job, request, outcome) ? Optional.of(outcome.solution()) : Optional.empty();
    }

    /** The base's trains are drawn for first, as in a run of the base alone. All that the variant adds come after them. */
    private Side side(Comparison comparison, boolean ofVariant) {
        ProfileSets sets = workspace.profileSets();
        List<String> inBase = names(sets.finished(comparison.baseId()));
        List<String> inVariant = names(sets.finished(comparison.variantId()));
        List<String> drawnFor = Stream.concat(
                        sets.trains(comparison.baseId(), comparison.trains()).stream()
                                .map(inBase::get),
                        inVariant.stream().filter(name -> !inBase.contains(name)))
                .toList();
        int id = ofVariant ? comparison.variantId() : comparison.baseId();
        List<String> own = ofVariant ? inVariant : inBase;
        List<Integer> trains = IntStream.range(0, own.size())
                .filter(train -> drawnFor.contains(own.get(train)))
                .boxed()
                .toList();
        List<Integer> places =
                trains.stream().map(train -> drawnFor.indexOf(own.get(train))).toList();
        if (trains.isEmpty()) {
            throw new InputException("the variant has none of the trains that are compared. Take more with --trains.");
        }
        if (comparison.situation().isEmpty()) {
            ProfileSets.Loaded onTime = sets.load(id, trains);
            return new Side(places, onTime.scenario()::delayedBy, onTime.conflicts());
        }
        LiveArea area = LiveArea.load(workspace, id, situation(comparison));
        return new Side(
                places,
                delaysS -> area.delayed(delaysS, trains, OptionalInt.empty())
                        .snapshot(trains)
                        .scenario(),
                area.conflicts());
    }

    private List<String> names(int profileSetId) {
        return workspace.database().profiles().outline(profileSetId).trains().stream()
                .map(AreaTrain::name)
                .toList();
    }
}
