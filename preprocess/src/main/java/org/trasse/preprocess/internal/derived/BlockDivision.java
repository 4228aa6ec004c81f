package org.trasse.preprocess.internal.derived;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.Line;

/** Cuts the open line between two stations or junctions into blocks: at its signals if it has any, or else evenly. */
final class BlockDivision {
    /** A shorter change between single and double track is no passing place. */
    private static final int SHORTEST_SECTION_M = 500;

    private final List<Line.Signal> signals;
    private final Parameters parameters;
    private final List<LineSection> lineSections = new ArrayList<>();

    /** A part of the open line with one number of tracks. No block reaches beyond it. */
    record LineSection(int fromM, int toM, int tracks, boolean cabSignalled) {}

    BlockDivision(
            List<Line.Section> sections, List<Line.Signal> signals, int openFromM, int openToM, Parameters parameters) {
        this.signals = signals;
        this.parameters = parameters;
        List<LineSection> alike = new ArrayList<>();
        for (Line.Section section : sections) {
            boolean cab = section.speedKmh() > parameters.get(Parameter.CAB_SIGNALLING_ABOVE_KMH);
            int fromM = Math.max(openFromM, section.fromM());
            int toM = Math.min(openToM, section.toM());
            if (fromM < toM) {
                append(alike, new LineSection(fromM, toM, section.tracks(), cab), 0);
            }
        }
        List<LineSection> longEnough = new ArrayList<>();
        alike.forEach(lineSection -> append(longEnough, lineSection, SHORTEST_SECTION_M));
        longEnough.forEach(lineSection -> append(
                lineSections,
                signals.isEmpty()
                        ? lineSection
                        : new LineSection(lineSection.fromM(), lineSection.toM(), lineSection.tracks(), false),
                0));
    }

    List<LineSection> lineSections() {
        return lineSections;
    }

    boolean areDerived() {
        return signals.stream().allMatch(Line.Signal::derived);
    }

    /** The block boundaries for one direction, the line section's ends included. On single track every signal is one. */
    int[] boundaries(LineSection lineSection, Line.Direction direction) {
        if (signals.isEmpty()) {
            int lengthM = lineSection.toM() - lineSection.fromM();
            double blockM = parameters.get(lineSection.cabSignalled() ? Parameter.CAB_BLOCK_M : Parameter.BLOCK_M);
            int count = (int) Math.max(1, Math.round(lengthM / blockM));
            return IntStream.rangeClosed(0, count)
                    .map(i -> lineSection.fromM() + (int) ((long) lengthM * i / count))
                    .toArray();
        }
        IntStream inside = signals.stream()
                .filter(signal -> lineSection.tracks() == 1
                        || signal.direction() == direction
                        || signal.direction() == Line.Direction.BOTH)
                .mapToInt(Line.Signal::positionM)
                .filter(positionM -> positionM > lineSection.fromM() && positionM < lineSection.toM());
        return IntStream.concat(IntStream.of(lineSection.fromM(), lineSection.toM()), inside)
                .sorted()
                .distinct()
                .toArray();
    }

    /** Adds a line section, joining it to the one before if they are alike or one is too short; the longer prevails. */
    private static void append(List<LineSection> lineSections, LineSection next, int shortestM) {
        if (!lineSections.isEmpty()) {
            LineSection last = lineSections.get(lineSections.size() - 1);
            int lastM = last.toM() - last.fromM();
            int nextM = next.toM() - next.fromM();
            if ((last.tracks() == next.tracks() && last.cabSignalled() == next.cabSignalled())
                    || Math.min(lastM, nextM) < shortestM) {
                LineSection longer = nextM > lastM ? next : last;
                lineSections.set(
                        lineSections.size() - 1,
                        new LineSection(last.fromM(), next.toM(), longer.tracks(), longer.cabSignalled()));
                return;
            }
        }
        lineSections.add(next);
    }
}
