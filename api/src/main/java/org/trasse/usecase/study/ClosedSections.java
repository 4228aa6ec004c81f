package org.trasse.usecase.study;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.db.runs.RunStore;
import org.trasse.db.studies.ContingencyStore;
import org.trasse.dispatch.state.Snapshot;
import org.trasse.importer.ClosedSection;
import org.trasse.model.InputException;
import org.trasse.model.run.RunOutcome;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.model.sheet.Contingency;
import org.trasse.model.sheet.LineSections;
import org.trasse.usecase.Feedback;
import org.trasse.usecase.ProfileSets;
import org.trasse.usecase.Workspace;
import org.trasse.usecase.dispatch.LiveArea;

/** Runs the sections of contingency studies for one worker. Each is dispatched like a situation, but gets no orders. */
final class ClosedSections {
    private final Workspace workspace;
    private final ContingencyStore store;
    private final int threads;
    private @Nullable Scenario lastArea;

    ClosedSections(Workspace workspace, int threads) {
        this.workspace = workspace.with(Feedback.NONE);
        store = workspace.database().contingencies();
        this.threads = threads;
    }

    /** Nothing if the section has its run by now, or is gone. */
    Optional<Assignment> assignment(int id) {
        return store.job(id).map(job -> {
            Scenario all = area(job.study().profileSetId());
            return new Assignment(job.section().name(all.set()), worker -> run(job, all, worker));
        });
    }

    private synchronized Scenario area(int profileSetId) {
        if (lastArea == null || lastArea.profileSetId() != profileSetId) {
            ProfileSets sets = workspace.profileSets();
            lastArea = sets.timetable(sets.finished(profileSetId));
        }
        return lastArea;
    }

    private Optional<Solution> run(ContingencyStore.Job job, Scenario all, Assignment.Supervision worker) {
        Contingency study = job.study();
        LiveArea area;
        try {
            area = LiveArea.load(
                    workspace,
                    study.profileSetId(),
                    ClosedSection.situation(study, job.section(), all.set().clock()));
        } catch (InputException e) {
            throw new InputException(ClosedSection.reason(e), e);
        }
        Snapshot snapshot = area.snapshot(all.trainNumbers());
        Settings settings = Settings.of(Method.PMC_CG, study.timeLimitS(), threads);
        RunOutcome outcome = SupervisedSearch.run(snapshot.scenario(), area.conflicts(), settings, worker);
        List<String> warnings = Stream.of(area.warnings(), snapshot.notes(), evaders(job, all, snapshot.scenario()))
                .flatMap(List::stream)
                .toList();
        var request = new RunStore.Request(RunStore.Kind.DISPATCH, settings, null, null);
        return store.complete(job, warnings, request, outcome) ? Optional.of(outcome.solution()) : Optional.empty();
    }

    /** A closure takes one way in each direction. On surveyed track, trains may be booked over a further one. */
    private static List<String> evaders(ContingencyStore.Job job, Scenario all, Scenario closed) {
        Set<String> blocks = closed.constraints().closures().stream()
                .flatMap(closure -> closure.blocks().stream())
                .map(block -> closed.set().blocks().get(block).name())
                .collect(Collectors.toSet());
        List<String> trains = new LineSections(all)
                .evading(job.section(), job.study().fromS(), job.study().toS(), blocks);
        return trains.isEmpty()
                ? List.of()
                : List.of("the closure misses the track that is booked for " + String.join(", ", trains)
                        + ", so the harm may be greater. Close that track by its id in a situation, and dispatch it");
    }
}
