package org.trasse.usecase.live;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.trasse.db.Database;
import org.trasse.db.live.LiveStore;
import org.trasse.importer.feeds.Answer;
import org.trasse.importer.feeds.PlanFiles;
import org.trasse.importer.feeds.Recording;
import org.trasse.importer.feeds.TimetablesApi;
import org.trasse.model.InputException;
import org.trasse.model.area.Area;
import org.trasse.model.history.StoredRun;
import org.trasse.model.run.Scenario;
import org.trasse.usecase.Feedback;
import org.trasse.usecase.Workspace;
import org.trasse.usecase.area.Preparation;

/** What a live service is put together from, given its request. */
record Setup(String area, ZoneId zone, Database database, Source source, Windows windows, LiveStore store) {
    static Setup of(Workspace workspace, LiveRequest request, Inbox inbox) {
        LiveRequest.Origin origin = request.origin();
        Optional<Recording> recording = origin instanceof LiveRequest.Played played
                ? Optional.of(Recording.open(played.folder(), workspace.feedback()::warn))
                : Optional.empty();
        boolean fetched = origin instanceof LiveRequest.Feeds feeds
                ? !feeds.stations().isEmpty() || feeds.addresses().isEmpty()
                : recording.filter(Recording::hasPlans).isPresent();
        Preparation.Followed followed = new Preparation(workspace).followed(request.area(), fetched);
        Database database = workspace.database();
        Area area = followed.file().area();
        ZoneId zone = followed.timetable().map(database.datasets()::zone).orElse(TimetablesApi.ZONE);
        Source source;
        if (origin instanceof LiveRequest.Feeds feeds) {
            List<String> stations = fetched && feeds.stations().isEmpty()
                    ? List.of(FeedSource.centreOf(area, database.datasets().infrastructure(followed.infrastructure())))
                    : feeds.stations();
            source = new FeedSource(feeds, stations, zone, inbox);
        } else if (origin instanceof LiveRequest.Played played) {
            source = new PlayedSource(recording.orElseThrow(), played.speed(), inbox);
        } else {
            source = new SimulatedSource((LiveRequest.Simulated) origin, area, zone, request.windowS(), inbox);
        }
        Optional<PlanFiles> recorded = source.plans().map(plans -> (from, to, missing) -> {
            List<Answer> files = plans.between(from, to, missing);
            files.forEach(inbox::record);
            return files;
        });
        LiveStore store = database.live(area.name(), source.name());
        if (!store.claim()) {
            throw new InputException(
                    "Another live service is following area " + area.name()
                            + " in this database, and the two would overwrite each other's decisions. Use its board, or stop it first.");
        }
        return new Setup(
                area.name(), zone, database, source, new Windows(workspace, followed, recorded, request), store);
    }

    /** Goes on from the last stored cycle if there is one to go on from, and in its window if that still serves. */
    Dispatching begin(LiveRequest request, Feedback feedback) throws InterruptedException {
        Optional<LiveStore.Last> stored = store.last();
        Optional<StoredRun> last = source.resumesFrom(stored.map(LiveStore.Last::plannedAt))
                ? database.runs().load(stored.orElseThrow().run())
                : Optional.empty();
        Instant now = source.clock().now();
        // A new recording must begin with its plan files, so those are fetched even if their window is stored.
        Optional<Window> kept = last.filter(
                        run -> request.record() == null || source.plans().isEmpty())
                .flatMap(run -> windows.stored(run.input().profileSetId()))
                .filter(window -> now.plusSeconds(request.windowS()).isBefore(window.until()));
        Optional<Scenario> before = last.flatMap(run -> run.input().railway());
        Window window = kept.isPresent()
                ? kept.get()
                : windows.make(now, before.map(cycle -> unfinished(cycle, now)).orElse(now), before, feedback);
        window.notes().forEach(feedback::warn);
        last.ifPresent(run -> feedback.note("Going on from run " + run.id() + ", with its trains and decisions."));
        return new Dispatching(request, window, last);
    }

    private static Instant unfinished(Scenario cycle, Instant now) {
        return cycle.set().trains().stream()
                .map(train -> cycle.set()
                        .clock()
                        .instant(train.stops().get(train.stops().size() - 1).arrival()))
                .min(Comparator.naturalOrder())
                .orElse(now);
    }
}
