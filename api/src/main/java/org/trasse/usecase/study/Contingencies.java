package org.trasse.usecase.study;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.trasse.db.profiles.ProfileStore;
import org.trasse.db.studies.ContingencyStore;
import org.trasse.importer.SituationFile;
import org.trasse.model.InputException;
import org.trasse.model.area.Area;
import org.trasse.model.orders.ServiceMeasure;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;
import org.trasse.model.sheet.Contingency;
import org.trasse.model.sheet.LineSections;
import org.trasse.usecase.Workspace;
import org.trasse.usecase.area.AreaRef;
import org.trasse.usecase.area.Preparation;

/** Works out a sheet for each section of an area in advance, and ranks the sections by the harm of losing them. Workers can share the runs. */
public final class Contingencies {
    /** By then the area has filled with trains, and most of its timetable is left for the closure and the recovery. */
    private static final int USUAL_START_S = 1800;

    private final Workspace workspace;

    /**
     * A contingency study. Sections that are stored with the same version, times, measures and time limit are not run again.
     *
     * @param from when each closure begins, as a situation would give it; null for half an hour into the area's window
     * @param between pairs of places, to take only the sections between them; empty for all
     */
    public record Request(
            AreaRef area,
            @Nullable String from,
            int durationS,
            Set<ServiceMeasure> allowed,
            List<List<String>> between,
            double timeLimitS,
            int threads,
            Studies.RunOn runOn) {}

    /**
     * The sections that were asked for: those with a run by falling cost, and then the others.
     *
     * @param set has the clock and the names of the points
     */
    public record Ranking(
            int id, Contingency study, ProfileSet set, List<Contingency.Result> sections, String credit) {}

    public Contingencies(Workspace workspace) {
        this.workspace = workspace;
    }

    public Ranking run(Request request) {
        int profileSet = new Preparation(workspace).profileSet(request.area(), request.threads());
        ProfileStore profiles = workspace.database().profiles();
        Scenario all = workspace.profileSets().timetable(profileSet);
        int fromS = startS(request, all);
        var study = new Contingency(
                profileSet, fromS, fromS + request.durationS(), request.allowed(), request.timeLimitS());
        List<Contingency.Section> sections = sections(all, request.between());

        ContingencyStore store = workspace.database().contingencies();
        int id = store.idOf(study);
        if (request.runOn() != Studies.RunOn.NONE) {
            List<Integer> open = store.plan(id, sections);
            workspace
                    .feedback()
                    .note(String.format(
                            Locale.ROOT,
                            "Contingency study %d: %,d of %,d sections are stored.",
                            id,
                            sections.size() - open.size(),
                            sections.size()));
            new Studies(workspace).complete(store.backlog(), id, open, request.runOn(), request.threads());
        }
        Map<Contingency.Section, Contingency.Result> stored =
                store.results(id).stream().collect(Collectors.toMap(Contingency.Result::section, result -> result));
        List<Contingency.Result> ranked = sections.stream()
                .map(section -> stored.getOrDefault(section, new Contingency.Result(section, null, null)))
                .sorted(Comparator.comparing(
                        Contingency.Result::harm,
                        Comparator.nullsLast(
                                Comparator.comparingLong(Contingency.Harm::cost).reversed())))
                .toList();
        return new Ranking(id, study, all.set(), ranked, profiles.credit(profileSet));
    }

    private int startS(Request request, Scenario all) {
        AreaClock clock = all.set().clock();
        Area area = workspace.profileSets().area(all.profileSetId());
        String from = request.from();
        int fromS = from == null ? clock.seconds(area.from()) + USUAL_START_S : SituationFile.time(all, from, "--from");
        if (fromS > all.lastS() || fromS + request.durationS() < all.firstS()) {
            throw new InputException(
                    "No train runs from " + clock.text(fromS) + " to " + clock.text(fromS + request.durationS())
                            + ". Give --from a time within the timetable, which runs from " + clock.text(all.firstS())
                            + " to " + clock.text(all.lastS()) + ".");
        }
        return fromS;
    }

    private static List<Contingency.Section> sections(Scenario all, List<List<String>> between) {
        var network = new LineSections(all);
        Set<Contingency.Section> sections = new LinkedHashSet<>(between.isEmpty() ? network.all() : List.of());
        for (List<String> places : between) {
            List<String> points = places.stream().map(all.set()::requirePoint).toList();
            List<Contingency.Section> found =
                    points.get(0).equals(points.get(1)) ? List.of() : network.between(points.get(0), points.get(1));
            if (found.isEmpty()) {
                throw new InputException("No booked train runs between "
                        + all.set().nameOf(points.get(0)) + " and " + all.set().nameOf(points.get(1))
                        + ". Give --between two different points on the way of one train.");
            }
            sections.addAll(found);
        }
        if (sections.isEmpty()) {
            throw new InputException(
                    "No train of area '" + all.area()
                            + "' runs from one station or junction to another, so it has no section to close. Widen its boundary.");
        }
        return List.copyOf(sections);
    }
}
