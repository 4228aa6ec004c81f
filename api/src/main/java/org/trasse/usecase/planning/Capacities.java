package org.trasse.usecase.planning;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trasse.model.InputException;
import org.trasse.model.capacity.Capacity;
import org.trasse.model.capacity.Occupancy;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;
import org.trasse.usecase.Workspace;

/** Compresses the reference timetable of an area, and stores what it finds. */
public final class Capacities {
    private final Workspace workspace;

    /**
     * What to compress, with places and times as they were typed.
     *
     * @param places none for the whole area, one for a station, or the two ends of a line section
     * @param earliest null for the start of the area's window
     * @param latest null for its end
     */
    public record Request(
            List<String> places,
            @Nullable String earliest,
            @Nullable String latest) {
        public static final Request EVERYWHERE = new Request(List.of(), null, null);
    }

    /** The parts that were asked for. The one that is fullest against its limit comes first. */
    public record Result(
            Scenario timetable, TimeWindow window, boolean wholeArea, List<Occupancy> parts, String credit) {}

    public Capacities(Workspace workspace) {
        this.workspace = workspace;
    }

    public Result of(int profileSetId, Request request) {
        return of(workspace.profileSets().timetable(workspace.profileSets().finished(profileSetId)), request);
    }

    public Result of(Scenario timetable, Request request) {
        int id = timetable.profileSetId();
        ProfileSet set = timetable.set();
        TimeWindow window = TimeWindow.of(workspace.profileSets().area(id), set.clock())
                .narrowed(set.clock(), request.earliest(), request.latest());
        var capacity = new Capacity(timetable, window.fromS(), window.toS());
        List<String> points =
                request.places().stream().map(set::requirePoint).distinct().toList();
        List<Occupancy> parts = switch (points.size()) {
            case 0 -> capacity.everywhere();
            case 1 -> station(capacity, points.get(0), set);
            default -> List.of(line(capacity, points.get(0), points.get(1), set));
        };
        workspace.database().planning().save(id, window.fromS(), window.toS(), parts);
        List<Occupancy> ranked = parts.stream()
                .filter(part ->
                        !points.isEmpty() || !part.bothWays() || part.from().compareTo(part.to()) < 0)
                .sorted(Comparator.comparingDouble((Occupancy part) -> -part.share() / part.limit())
                        .thenComparing(part -> part.describe(set)))
                .toList();
        return new Result(
                timetable,
                window,
                points.isEmpty(),
                ranked,
                workspace.database().profiles().credit(id));
    }

    private static List<Occupancy> station(Capacity capacity, String point, ProfileSet set) {
        List<Occupancy> parts = capacity.station(point);
        if (parts.isEmpty()) {
            throw new InputException("No train uses a throat or a station track of " + set.nameOf(point)
                    + " within the window. If it is a halt, name the two ends of its line section.");
        }
        return parts;
    }

    private static Occupancy line(Capacity capacity, String from, String to, ProfileSet set) {
        return capacity.line(from, to)
                .orElseThrow(() -> new InputException(
                        "No train of area " + set.area() + " runs from " + set.nameOf(from) + " to " + set.nameOf(to)
                                + " within the window. Name two points on one train's way, in its direction."));
    }
}
