package org.trasse.preprocess;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.db.datasets.DatasetStore;
import org.trasse.db.datasets.Sources;
import org.trasse.model.InputException;
import org.trasse.model.area.Area;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Timetable;
import org.trasse.preprocess.internal.network.Network;
import org.trasse.preprocess.internal.routing.BoundaryFinder;
import org.trasse.preprocess.internal.routing.Fleet;
import org.trasse.preprocess.internal.routing.LineRouter;
import org.trasse.preprocess.internal.routing.TrackRouter;

/** Proposes an area around a station: a window that the timetable covers, and a boundary that its trains cross. */
public final class AreaProposal {
    private static final Duration USUAL_LENGTH = Duration.ofHours(3);
    private static final LocalTime MORNING = LocalTime.of(7, 0);
    /** The morning peak is taken unless other hours have clearly more trains. */
    private static final double MORNING_BONUS = 1.25;

    private final DatasetStore store;
    private final Sources sources;
    private final String centre;
    private final Area bare;
    private final Infrastructure infrastructure;
    private final Fleet fleet;

    /** The proposed area, and how many trains call at its centre within its window. */
    public record Result(Area area, int trains) {}

    public AreaProposal(DatasetStore store, Sources sources, String name, String centre) {
        this.store = store;
        this.sources = sources;
        this.centre = centre;
        bare = new Area(
                name,
                centre,
                List.of(),
                LocalDateTime.MIN,
                LocalDateTime.MAX,
                Map.of(),
                Map.of(),
                new Parameters(Map.of()));
        infrastructure = store.infrastructure(sources.infrastructure());
        List<TrainType> types = sources.rollingStock().stream()
                .flatMap(dataset -> store.trainTypes(dataset).stream())
                .toList();
        fleet = new Fleet(bare, types, store.trainTypesNamedBy(sources.timetable()));
    }

    /** Without {@code from} it takes a busy time. Without {@code to} the window lasts three hours, or as long as there are trains. */
    public Result propose(double radiusM, @Nullable LocalDateTime from, @Nullable LocalDateTime to) {
        LocalDateTime first = from != null
                ? from
                : store.busiestDay(sources.timetable()).orElse(LocalDate.EPOCH).atStartOfDay();
        Timetable timetable = store.timetable(sources.timetable(), first, to != null ? to : first.plusDays(1));
        boolean surveyed = !infrastructure.track().isEmpty();
        var finder = new BoundaryFinder(
                surveyed
                        ? TrackRouter.of(infrastructure, bare, timetable, fleet)
                        : new LineRouter(infrastructure, new Network(infrastructure), bare, fleet));
        Function<Service, Stream<LocalDateTime>> times =
                service -> finder.timesAtCentre(service).map(time -> LocalDateTime.ofInstant(time, timetable.zone()));
        List<LocalDateTime> all =
                timetable.services().stream().flatMap(times).sorted().toList();
        if (all.isEmpty()) {
            throw new InputException(
                    "The timetable has no time at " + centre + ". Choose a station at which its trains call.");
        }
        LocalDateTime start = from != null ? from : busyStart(all);
        LocalDateTime end = to != null
                ? to
                : Collections.min(List.of(
                        start.plus(USUAL_LENGTH),
                        all.get(all.size() - 1).truncatedTo(ChronoUnit.HOURS).plusHours(1)));
        List<Service> calling = timetable.services().stream()
                .filter(service -> times.apply(service).anyMatch(time -> !time.isBefore(start) && time.isBefore(end)))
                .toList();
        if (calling.isEmpty()) {
            throw new InputException(
                    "No train calls at " + centre + " in that window. The nearest times there run from " + all.get(0)
                            + " to " + all.get(all.size() - 1) + "; change --from and --to, or leave them out.");
        }
        List<String> boundary = finder.boundary(calling, radiusM).stream()
                .map(finder::labelOf)
                .sorted()
                .toList();
        if (boundary.isEmpty() && !surveyed) {
            throw new InputException(
                    "No train that calls at " + centre
                            + " can be routed to another of its stops. Check that the infrastructure and the timetable are of the same railway.");
        }
        return new Result(
                new Area(bare.name(), centre, boundary, start, end, Map.of(), Map.of(), bare.parameters()),
                calling.size());
    }

    /** The full hour from which most of some sorted times follow within the usual length. */
    private static LocalDateTime busyStart(List<LocalDateTime> times) {
        ToDoubleFunction<LocalDateTime> score = start -> (start.toLocalTime().equals(MORNING) ? MORNING_BONUS : 1)
                * times.stream()
                        .filter(time -> !time.isBefore(start) && time.isBefore(start.plus(USUAL_LENGTH)))
                        .count();
        return times.stream()
                .map(time -> time.truncatedTo(ChronoUnit.HOURS))
                .distinct()
                .max(Comparator.comparingDouble(score))
                .orElseThrow();
    }
}
