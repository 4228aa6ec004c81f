package org.trasse.preprocess.internal.variant;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trasse.model.InputException;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.TrackGraph;
import org.trasse.model.profile.Block;
import org.trasse.model.situation.LineWork;
import org.trasse.model.variant.Change;
import org.trasse.preprocess.internal.survey.Joint;
import org.trasse.preprocess.internal.survey.Platform;
import org.trasse.preprocess.internal.survey.Rail;
import org.trasse.preprocess.internal.surveyed.SurveyedLayout;

/**
 * Carries out one change of a variant on surveyed track. New track gets its signals by the rules for a map that lacks them.
 *
 * <pre>
 *   crossover   ===\====/===     second track    /========\      platform    /==[ ]==\
 *               ====\==/====                  ==============            ====[ ]====
 * </pre>
 */
public final class TrackEdits {
    private static final int CROSSOVER_M = 70;
    private static final int BETWEEN_CROSSOVERS_M = 30;

    /** The other track of a line, and the two ends of a crossover, lie no further off than this. */
    private static final int ABREAST_M = 30;

    private static final int LONGEST_CROSSOVER_M = 250;
    private static final int SHORTEST_LINE_M = 500;
    private static final int CLEAR_OF_SWITCH_M = 10;
    private static final double TRACK_SPACING_M = 4.5;

    /** A new station track joins its neighbour this far beyond each end of its platform, if there is room. */
    private static final int LEAD_M = 120;

    /** Plain track that goes on for longer than this beyond a platform is the open line. */
    private static final int LONGEST_LEAD_M = 1000;

    private final TrackGraph graph;
    private final SurveyedLayout layout;
    private final GraphEditor editor;

    /** @param number that of the change, which the ids of what it builds have */
    public TrackEdits(TrackGraph graph, SurveyedLayout layout, int number) {
        this.graph = graph;
        this.layout = layout;
        editor = new GraphEditor(graph, "change " + number);
    }

    /** The track after a change. It fails with the reason if the change does not fit. */
    public TrackGraph apply(Change change) {
        if (change instanceof Change.Speed speed) {
            layout.railsUnder(new LineWork(speed.section(), speed.speedKmh())).stream()
                    .filter(rail -> rail.isForward()
                            && (speed.section() instanceof LineWork.Element
                                    || rail.features().usage().isRunningTrack()))
                    .sorted(Comparator.comparing(Rail::source)
                            .thenComparingDouble(rail -> rail.track().sourceFromM() + rail.onTrackM(0)))
                    .forEach(rail -> editor.edit(rail, features -> features.withSpeed(speed.speedKmh())));
        } else if (!graph.routes().isEmpty()) {
            throw new InputException(
                    "this network lists its interlocking routes, so only its speeds can be varied. Edit its own file for anything else.");
        } else if (change instanceof Change.SecondTrack second) {
            secondTrack(second);
        } else if (change instanceof Change.Signal signal) {
            signal(signal);
        } else if (change instanceof Change.MovedSignal moved) {
            moveSignal(moved);
        } else if (change instanceof Change.Crossover crossover) {
            crossover(crossover);
        } else if (change instanceof Change.AddedPlatform added) {
            addPlatform(added);
        } else {
            removePlatform((Change.RemovedPlatform) change);
        }
        return editor.build();
    }

    private RailRun way(String from, String to, OptionalInt line) {
        return new RailRun(layout.wayBetween(from, to, line)
                .orElseThrow(() -> new InputException("no track" + (line.isPresent() ? " of that line" : "")
                        + " leads from the one point to the other. Check them.")));
    }

    private void signal(Change.Signal change) {
        RailRun way =
                way(change.place().from(), change.place().to(), change.place().line());
        int atM = change.place().afterM();
        if (change.action() == Change.Action.REMOVE) {
            editor.removeSignal(nearestSignal(way, atM));
        } else if (signalled(way).anyMatch(rail -> Math.abs(endOf(way, rail) - atM) < LineEdits.SHORTEST_BLOCK_M)) {
            throw new InputException(
                    "another signal stands within " + LineEdits.SHORTEST_BLOCK_M + " m of that place. Choose another.");
        } else {
            editor.addSignal(way.spot(atM), "", TrackGraph.SignalKind.MAIN);
        }
    }

    private void moveSignal(Change.MovedSignal change) {
        RailRun way =
                way(change.place().from(), change.place().to(), change.place().line());
        Rail before = nearestSignal(way, change.place().afterM());
        Rail.Signal signal = requireNonNull(before.signal());
        editor.removeSignal(before);
        editor.addSignal(way.spot(endOf(way, before) + change.byM()), signal.name(), signal.kind());
    }

    /** The rails that end at a mapped signal. One that Trasse has derived is not in the graph. */
    private static Stream<Rail> signalled(RailRun way) {
        return way.rails().stream()
                .filter(rail -> Optional.ofNullable(rail.signal())
                        .filter(signal -> !signal.derived())
                        .isPresent());
    }

    private static int endOf(RailRun way, Rail rail) {
        return way.startOf(rail) + rail.lengthM();
    }

    private static Rail nearestSignal(RailRun way, int atM) {
        return signalled(way)
                .filter(rail -> Math.abs(endOf(way, rail) - atM) <= LineEdits.NEAR_M)
                .min(Comparator.comparingInt(rail -> Math.abs(endOf(way, rail) - atM)))
                .orElseThrow(() -> LineEdits.noSignal(
                        signalled(way).map(rail -> endOf(way, rail)).toList()));
    }

    private void crossover(Change.Crossover change) {
        Change.Place place = change.place();
        RailRun way = way(place.from(), place.to(), place.line());
        var other = new RailRun(
                Rail.reversed(way(place.to(), place.from(), place.line()).rails()));
        if (change.action() == Change.Action.REMOVE) {
            removeCrossover(way, other, place.afterM());
            return;
        }
        GraphEditor.Spot first = way.spot(place.afterM());
        int otherM = other.nearestM(first.place());
        if (other.rails().contains(first.rail()) || other.spot(otherM).place().distanceM(first.place()) > ABREAST_M) {
            throw new InputException("the two directions have no two tracks side by side there. Choose another place.");
        }
        int backM = CROSSOVER_M + BETWEEN_CROSSOVERS_M;
        connect(first, other.spot(otherM + CROSSOVER_M));
        connect(other.spot(otherM + backM), way.spot(place.afterM() + backM + CROSSOVER_M));
    }

    private void connect(GraphEditor.Spot from, GraphEditor.Spot to) {
        if (from.rail().platform() != null || to.rail().platform() != null) {
            throw new InputException("the crossover would lie at a platform. Choose another place.");
        }
        int track = editor.addTrack(
                editor.nodeAt(from),
                editor.nodeAt(to),
                List.of(),
                CROSSOVER_M,
                along(from.rail()).usedAs("", TrackGraph.Usage.SIDING, TrackGraph.Direction.BOTH));
        editor.branch(from, true, track);
        editor.branch(to, false, track);
    }

    private void removeCrossover(RailRun way, RailRun other, int atM) {
        Set<Joint> opposite = other.rails().stream().map(Rail::to).collect(Collectors.toSet());
        List<Rail> connections = way.rails().stream()
                .flatMap(rail -> Stream.of(rail, rail.reverse())
                        .filter(own -> Math.abs(way.startOf(rail) + (own == rail ? rail.lengthM() : 0) - atM)
                                <= LineEdits.NEAR_M))
                .flatMap(rail -> rail.next().stream().map(Rail.Turn::onto))
                .filter(rail -> Stream.of(rail, rail.reverse())
                        .noneMatch(own ->
                                way.rails().contains(own) || other.rails().contains(own)))
                .map(RailRun::around)
                .filter(run -> run.lengthM() <= LONGEST_CROSSOVER_M
                        && opposite.contains(
                                run.rails().get(run.rails().size() - 1).to()))
                .flatMap(run -> run.rails().stream())
                .toList();
        if (connections.isEmpty()) {
            throw new InputException("no crossover to the track of the other direction lies within " + LineEdits.NEAR_M
                    + " m of that place.");
        }
        connections.forEach(editor::remove);
    }

    private void secondTrack(Change.SecondTrack change) {
        if (!(change.section() instanceof LineWork.Between ends)) {
            throw new InputException("on surveyed track, say where with 'between' two points.");
        }
        List<Rail> forth = way(ends.from(), ends.to(), ends.line()).rails();
        List<Rail> back = way(ends.to(), ends.from(), ends.line()).rails();
        Predicate<Rail> open = rail -> rail.block().kind() == Block.Kind.OPEN_LINE;
        if (change.action() == Change.Action.ADD) {
            List<Rail> single = forth.stream()
                    .filter(open.and(rail -> back.contains(rail.reverse())))
                    .toList();
            if (Rail.lengthM(single) < SHORTEST_LINE_M) {
                throw new InputException("the line has two tracks there already. Check the place.");
            }
            addTrackBeside(new RailRun(
                    forth.subList(forth.indexOf(single.get(0)), forth.indexOf(single.get(single.size() - 1)) + 1)));
            return;
        }
        List<Rail> second = back.stream()
                .filter(open.and(rail -> !forth.contains(rail.reverse())))
                .toList();
        if (Rail.lengthM(second) < SHORTEST_LINE_M) {
            throw new InputException("the line has one track there already. Check the place.");
        }
        second.forEach(rail -> RailRun.around(rail).rails().forEach(editor::remove));
        forth.stream()
                .filter(open)
                .flatMap(rail -> RailRun.around(rail).rails().stream())
                .distinct()
                .forEach(rail ->
                        editor.edit(rail, old -> old.usedAs(old.name(), old.usage(), TrackGraph.Direction.BOTH)));
    }

    /** Trains keep to the right, so the new track is that of the other direction. */
    private void addTrackBeside(RailRun run) {
        GraphEditor.Spot first = run.spot(CLEAR_OF_SWITCH_M);
        GraphEditor.Spot last = run.spot(run.lengthM() - 2 * CLEAR_OF_SWITCH_M);
        int firstM = run.startOf(first.rail()) + first.offsetM();
        int lastM = run.startOf(last.rail()) + last.offsetM();
        int node = editor.nodeAt(first);
        List<Integer> added = new ArrayList<>();
        for (Rail rail : run.rails()) {
            int fromM = Math.max(firstM, run.startOf(rail));
            int toM = Math.min(lastM, endOf(run, rail));
            if (fromM < toM) {
                List<Coordinate> corners = run.beside(fromM, toM, TRACK_SPACING_M);
                int end = toM == lastM ? editor.nodeAt(last) : editor.addNode(corners.get(corners.size() - 1));
                added.add(editor.addTrack(
                        node,
                        end,
                        corners.subList(1, corners.size() - 1),
                        toM - fromM,
                        along(rail).usedAs("", rail.features().usage(), TrackGraph.Direction.BACKWARD)));
                if (added.size() > 1) {
                    editor.join(node, added.get(added.size() - 2), added.get(added.size() - 1));
                }
                node = end;
            }
        }
        editor.branch(first, true, added.get(0));
        editor.branch(last, false, added.get(added.size() - 1));
        for (Rail rail : run.rails()) {
            editor.edit(
                    rail,
                    old -> old.usedAs(
                            old.name(),
                            old.usage(),
                            rail.isForward() ? TrackGraph.Direction.FORWARD : TrackGraph.Direction.BACKWARD));
        }
    }

    private void addPlatform(Change.AddedPlatform change) {
        List<Rail> beside =
                platform(change.point(), change.beside()).sides().get(0).rails();
        if (layout.platformsAt(change.point()).stream()
                .anyMatch(other -> other.track().name().equals(change.track()))) {
            throw new InputException(
                    "the station has a track " + change.track() + " already. Give the new one another name.");
        }
        RailRun plain = RailRun.around(beside.get(0));
        int leadM = LEAD_M + Math.max(0, change.platformM() - Rail.lengthM(beside)) / 2;
        int fromM = Math.max(CLEAR_OF_SWITCH_M, plain.startOf(beside.get(0)) - leadM);
        int toM =
                Math.min(plain.lengthM() - 2 * CLEAR_OF_SWITCH_M, endOf(plain, beside.get(beside.size() - 1)) + leadM);
        if (toM - fromM < Math.max(change.platformM(), LEAD_M)) {
            throw new InputException("there are only " + Math.max(0, toM - fromM) + " m of room beside track "
                    + change.beside() + ". Choose another, or a shorter platform.");
        }
        GraphEditor.Spot first = plain.spot(fromM);
        GraphEditor.Spot last = plain.spot(toM);
        int track = editor.addTrack(
                editor.nodeAt(first),
                editor.nodeAt(last),
                plain.beside(fromM + LEAD_M / 3, toM - LEAD_M / 3, TRACK_SPACING_M / 2),
                toM - fromM,
                along(beside.get(0)).usedAs(change.track(), TrackGraph.Usage.SIDING, TrackGraph.Direction.BOTH));
        editor.branch(first, true, track);
        editor.branch(last, false, track);
        if (change.platformM() > 0) {
            Coordinate middle = plain.spot((fromM + toM) / 2).place();
            TrackGraph.Station station = graph.stoppingPlaces().stream()
                    .map(TrackGraph.StoppingPlace::station)
                    .filter(mapped -> mapped.coordinate().distanceM(middle) <= LONGEST_LEAD_M / 2.0)
                    .min(Comparator.comparingDouble(
                            mapped -> mapped.coordinate().distanceM(middle)))
                    .orElse(new TrackGraph.Station(
                            "", layout.point(change.point()).name(), change.point(), "", middle));
            editor.addStop(new TrackGraph.StoppingPlace(
                    station, editor.cut(track, (toM - fromM) / 2.0), change.track(), change.platformM()));
        }
    }

    private void removePlatform(Change.RemovedPlatform change) {
        List<Rail> along =
                platform(change.point(), change.track()).sides().get(0).rails();
        RailRun plain = RailRun.around(along.get(0));
        if (Math.max(plain.startOf(along.get(0)), plain.lengthM() - endOf(plain, along.get(along.size() - 1)))
                > LONGEST_LEAD_M) {
            throw StationEdits.onTheLine();
        }
        plain.rails().forEach(editor::remove);
    }

    private Platform platform(String point, String track) {
        List<Platform> platforms = layout.platformsAt(point);
        return platforms.stream()
                .filter(platform -> platform.track().name().equals(track))
                .findFirst()
                .orElseThrow(() -> StationEdits.noSuchTrack(
                        track,
                        platforms.stream().map(platform -> platform.track().name())));
    }

    /** For a new track that is drawn in the direction of a rail. */
    private static TrackGraph.Features along(Rail rail) {
        return rail.isForward() ? rail.features() : rail.features().reversed();
    }
}
