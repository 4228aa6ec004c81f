package org.trasse.preprocess.internal.variant;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.InputException;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.infrastructure.Polyline;
import org.trasse.model.situation.LineWork;
import org.trasse.model.variant.Change;
import org.trasse.preprocess.internal.derived.LayoutDescription;

/** Carries out a variant's changes on a network of lines. Where a change concerns something derived, that is first written in. */
public final class LineEdits {
    /** A signal or a crossover that is to go must lie this near to the place that is given. */
    static final int NEAR_M = 500;

    /** A signal needs this much room to the next. */
    static final int SHORTEST_BLOCK_M = 50;

    private final Infrastructure network;
    private final Supplier<LayoutDescription> layOut;
    private @Nullable LayoutDescription layout;

    /** A part of a line, from one position to a lower or a higher one. */
    private record Span(Line line, int startM, int endM) {
        boolean rises() {
            return endM > startM;
        }

        Line.Direction direction() {
            return rises() ? Line.Direction.RISING : Line.Direction.FALLING;
        }

        int after(int distanceM) {
            return startM + (rises() ? distanceM : -distanceM);
        }
    }

    /** @param layOut is asked for only by changes to signals and stations, since it takes all trains to be routed */
    public LineEdits(Infrastructure network, Supplier<LayoutDescription> layOut) {
        this.network = network;
        this.layOut = layOut;
    }

    /** The network after a change. It fails with the reason if the change does not fit. */
    public Infrastructure apply(Change change) {
        if (change instanceof Change.Speed speed) {
            return withSections(
                    span(speed.section()),
                    old -> new Line.Section(
                            old.fromM(),
                            old.toM(),
                            speed.speedKmh(),
                            Line.SpeedSource.EXACT,
                            old.tracks(),
                            old.electrification(),
                            old.use(),
                            old.gradientPermille()));
        } else if (change instanceof Change.SecondTrack second) {
            return withTracks(span(second.section()), second.action() == Change.Action.ADD ? 2 : 1);
        } else if (change instanceof Change.Signal signal) {
            Span span = span(signal.place());
            int atM = span.after(signal.place().afterM());
            return with(
                    signal.action() == Change.Action.ADD
                            ? withSignal(span.line(), atM, span.direction())
                            : withoutSignal(span, nearestSignalM(span, atM)));
        } else if (change instanceof Change.MovedSignal moved) {
            Span span = span(moved.place());
            int atM = nearestSignalM(span, span.after(moved.place().afterM()));
            return with(withSignal(
                    withoutSignal(span, atM), atM + (span.rises() ? moved.byM() : -moved.byM()), span.direction()));
        } else if (change instanceof Change.Crossover crossover) {
            Span span = span(crossover.place());
            int atM = span.after(crossover.place().afterM());
            return crossover.action() == Change.Action.ADD
                    ? withCrossover(span.line(), atM)
                    : withoutCrossover(span.line(), atM);
        }
        var stations = new StationEdits(layout());
        return with(
                change instanceof Change.AddedPlatform added
                        ? stations.add(point(added.point()), added)
                        : stations.remove(
                                point(((Change.RemovedPlatform) change).point()),
                                ((Change.RemovedPlatform) change).track()));
    }

    private LayoutDescription layout() {
        layout = layout != null ? layout : layOut.get();
        return layout;
    }

    private Span span(Change.Place place) {
        Span span = span(new LineWork.Between(place.from(), place.to(), place.line(), false));
        int lengthM = Math.abs(span.endM() - span.startM());
        if (place.afterM() > lengthM) {
            throw new InputException("the two points are only " + lengthM + " m apart. Give a smaller 'afterM'.");
        }
        return span;
    }

    private Span span(LineWork.LineSection section) {
        if (section instanceof LineWork.OnLine part) {
            return network.lines().stream()
                    .filter(line -> line.number() == part.line()
                            && line.sections().stream()
                                    .anyMatch(own -> own.toM() > part.fromM() && own.fromM() < part.toM()))
                    .map(line -> new Span(line, part.fromM(), part.toM()))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            "there is no such part of a line. Check its number and the positions, which are metres."));
        }
        if (!(section instanceof LineWork.Between between)) {
            throw new InputException(
                    "the area has no surveyed track, and so no single tracks. Say where with 'between'.");
        }
        List<Span> spans = network.lines().stream()
                .filter(line -> line.number() == between.line().orElse(line.number()))
                .flatMap(line -> positionM(line, between.from())
                        .flatMap(fromM -> positionM(line, between.to()).map(toM -> new Span(line, fromM, toM)))
                        .stream())
                .toList();
        if (spans.size() != 1) {
            throw new InputException(
                    spans.isEmpty()
                            ? "no line" + (between.line().isPresent() ? " with that number" : "")
                                    + " has both points. Give a change for each line on the way."
                            : "the lines "
                                    + spans.stream()
                                            .map(span ->
                                                    String.valueOf(span.line().number()))
                                            .collect(Collectors.joining(", "))
                                    + " all have both points. Say with 'line' which is meant.");
        }
        return spans.get(0);
    }

    private static Optional<Integer> positionM(Line line, String point) {
        return line.locations().stream()
                .filter(at -> at.point().equals(point))
                .map(Line.Location::positionM)
                .findFirst();
    }

    private Infrastructure withTracks(Span span, int tracks) {
        Infrastructure changed = withSections(
                span,
                old -> new Line.Section(
                        old.fromM(),
                        old.toM(),
                        old.speedKmh(),
                        old.speedSource(),
                        tracks,
                        old.electrification(),
                        old.use(),
                        old.gradientPermille()));
        if (changed.lines().equals(withSections(span, UnaryOperator.identity()).lines())) {
            throw new InputException(
                    "the line has " + (tracks == 1 ? "one track" : "two tracks") + " there already. Check the place.");
        }
        return changed;
    }

    private Infrastructure withSections(Span span, UnaryOperator<Line.Section> edit) {
        Line line = span.line();
        List<Line.Section> sections = new ArrayList<>();
        for (Line.Section old : line.sections()) {
            int fromM = Math.max(old.fromM(), Math.min(span.startM(), span.endM()));
            int toM = Math.min(old.toM(), Math.max(span.startM(), span.endM()));
            Stream<Line.Section> parts = fromM >= toM
                    ? Stream.of(old)
                    : Stream.of(
                                    old.between(old.fromM(), fromM),
                                    edit.apply(old.between(fromM, toM)),
                                    old.between(toM, old.toM()))
                            .filter(part -> part.lengthM() > 0);
            parts.forEach(sections::add);
        }
        return with(new Line(line.number(), line.name(), line.locations(), sections, line.signals()));
    }

    private LayoutDescription.Stretch stretchAt(Line line, int atM) {
        return layout().stretchAt(line.number(), atM)
                .orElseThrow(
                        () -> new InputException(
                                "position " + atM + " m of line " + line.number()
                                        + " lies within a station or a junction, or where no train runs. Choose a place on the open line."));
    }

    /** The line's signals, with those of one stretch written in. One within the first station keeps them from being derived again. */
    private List<Line.Signal> signalsAround(Line line, int atM) {
        LayoutDescription.Stretch stretch = stretchAt(line, atM);
        List<Line.Signal> signals = new ArrayList<>(line.signals());
        var marker = new Line.Signal(stretch.startM(), Line.Direction.BOTH, false);
        if (!signals.contains(marker)) {
            signals.add(marker);
            signals.addAll(stretch.derived());
        }
        return signals;
    }

    /** On single track every signal counts for both directions. */
    private static boolean faces(Line line, Line.Signal signal, Line.Direction direction) {
        return signal.direction() == direction
                || signal.direction() == Line.Direction.BOTH
                || tracksAt(line, signal.positionM()) == 1;
    }

    private int nearestSignalM(Span span, int atM) {
        LayoutDescription.Stretch stretch = stretchAt(span.line(), atM);
        List<Integer> positionsM = signalsAround(span.line(), atM).stream()
                .filter(signal -> faces(span.line(), signal, span.direction()))
                .map(Line.Signal::positionM)
                .filter(positionM -> stretch.fromM() < positionM && positionM < stretch.toM())
                .toList();
        return positionsM.stream()
                .filter(positionM -> Math.abs(positionM - atM) <= NEAR_M)
                .min(Comparator.comparingInt(positionM -> Math.abs(positionM - atM)))
                .orElseThrow(() -> noSignal(positionsM.stream()
                        .map(positionM -> span.rises() ? positionM - span.startM() : span.startM() - positionM)
                        .toList()));
    }

    static InputException noSignal(List<Integer> aftersM) {
        return new InputException("no signal stands within " + NEAR_M + " m of that place. "
                + (aftersM.isEmpty()
                        ? "There is none nearby; add one instead."
                        : "There are signals after "
                                + aftersM.stream().sorted().map(String::valueOf).collect(Collectors.joining(", "))
                                + " m."));
    }

    private Line withSignal(Line line, int atM, Line.Direction direction) {
        List<Line.Signal> signals = signalsAround(line, atM);
        if (signals.stream()
                .anyMatch(other ->
                        faces(line, other, direction) && Math.abs(other.positionM() - atM) < SHORTEST_BLOCK_M)) {
            throw new InputException(
                    "another signal stands within " + SHORTEST_BLOCK_M + " m of that place. Choose another.");
        }
        signals.add(new Line.Signal(atM, direction, false));
        return withSignals(line, signals);
    }

    private Line withoutSignal(Span span, int atM) {
        Line line = span.line();
        List<Line.Signal> signals = new ArrayList<>();
        for (Line.Signal signal : signalsAround(line, atM)) {
            if (signal.positionM() != atM || !faces(line, signal, span.direction())) {
                signals.add(signal);
            } else if (signal.direction() == Line.Direction.BOTH && tracksAt(line, atM) > 1) {
                signals.add(new Line.Signal(
                        atM, span.rises() ? Line.Direction.FALLING : Line.Direction.RISING, signal.derived()));
            }
        }
        return withSignals(line, signals);
    }

    private static Line withSignals(Line line, List<Line.Signal> signals) {
        return new Line(
                line.number(),
                line.name(),
                line.locations(),
                line.sections(),
                signals.stream()
                        .sorted(Comparator.comparingInt(Line.Signal::positionM))
                        .toList());
    }

    private static int tracksAt(Line line, int atM) {
        return line.sections().stream()
                .filter(section -> section.toM() >= atM)
                .findFirst()
                .map(Line.Section::tracks)
                .orElse(0);
    }

    private Infrastructure withCrossover(Line line, int atM) {
        stretchAt(line, atM);
        if (tracksAt(line, atM) < 2) {
            throw new InputException("the line has only one track there. Add a second track first.");
        }
        List<Line.Location> locations = new ArrayList<>(line.locations());
        int next = (int) locations.stream().filter(at -> at.positionM() < atM).count();
        Line.Location before = locations.get(next - 1);
        Line.Location after = locations.get(next);
        Line.Location nearest = atM - before.positionM() < after.positionM() - atM ? before : after;
        // No two points of a line can share a position.
        int positionM = after.positionM() == atM ? atM - 1 : atM;
        Coordinate one = point(before.point()).coordinate();
        Coordinate other = point(after.point()).coordinate();
        Coordinate place = one == null || other == null
                ? null
                : new Polyline(List.of(one, other))
                        .at((double) (positionM - before.positionM()) / (after.positionM() - before.positionM()));
        var crossover = new OperatingPoint(
                line.number() + "+" + positionM,
                "Crossover near " + point(nearest.point()).name(),
                OperatingPoint.Kind.CROSSOVER,
                place,
                List.of());
        locations.add(next, new Line.Location(crossover.code(), positionM, place, false));
        return network.overriddenBy(new Infrastructure(
                List.of(crossover),
                List.of(new Line(line.number(), line.name(), locations, line.sections(), line.signals())),
                List.of()));
    }

    private Infrastructure withoutCrossover(Line line, int atM) {
        OperatingPoint old = line.locations().stream()
                .filter(at -> Math.abs(at.positionM() - atM) <= NEAR_M)
                .map(at -> point(at.point()))
                .filter(point -> point.kind() == OperatingPoint.Kind.CROSSOVER)
                .findFirst()
                .orElseThrow(() -> new InputException("no crossover lies within " + NEAR_M
                        + " m of that place. Those of a station cannot be removed from a derived layout."));
        return with(new OperatingPoint(
                old.code(), old.name(), OperatingPoint.Kind.OTHER, old.coordinate(), old.platforms(), old.plan()));
    }

    private OperatingPoint point(String code) {
        return network.points().stream()
                .filter(point -> point.code().equals(code))
                .findFirst()
                .orElseThrow();
    }

    private Infrastructure with(Line line) {
        return network.overriddenBy(new Infrastructure(List.of(), List.of(line), List.of()));
    }

    private Infrastructure with(OperatingPoint point) {
        return network.overriddenBy(new Infrastructure(List.of(point), List.of(), List.of()));
    }
}
