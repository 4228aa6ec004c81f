package org.trasse.preprocess.internal.layout;

import java.util.ArrayList;
import java.util.List;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.profile.Block;
import org.trasse.preprocess.internal.network.Hop;

/**
 * The open line from one station or junction to the next, in one direction, cut into blocks. Positions count from the
 * middle of the first node.
 */
final class Link {
    /** A shorter change between single and double track is no passing place. */
    private static final int SHORTEST_STRETCH_M = 500;
    /** Where the data puts two nodes closer than their own lengths, this much open line is kept between them. */
    private static final int SHORTEST_OPEN_LINE_M = 100;

    private final List<Hop> hops;
    private final List<Line.Section> sections = new ArrayList<>();
    private final List<OpenBlock> blocks = new ArrayList<>();
    private final int openFromM;
    private final int openToM;
    private final int lengthM;

    /** One block of the open line. On single track both directions have the same {@code block}. */
    record OpenBlock(Block block, int fromM, int toM, int tracks) {}

    private record Stretch(int fromM, int toM, int tracks, boolean cabSignalled) {}

    private Link(List<Hop> hops, int firstReachM, int lastReachM) {
        this.hops = List.copyOf(hops);
        int realM = Hop.lengthM(hops);
        lengthM = Math.max(realM, firstReachM + lastReachM + SHORTEST_OPEN_LINE_M + hops.size());
        openFromM = firstReachM;
        openToM = lengthM - lastReachM;
        long startM = 0;
        for (Hop hop : hops) {
            for (Line.Section section : hop.sections()) {
                sections.add(section.between((int) ((startM + section.fromM()) * lengthM / realM), (int)
                        ((startM + section.toM()) * lengthM / realM)));
            }
            startM += hop.lengthM();
        }
    }

    /**
     * Both directions of a chain of hops, the chain's own first.
     *
     * @param firstReachM how far the first node reaches into the link from its middle
     */
    static List<Link> bothWays(List<Hop> hops, int firstReachM, int lastReachM, Parameters parameters) {
        List<Hop> reversed = new ArrayList<>();
        hops.forEach(hop -> reversed.add(0, hop.reverse()));
        var forth = new Link(hops, firstReachM, lastReachM);
        var back = new Link(reversed, lastReachM, firstReachM);
        for (Stretch stretch : forth.stretches(parameters)) {
            int stretchM = stretch.toM() - stretch.fromM();
            double blockM = parameters.get(stretch.cabSignalled() ? Parameter.CAB_BLOCK_M : Parameter.BLOCK_M);
            int count = (int) Math.max(1, Math.round(stretchM / blockM));
            for (int i = 0; i < count; i++) {
                int fromM = stretch.fromM() + stretchM * i / count;
                int toM = stretch.fromM() + stretchM * (i + 1) / count;
                int number = forth.blocks.size() + 1;
                boolean single = stretch.tracks() == 1;
                Block block = forth.block(single ? "-" : ">", number, toM - fromM);
                Block opposite = single ? block : back.block(">", number, toM - fromM);
                forth.blocks.add(new OpenBlock(block, fromM, toM, stretch.tracks()));
                back.blocks.add(
                        0, new OpenBlock(opposite, forth.lengthM - toM, forth.lengthM - fromM, stretch.tracks()));
            }
        }
        return List.of(forth, back);
    }

    List<Hop> hops() {
        return hops;
    }

    Hop first() {
        return hops.get(0);
    }

    Hop last() {
        return hops.get(hops.size() - 1);
    }

    int lengthM() {
        return lengthM;
    }

    List<Line.Section> sections() {
        return sections;
    }

    List<OpenBlock> blocks() {
        return blocks;
    }

    int speedKmhAt(int positionM) {
        return sections.stream()
                .filter(section -> section.toM() >= positionM)
                .findFirst()
                .orElseThrow()
                .speedKmh();
    }

    /** Where the point after so many hops lies, for a point between the nodes. It is always on the open line. */
    int positionOfPoint(int afterHops) {
        int realM = Hop.lengthM(hops.subList(0, afterHops));
        return Math.min(Math.max(realM, openFromM + afterHops), openToM - (hops.size() - afterHops));
    }

    private Block block(String direction, int number, int blockM) {
        String name = first().line() + " " + first().from() + direction + last().to() + " #" + number;
        return new Block(name, Block.Kind.OPEN_LINE, first().from(), blockM, true);
    }

    private List<Stretch> stretches(Parameters parameters) {
        List<Stretch> alike = new ArrayList<>();
        for (Line.Section section : sections) {
            boolean cab = section.speedKmh() > parameters.get(Parameter.CAB_SIGNALLING_ABOVE_KMH);
            int fromM = Math.max(openFromM, section.fromM());
            int toM = Math.min(openToM, section.toM());
            if (fromM < toM) {
                append(alike, new Stretch(fromM, toM, section.tracks(), cab), 0);
            }
        }
        List<Stretch> stretches = new ArrayList<>();
        alike.forEach(stretch -> append(stretches, stretch, SHORTEST_STRETCH_M));
        return stretches;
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
