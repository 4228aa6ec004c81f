package org.trasse.preprocess.internal.derived;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.Line;

/** Divides the open line between two nodes into blocks: at its signals if it has any, or else evenly. */
final class BlockDivision {
    /** A piece of single or double track that is shorter than this counts as part of its neighbour. */
    private static final int SHORTEST_SECTION_M = 500;

    private final List<Line.Signal> signals;
    private final Parameters parameters;
    private final List<LineSection> sections = new ArrayList<>();

    /** A part of the open line with one number of tracks. No block reaches beyond it. */
    record LineSection(int fromM, int toM, int tracks, boolean cabSignalled) {}

    BlockDivision(
            List<Line.Section> parts, List<Line.Signal> signals, int openFromM, int openToM, Parameters parameters) {
        this.signals = signals;
        this.parameters = parameters;
        List<LineSection> alike = new ArrayList<>();
        for (Line.Section given : parts) {
            boolean cab = given.speedKmh() > parameters.get(Parameter.CAB_SIGNALLING_ABOVE_KMH);
            int fromM = Math.max(openFromM, given.fromM());
            int toM = Math.min(openToM, given.toM());
            if (fromM < toM) {
                append(alike, new LineSection(fromM, toM, given.tracks(), cab), 0);
            }
        }
        List<LineSection> longEnough = new ArrayList<>();
        alike.forEach(section -> append(longEnough, section, SHORTEST_SECTION_M));
        longEnough.forEach(section -> append(
                sections,
                signals.isEmpty() ? section : new LineSection(section.fromM(), section.toM(), section.tracks(), false),
                0));
    }

    List<LineSection> sections() {
        return sections;
    }

    boolean areDerived() {
        return signals.stream().allMatch(Line.Signal::derived);
    }

    /** The block boundaries for one direction, the line section's ends included. On single track every signal is one. */
    int[] boundaries(LineSection section, Line.Direction direction) {
        if (signals.isEmpty()) {
            int lengthM = section.toM() - section.fromM();
            double blockM = parameters.get(section.cabSignalled() ? Parameter.CAB_BLOCK_M : Parameter.BLOCK_M);
            int count = (int) Math.max(1, Math.round(lengthM / blockM));
            return IntStream.rangeClosed(0, count)
                    .map(i -> section.fromM() + (int) ((long) lengthM * i / count))
                    .toArray();
        }
        IntStream inside = signals.stream()
                .filter(signal -> section.tracks() == 1
                        || signal.direction() == direction
                        || signal.direction() == Line.Direction.BOTH)
                .mapToInt(Line.Signal::positionM)
                .filter(positionM -> positionM > section.fromM() && positionM < section.toM());
        return IntStream.concat(IntStream.of(section.fromM(), section.toM()), inside)
                .sorted()
                .distinct()
                .toArray();
    }

    /** Adds a section. It merges with the one before if they are alike or one is too short, and the longer wins. */
    private static void append(List<LineSection> sections, LineSection next, int shortestM) {
        if (!sections.isEmpty()) {
            LineSection last = sections.get(sections.size() - 1);
            int lastM = last.toM() - last.fromM();
            int nextM = next.toM() - next.fromM();
            if ((last.tracks() == next.tracks() && last.cabSignalled() == next.cabSignalled())
                    || Math.min(lastM, nextM) < shortestM) {
                LineSection longer = nextM > lastM ? next : last;
                sections.set(
                        sections.size() - 1,
                        new LineSection(last.fromM(), next.toM(), longer.tracks(), longer.cabSignalled()));
                return;
            }
        }
        sections.add(next);
    }
}
