package org.trasse.importer.internal.trassenfinder;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.infrastructure.Line;

/** Lays the open data's sections of one line under Trassenfinder's points on it. They meet by kilometre. */
final class LineJoin {
    /** If the points that both sources have lie further apart than this, the line has been given new kilometres. */
    private static final int SAME_KILOMETRAGE_M = 1000;

    /** A line's sections begin at a turnout, which may be this far from the kilometre of its station. */
    private static final int STATION_REACH_M = 1200;

    /** More than the network takes for a rounding error, so that no train crosses from one run to the next. */
    private static final int LEAST_GAP_M = 400;

    private static final int ASSUMED_WIRED_KMH = 100;
    private static final int ASSUMED_UNWIRED_KMH = 50;

    private final int number;
    private final Line open;
    private final IntUnaryOperator positionOfKilometrage;
    private final Set<String> electrified;
    private final Map<String, Line.Location> openLocations = new HashMap<>();

    LineJoin(
            int number,
            @Nullable Line open,
            @Nullable IntUnaryOperator positionOfKilometrage,
            Set<String> electrified) {
        this.number = number;
        this.open = open != null ? open : new Line(number, "", List.of(), List.of());
        this.positionOfKilometrage =
                positionOfKilometrage != null ? positionOfKilometrage : IntUnaryOperator.identity();
        this.electrified = electrified;
        this.open.locations().stream().filter(at -> !at.mended()).forEach(at -> openLocations.put(at.point(), at));
    }

    Line join(List<List<SegmentChain.Post>> runs) {
        boolean agree = kilometresAgree(runs);
        List<Line.Location> locations = new ArrayList<>();
        List<Line.Section> sections = new ArrayList<>();
        for (List<SegmentChain.Post> run : runs) {
            for (int i = 0; i < run.size(); i++) {
                SegmentChain.Post post = run.get(i);
                int positionM = agree ? positionOfKilometrage.applyAsInt(post.kilometrageM()) : post.kilometrageM();
                if (!locations.isEmpty()) {
                    Line.Location before = locations.get(locations.size() - 1);
                    positionM = Math.max(positionM, before.positionM() + (i == 0 ? LEAST_GAP_M : 1));
                    if (i > 0) {
                        boolean wired = electrified.contains(before.point()) && electrified.contains(post.point());
                        cover(before.positionM(), positionM, agree ? open.sections() : List.of(), wired, sections);
                    }
                }
                Line.Location known = openLocations.get(post.point());
                locations.add(
                        new Line.Location(post.point(), positionM, known == null ? null : known.coordinate(), false));
            }
        }
        return new Line(number, open.name(), locations, sections);
    }

    private boolean kilometresAgree(List<List<SegmentChain.Post>> runs) {
        int[] apartM = runs.stream()
                .flatMap(List::stream)
                .flatMapToInt(post -> Stream.ofNullable(openLocations.get(post.point()))
                        .mapToInt(
                                at -> Math.abs(at.positionM() - positionOfKilometrage.applyAsInt(post.kilometrageM()))))
                .sorted()
                .toArray();
        return apartM.length < 2 || apartM[(apartM.length - 1) / 2] <= SAME_KILOMETRAGE_M;
    }

    /** Adds sections from one position to another. Where the open data has none, the nearest stands in. */
    private void cover(int fromM, int toM, List<Line.Section> known, boolean wired, List<Line.Section> sections) {
        for (int atM = fromM; atM < toM; ) {
            int startM = atM;
            Line.Section next = known.stream()
                    .filter(section -> section.toM() > startM)
                    .findFirst()
                    .orElse(null);
            boolean inside = next != null && next.fromM() <= atM;
            atM = Math.min(toM, next == null ? toM : inside ? next.toM() : next.fromM());
            Line.Section section = next != null && inside ? next.between(startM, atM) : standIn(startM, atM, wired);
            int last = sections.size() - 1;
            if (last >= 0
                    && sections.get(last).toM() == startM
                    && sections.get(last).between(startM, atM).equals(section)) {
                sections.set(last, section.between(sections.get(last).fromM(), atM));
            } else {
                sections.add(section);
            }
        }
    }

    private Line.Section standIn(int fromM, int toM, boolean wired) {
        ToIntFunction<Line.Section> reachM = section -> Math.max(section.fromM() - fromM, toM - section.toM());
        Line.Section nearest =
                open.sections().stream().min(Comparator.comparingInt(reachM)).orElse(null);
        if (nearest != null && reachM.applyAsInt(nearest) <= STATION_REACH_M) {
            return nearest.between(fromM, toM);
        }
        Line.Electrification power = wired ? Line.Electrification.OVERHEAD : Line.Electrification.NONE;
        return nearest == null
                ? new Line.Section(
                        fromM,
                        toM,
                        wired ? ASSUMED_WIRED_KMH : ASSUMED_UNWIRED_KMH,
                        Line.SpeedSource.ASSUMED,
                        1,
                        power,
                        Line.Use.MIXED,
                        null)
                : new Line.Section(
                        fromM,
                        toM,
                        nearest.speedKmh(),
                        Line.SpeedSource.ASSUMED,
                        nearest.tracks(),
                        nearest.electrification(),
                        nearest.use(),
                        null);
    }
}
