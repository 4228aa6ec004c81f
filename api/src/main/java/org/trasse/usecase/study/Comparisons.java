package org.trasse.usecase.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.db.profiles.ProfileStore;
import org.trasse.db.studies.ComparisonStore;
import org.trasse.importer.PlanningRequests;
import org.trasse.importer.SituationFile;
import org.trasse.model.InputException;
import org.trasse.model.analysis.MovedTrains;
import org.trasse.model.analysis.SetDifference;
import org.trasse.model.capacity.Occupancy;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.run.Comparison;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Disturbance;
import org.trasse.usecase.Feedback;
import org.trasse.usecase.ProfileSets;
import org.trasse.usecase.Threads;
import org.trasse.usecase.Workspace;
import org.trasse.usecase.area.AreaRef;
import org.trasse.usecase.area.Preparation;
import org.trasse.usecase.dispatch.LiveArea;
import org.trasse.usecase.planning.Capacities;

/** Dispatches two versions under the same draws, and sets their timetables and their delays side by side. Workers can share the runs. */
public final class Comparisons {
    public static final int MOST_DRAWS = PlanningRequests.MOST_DRAWS;

    private static final int WARNINGS_SHOWN = 10;

    private final Workspace workspace;
    private final ComparisonStore store;

    /**
     * A comparison. Draws that are stored with the same versions and settings are not run again.
     *
     * @param trains the first so many regional and long-distance trains of the base, or all
     * @param first the first draw; the others take the seeds that follow
     * @param situation a situation file that holds on both sides, or null
     */
    public record Request(
            AreaRef base,
            AreaRef variant,
            OptionalInt trains,
            int draws,
            Disturbance first,
            double timeLimitS,
            @Nullable Path situation,
            int threads,
            Studies.RunOn runOn) {}

    /** A comparison in a list, with the number of its runs that are stored. */
    public record Entry(int id, Comparison comparison, String base, String variant, int runs) {}

    public Comparisons(Workspace workspace) {
        this.workspace = workspace;
        store = workspace.database().comparisons();
    }

    public Compared run(Request request) {
        return run(request, request.situation() == null ? "" : SituationFile.textOf(request.situation()));
    }

    /** Checks a request in the JSON form of the web API. The result does the work, later and on any thread. */
    public Function<Feedback, Compared> accept(String json, double longestS, int threads) {
        PlanningRequests.Compare body = PlanningRequests.compare(json, longestS);
        Function<String, AreaRef> latest =
                area -> new AreaRef.Stored(area, workspace.profileSets().latestOf(area));
        var request = new Request(
                latest.apply(body.base()),
                latest.apply(body.variant()),
                body.trains(),
                body.draws(),
                body.first(),
                body.timeLimitS(),
                null,
                threads,
                Studies.RunOn.ALL);
        return feedback -> new Comparisons(workspace.with(feedback)).run(request, body.situation());
    }

    /** The latest first. */
    public List<Entry> list() {
        return store.list().stream()
                .map(each -> new Entry(each.id(), each.comparison(), each.base(), each.variant(), each.runs()))
                .toList();
    }

    /** With all its draws that are stored. */
    public Optional<Compared> load(int id) {
        return store.find(id).map(comparison -> compared(id, comparison, timetables(comparison), store.results(id)));
    }

    private Compared run(Request request, String situation) {
        var preparation = new Preparation(workspace);
        var comparison = new Comparison(
                preparation.profileSet(request.base(), request.threads()),
                preparation.profileSet(request.variant(), request.threads()),
                request.trains(),
                request.first().delayedShare(),
                request.first().meanDelayS(),
                request.timeLimitS(),
                situation.isBlank() ? "" : situation);
        List<Scenario> timetables = timetables(comparison);
        requireComparable(comparison, timetables, request.situation());
        int id = store.idOf(comparison);
        List<Comparison.Draw> draws = LongStream.range(0, request.draws())
                .map(draw -> request.first().seed() + draw)
                .boxed()
                .flatMap(seed -> Stream.of(new Comparison.Draw(seed, false), new Comparison.Draw(seed, true)))
                .toList();
        if (request.runOn() != Studies.RunOn.NONE) {
            List<Integer> open = store.plan(id, draws);
            workspace
                    .feedback()
                    .note(String.format(
                            Locale.ROOT,
                            "Comparison %d: %,d of %,d runs are stored.",
                            id,
                            draws.size() - open.size(),
                            draws.size()));
            new Studies(workspace).complete(store.backlog(), id, open, request.runOn(), request.threads());
        }
        Set<Comparison.Draw> wanted = Set.copyOf(draws);
        Compared compared = compared(
                id,
                comparison,
                timetables,
                store.results(id).stream()
                        .filter(result -> wanted.contains(result.draw()))
                        .toList());
        PairedDraws paired = compared.draws();
        store.saveFigures(
                id,
                paired.count(),
                Stream.concat(paired.figures().stream(), paired.byPoint().stream())
                        .toList());
        return compared;
    }

    /** The base and the variant. */
    private List<Scenario> timetables(Comparison comparison) {
        ProfileSets sets = workspace.profileSets();
        return Threads.whileLoading(
                () -> sets.timetable(sets.finished(comparison.variantId())),
                variant -> List.of(sets.timetable(sets.finished(comparison.baseId())), variant.get()));
    }

    /** A situation is read on both sides now, so that its errors come at once and its profiles are made only once. */
    private void requireComparable(Comparison comparison, List<Scenario> timetables, @Nullable Path file) {
        Scenario base = timetables.get(0);
        Scenario variant = timetables.get(1);
        if (comparison.baseId() == comparison.variantId()) {
            throw new InputException("Both sides are profile set " + comparison.baseId() + " of " + base.area()
                    + ". Give a variant or another area to compare it with.");
        }
        Set<String> names = base.set().trains().stream().map(AreaTrain::name).collect(Collectors.toSet());
        if (variant.set().trains().stream().noneMatch(train -> names.contains(train.name()))) {
            throw new InputException("Areas " + base.area() + " and " + variant.area()
                    + " have no train in common. Compare an area with a variant of it.");
        }
        workspace.profileSets().trains(comparison.baseId(), comparison.trains(), workspace.feedback());
        if (!comparison.situation().isEmpty()) {
            SituationFile situation = file == null
                    ? ComparedDraws.situation(comparison)
                    : SituationFile.ofText(file.toString(), comparison.situation());
            List<String> warnings = timetables.stream()
                    .flatMap(side -> LiveArea.load(workspace, side.profileSetId(), situation).warnings().stream())
                    .distinct()
                    .toList();
            workspace.feedback().warn(warnings, WARNINGS_SHOWN, "'trasse dispatch' gives them too");
        }
    }

    private Compared compared(
            int id, Comparison comparison, List<Scenario> timetables, List<Comparison.Result> results) {
        Scenario base = timetables.get(0);
        Scenario variant = timetables.get(1);
        ProfileStore profiles = workspace.database().profiles();
        List<String> changes = new ArrayList<>(profiles.changes(comparison.variantId()));
        changes.removeAll(profiles.changes(comparison.baseId()));
        return new Compared(
                id,
                comparison,
                base,
                variant,
                changes,
                SetDifference.between(base.set(), variant.set()),
                MovedTrains.between(base, variant),
                occupancy(base, variant),
                new PairedDraws(results),
                store.failures(id),
                profiles.credit(comparison.variantId()));
    }

    private List<Compared.Part> occupancy(Scenario base, Scenario variant) {
        Map<List<Object>, Compared.Part> parts = new LinkedHashMap<>();
        var capacities = new Capacities(workspace);
        Function<Occupancy, List<Object>> key = part -> List.of(part.kind(), part.from(), part.to(), part.name());
        capacities
                .of(base, Capacities.Request.EVERYWHERE)
                .parts()
                .forEach(part -> parts.put(key.apply(part), new Compared.Part(part, part.share(), null)));
        capacities
                .of(variant, Capacities.Request.EVERYWHERE)
                .parts()
                .forEach(part -> parts.merge(
                        key.apply(part),
                        new Compared.Part(part, null, part.share()),
                        (before, after) -> new Compared.Part(part, before.base(), after.variant())));
        return parts.values().stream()
                .filter(part -> !Objects.equals(part.base(), part.variant()))
                .sorted(Comparator.comparingDouble(part -> -part.size()))
                .toList();
    }
}
