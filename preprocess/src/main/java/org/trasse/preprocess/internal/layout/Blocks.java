package org.trasse.preprocess.internal.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.Line;

/** Cuts the open line between two stations or junctions into blocks: at its signals if it has any, or else evenly. */
final class Blocks {
    /** A shorter change between single and double track is no passing place. */
    private static final int SHORTEST_STRETCH_M = 500;

    private final List<Line.Signal> signals;
    private final Parameters parameters;
    private final List<Stretch> stretches = new ArrayList<>();

    /** A part of the open line with one number of tracks. No block reaches beyond it. */
    record Stretch(int fromM, int toM, int tracks, boolean cabSignalled) {}

    Blocks(List<Line.Section> sections, List<Line.Signal> signals, int openFromM, int openToM, Parameters parameters) {
        this.signals = signals;
        this.parameters = parameters;
        List<Stretch> alike = new ArrayList<>();
        for (Line.Section section : sections) {
            boolean cab = section.speedKmh() > parameters.get(Parameter.CAB_SIGNALLING_ABOVE_KMH);
            int fromM = Math.max(openFromM, section.fromM());
            int toM = Math.min(openToM, section.toM());
            if (fromM < toM) {
                append(alike, new Stretch(fromM, toM, section.tracks(), cab), 0);
            }
        }
        List<Stretch> longEnough = new ArrayList<>();
        alike.forEach(stretch -> append(longEnough, stretch, SHORTEST_STRETCH_M));
        longEnough.forEach(stretch -> append(
                stretches,
                signals.isEmpty() ? stretch : new Stretch(stretch.fromM(), stretch.toM(), stretch.tracks(), false),
                0));
    }

    List<Stretch> stretches() {
        return stretches;
    }

    boolean areDerived() {
        return signals.stream().allMatch(Line.Signal::derived);
    }

    /** The block boundaries for one direction, the stretch's ends included. On single track every signal is one. */
    int[] boundaries(Stretch stretch, Line.Direction direction) {
        if (signals.isEmpty()) {
            int stretchM = stretch.toM() - stretch.fromM();
            double blockM = parameters.get(stretch.cabSignalled() ? Parameter.CAB_BLOCK_M : Parameter.BLOCK_M);
            int count = (int) Math.max(1, Math.round(stretchM / blockM));
            return IntStream.rangeClosed(0, count)
                    .map(i -> stretch.fromM() + (int) ((long) stretchM * i / count))
                    .toArray();
        }
        IntStream inside = signals.stream()
                .filter(signal -> stretch.tracks() == 1
                        || signal.direction() == direction
                        || signal.direction() == Line.Direction.BOTH)
                .mapToInt(Line.Signal::positionM)
                .filter(positionM -> positionM > stretch.fromM() && positionM < stretch.toM());
        return IntStream.concat(IntStream.of(stretch.fromM(), stretch.toM()), inside)
                .sorted()
                .distinct()
                .toArray();
    }

    /** Adds a stretch, joining it to the one before if they are alike or one is too short; the longer prevails. */
    private static void append(List<Stretch> stretches, Stretch next, int shortestM) {
        if (!stretches.isEmpty()) {
            Stretch last = stretches.get(stretches.size() - 1);
            int lastM = last.toM() - last.fromM();
            int nextM = next.toM() - next.fromM();
            if ((last.tracks() == next.tracks() && last.cabSignalled() == next.cabSignalled())
                    || Math.min(lastM, nextM) < shortestM) {
                Stretch longer = nextM > lastM ? next : last;
                stretches.set(
                        stretches.size() - 1,
                        new Stretch(last.fromM(), next.toM(), longer.tracks(), longer.cabSignalled()));
                return;
            }
        }
        stretches.add(next);
    }
}
