package org.trasse.usecase.planning;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.trasse.dispatch.slots.SlotSearch;
import org.trasse.importer.DispatchRequest;
import org.trasse.importer.PlanningRequests;
import org.trasse.model.InputException;
import org.trasse.model.Progress;
import org.trasse.model.area.Area;
import org.trasse.model.capacity.Slot;
import org.trasse.model.capacity.SlotRequest;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.timetable.PublishedStop;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Traffic;
import org.trasse.optimizer.Optimizer;
import org.trasse.preprocess.Preprocessor;
import org.trasse.usecase.Feedback;
import org.trasse.usecase.ProfileSets;
import org.trasse.usecase.Threads;
import org.trasse.usecase.Workspace;

/** Finds paths for one further train, and stores them. The timetable stays as it is. */
public final class Slots {
    public static final int MOST = PlanningRequests.MOST_SLOTS;
    public static final int LONGEST_TRAIN_M = PlanningRequests.LONGEST_TRAIN_M;
    public static final int LONGEST_BUFFER_S = PlanningRequests.LONGEST_BUFFER_S;

    private static final String NAME = "Slot";

    private final Workspace workspace;

    /**
     * The free paths, the best first, or else the one path that costs the other trains least.
     *
     * @param set the timetable's, with the further train as its last
     */
    public record Result(
            int id, Scenario timetable, ProfileSet set, SlotRequest request, List<Slot> slots, String credit) {
        public boolean free() {
            return slots.get(0).effects().isEmpty();
        }
    }

    public Slots(Workspace workspace) {
        this.workspace = workspace;
    }

    /** What is asked for, with places and times as they were typed. Without times it takes the area's window. */
    public record Request(
            String from,
            String to,
            List<String> via,
            List<String> stops,
            @Nullable String earliest,
            @Nullable String latest,
            String type,
            OptionalInt lengthM,
            int bufferS,
            int count) {}

    /** Checks a request in the JSON form of the web API. The result does the work, later and on any thread. */
    public Function<Feedback, Result> accept(String json, double longestS, int threads) {
        PlanningRequests.Slots body = PlanningRequests.slots(json);
        int id = workspace.profileSets().latestOf(body.area());
        var request = new Request(
                body.from(),
                body.to(),
                body.via(),
                body.stops(),
                body.earliest(),
                body.latest(),
                body.type(),
                body.lengthM(),
                body.bufferS(),
                body.count());
        Settings settings = Settings.of(Method.PMC_CG, Math.min(DispatchRequest.USUAL_LIMIT_S, longestS), threads);
        return feedback -> new Slots(workspace.with(feedback)).find(id, request, settings);
    }

    /** The settings are for the search that is needed if no path is free. */
    public Result find(int profileSetId, Request asked, Settings settings) {
        ProfileSets sets = workspace.profileSets();
        Area area = sets.area(profileSetId);
        return Threads.whileLoading(() -> sets.timetable(profileSetId), loading -> {
            ProfileSet outline = workspace.database().profiles().outline(profileSetId);
            SlotRequest request = resolve(asked, area, outline);
            ProfileSet alone = new Preprocessor(workspace.database(), Progress.SILENT)
                    .profilesOf(service(request, area, outline), request.lengthM(), profileSetId, area);
            Scenario timetable = loading.get();
            var search = new SlotSearch(timetable, alone, request);
            List<Slot> free = search.free(asked.count());
            List<Slot> slots = free.isEmpty() ? List.of(cheapest(search, settings)) : free;
            int id = workspace.database().planning().save(profileSetId, search.set(), request, slots);
            return new Result(
                    id,
                    timetable,
                    search.set(),
                    request,
                    slots,
                    workspace.database().profiles().credit(profileSetId));
        });
    }

    private Slot cheapest(SlotSearch search, Settings settings) {
        search.requireTime();
        Feedback feedback = workspace.feedback();
        feedback.note("No path is free. Looking for the one that costs the other trains least ...");
        var optimizer = new Optimizer(settings);
        feedback.onInterrupt(optimizer::stop);
        return search.cheapest(optimizer, settings.timeLimitS(), feedback::improved);
    }

    private static SlotRequest resolve(Request asked, Area area, ProfileSet set) {
        TimeWindow window = TimeWindow.of(area, set.clock()).narrowed(set.clock(), asked.earliest(), asked.latest());
        List<String> stops = asked.stops().stream().map(set::requirePoint).toList();
        List<String> via = asked.via().isEmpty()
                ? stops
                : asked.via().stream().map(set::requirePoint).toList();
        if (!via.containsAll(stops)) {
            throw new InputException(
                    "With both stops and points to run via, their order is not known. Name the stops among the points to run via too.");
        }
        var request = new SlotRequest(
                set.requirePoint(asked.from()),
                set.requirePoint(asked.to()),
                via,
                Set.copyOf(stops),
                window.fromS(),
                window.toS(),
                asked.type(),
                asked.lengthM(),
                asked.bufferS());
        List<String> points = request.points();
        for (int next = 1; next < points.size(); next++) {
            if (points.get(next).equals(points.get(next - 1))) {
                throw new InputException("The train would run from " + set.nameOf(points.get(next))
                        + " to the same point. Name each point of its way once.");
            }
        }
        return request;
    }

    /** It runs through at the boundary, and stands at any other end. Its kind of traffic is that of the other trains of its type. */
    private static Service service(SlotRequest request, Area area, ProfileSet set) {
        Set<String> boundary = area.boundary().stream()
                .flatMap(place -> set.findPoint(place).stream())
                .collect(Collectors.toSet());
        Traffic traffic = set.trains().stream()
                .filter(train -> train.trainType().equals(request.trainType()))
                .map(AreaTrain::traffic)
                .findFirst()
                .orElse(request.stops().isEmpty() ? Traffic.FREIGHT : Traffic.REGIONAL);
        List<Service.Call> calls = new ArrayList<>();
        for (String point : request.points()) {
            boolean end = calls.isEmpty() || calls.size() == request.points().size() - 1;
            Instant departure = calls.isEmpty() ? set.clock().origin().plusSeconds(request.fromS()) : null;
            boolean passes = end ? boundary.contains(point) : !request.stops().contains(point);
            calls.add(new Service.Call(PublishedStop.named(point), null, departure, null, passes));
        }
        return new Service(NAME, NAME, "", "", traffic, calls, List.of(), null, request.trainType());
    }
}
