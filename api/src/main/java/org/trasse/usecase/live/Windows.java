package org.trasse.usecase.live;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.trasse.db.Database;
import org.trasse.db.datasets.DatasetStore;
import org.trasse.db.datasets.Sources;
import org.trasse.db.live.LiveStore;
import org.trasse.db.profiles.ProfileStore;
import org.trasse.dispatch.timetable.TimetableFit;
import org.trasse.dispatch.timetable.TimetableRepair;
import org.trasse.importer.Importer;
import org.trasse.importer.feeds.PlanFiles;
import org.trasse.model.InputException;
import org.trasse.model.Progress;
import org.trasse.model.area.Area;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SameTrains;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Additions;
import org.trasse.preprocess.Preprocessor;
import org.trasse.usecase.Feedback;
import org.trasse.usecase.ProfileSets;
import org.trasse.usecase.Workspace;
import org.trasse.usecase.area.Preparation;
import org.trasse.usecase.dispatch.LiveArea;
import org.trasse.usecase.history.Runs;

/** Makes the profile sets of a live service. Each takes over the legs and the reference timetable of the one before. */
final class Windows {
    static final Additions NO_ADDITIONS = new Additions(List.of(), List.of());

    /** A window reaches so far back, for trains that are late. */
    private static final Duration BEHIND = Duration.ofMinutes(90);

    /** It reaches further back for a train that has yet to finish, but not further than this. */
    private static final Duration MOST_BEHIND = Duration.ofHours(8);

    /** It reaches so far beyond the trains that a cycle takes. */
    private static final Duration AHEAD = Duration.ofHours(3);

    /** Plan files go by the time at their station, which a train may reach long after it has entered the area. */
    private static final Duration TO_THE_STATION = Duration.ofHours(1);

    private final Workspace workspace;
    private final Database database;
    private final Preparation.Followed followed;
    private final Optional<PlanFiles> plans;
    private final LiveRequest request;
    private final String name;

    Windows(Workspace workspace, Preparation.Followed followed, Optional<PlanFiles> plans, LiveRequest request) {
        this.workspace = workspace;
        this.followed = followed;
        this.plans = plans;
        this.request = request;
        database = workspace.database();
        name = LiveStore.windowsOf(followed.file().area().name());
        Integer namesake = database.profiles().latestByArea().get(name);
        if (namesake != null && !database.profiles().isLive(namesake)) {
            throw new InputException("A live service stores its profiles as area '" + name
                    + "', but another area has that name. Rename one of the two.");
        }
    }

    /**
     * The window for some time.
     *
     * @param unfinished the earliest time at which a train that has yet to finish is booked to do so
     */
    Window make(Instant now, Instant unfinished, Optional<Scenario> before, Feedback feedback)
            throws InterruptedException {
        Instant hour = now.truncatedTo(ChronoUnit.HOURS);
        Instant from = Collections.max(List.of(
                hour.minus(MOST_BEHIND),
                Collections.min(List.of(hour.minus(BEHIND), unfinished.truncatedTo(ChronoUnit.HOURS)))));
        Instant to = hour.plus(AHEAD).plusSeconds(request.windowS());
        List<String> notes = new ArrayList<>();
        DatasetStore.Dataset timetable = followed.timetable().isPresent()
                ? followed.timetable().get()
                : new Importer(database, feedback)
                        .plans(plans.orElseThrow().between(from, to.plus(TO_THE_STATION), notes::add), false)
                        .dataset();
        ZoneId zone = database.datasets().zone(timetable);
        Area area = followed.file()
                .area()
                .during(name, LocalDateTime.ofInstant(from, zone), LocalDateTime.ofInstant(to, zone));
        var sources = new Sources(followed.infrastructure(), timetable, followed.rollingStock());
        Preprocessor.Prepared prepared = followed.file()
                .locating(() -> new Preprocessor(database, feedback)
                        .prepareWindow(area, sources, followed.file().area().name()));
        Scenario all = new Preparation(workspace)
                .withReference(prepared, set -> reference(set, before, feedback))
                .made()
                .orElseGet(() -> load(prepared.id()));
        return window(all, all, notes);
    }

    /** The window of a stored cycle, unless the area's files have changed since. */
    Optional<Window> stored(int profileSetId) {
        ProfileStore store = database.profiles();
        int baseId = store.addsTo(profileSetId).orElse(profileSetId);
        Area area = store.area(baseId).orElseThrow();
        Sources sources = store.sources(baseId);
        boolean same = area.equals(followed.file().area().during(name, area.from(), area.to()))
                && sources.infrastructure().equals(followed.infrastructure())
                && followed.timetable().map(sources.timetable()::equals).orElse(true);
        if (!same || !store.pin(baseId)) {
            return Optional.empty();
        }
        Scenario all = load(profileSetId);
        return Optional.of(window(all, baseId == profileSetId ? all : load(baseId), List.of()));
    }

    /** The same window with profiles for added trips and skipped stops. An added trip that cannot run is named in its notes. */
    Window extended(Window window, Additions additions) {
        List<String> notes = new ArrayList<>(window.notes());
        ProfileSets.Loaded loaded = additions.madeBy(
                some -> some.isEmpty()
                        ? ProfileSets.Loaded.withConflictsOnDemand(window.base())
                        : workspace.profileSets().extended(window.base(), some, Progress.SILENT),
                additions.extraTrains(),
                notes::add);
        return new Window(
                loaded.scenario(),
                loaded.conflicts(),
                window.base(),
                additions,
                window.timetable(),
                window.until(),
                window.track(),
                notes.stream().distinct().toList(),
                window.credit());
    }

    /**
     * The trains keep the reference times that they have in the window before or, for the first, in the area as it is stored. In the
     * background that takes one thread, so that the cycles have the others.
     */
    private Plan reference(ProfileSet set, Optional<Scenario> before, Feedback feedback) {
        int threads = before.isPresent() ? 1 : request.settings().threads();
        return before.or(() -> Optional.ofNullable(database.profiles()
                                .latestByArea()
                                .get(followed.file().area().name()))
                        .filter(id -> database.profiles()
                                .area(id)
                                .filter(area -> area.from()
                                        .toLocalDate()
                                        .equals(set.clock().day()))
                                .isPresent())
                        .map(this::load))
                .filter(old -> !SameTrains.between(old.set(), set).isEmpty())
                .map(old -> TimetableRepair.continuing(old, set, threads))
                .orElseGet(() -> TimetableFit.fit(set, threads, feedback));
    }

    private Scenario load(int id) {
        return database.profiles().scenario(id, workspace.profileSets().trains(id));
    }

    private Window window(Scenario all, Scenario base, List<String> missing) {
        int id = base.profileSetId();
        ProfileStore store = database.profiles();
        Instant until = store.area(id)
                .orElseThrow()
                .to()
                .atZone(all.set().clock().zone())
                .toInstant();
        List<String> notes =
                Stream.concat(missing.stream(), store.leftOut(id).stream()).toList();
        return new Window(
                all,
                ProfileStore.conflictsOnDemand(all.set()),
                base,
                NO_ADDITIONS,
                LiveArea.published(database, base),
                until,
                new Runs(workspace).track(id),
                notes,
                store.credit(id));
    }
}
