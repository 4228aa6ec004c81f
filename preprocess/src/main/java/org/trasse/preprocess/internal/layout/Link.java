package org.trasse.preprocess.internal.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.trasse.model.Fingerprint;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.profile.Block;
import org.trasse.preprocess.internal.network.Hop;

/**
 * The open line from one station or junction to the next, in one direction, cut into blocks. Positions count from the
 * middle of the first node.
 */
final class Link {
    /** Where the data puts two nodes closer than their own lengths, this much open line is kept between them. */
    private static final int SHORTEST_OPEN_LINE_M = 100;

    private final List<Hop> hops;
    private final List<Line.Section> sections = new ArrayList<>();
    private final List<Line.Signal> signals = new ArrayList<>();
    private final List<OpenBlock> blocks = new ArrayList<>();
    private final int openFromM;
    private final int openToM;
    private final int lengthM;

    /** One block of the open line. On single track both directions have the same {@code block}. */
    record OpenBlock(Block block, int fromM, int toM, int tracks) {
        int middleM() {
            return (fromM + toM) / 2;
        }
    }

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
            for (Line.Signal signal : hop.signals()) {
                signals.add(new Line.Signal(
                        (int) ((startM + signal.positionM()) * lengthM / realM), signal.direction(), signal.derived()));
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
        var cutter = new Blocks(forth.sections, forth.signals, forth.openFromM, forth.openToM, parameters);
        for (Blocks.Stretch stretch : cutter.stretches()) {
            boolean single = stretch.tracks() == 1;
            int[] cuts = cutter.boundaries(stretch, Line.Direction.RISING);
            for (int i = 1; i < cuts.length; i++) {
                forth.blocks.add(new OpenBlock(
                        forth.nextBlock(single ? "-" : ">", cuts[i] - cuts[i - 1], cutter.areDerived()),
                        cuts[i - 1],
                        cuts[i],
                        stretch.tracks()));
            }
            cuts = cutter.boundaries(stretch, Line.Direction.FALLING);
            for (int i = 1; i < cuts.length; i++) {
                Block block = single
                        ? forth.blocks
                                .get(forth.blocks.size() - cuts.length + i)
                                .block()
                        : back.nextBlock(">", cuts[i] - cuts[i - 1], cutter.areDerived());
                back.blocks.add(
                        0,
                        new OpenBlock(block, forth.lengthM - cuts[i], forth.lengthM - cuts[i - 1], stretch.tracks()));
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

    /** Where a place on one of its hops lies. */
    int position(int hop, int offsetM) {
        int fromM = hop == 0 ? 0 : positionOfPoint(hop);
        int toM = hop + 1 == hops.size() ? lengthM : positionOfPoint(hop + 1);
        return fromM + (int) ((long) (toM - fromM) * offsetM / hops.get(hop).lengthM());
    }

    /** The position on the line of a place on this link, if the link is as long as the data says. */
    int positionOnLine(int positionM) {
        int restM = positionM;
        int hop = 0;
        for (; restM >= hops.get(hop).lengthM(); hop++) {
            restM -= hops.get(hop).lengthM();
        }
        return hops.get(hop).positionOnLine(restM);
    }

    /** Adds all that a run over it depends on. */
    void addTo(Fingerprint fingerprint) {
        fingerprint.add(lengthM).add(hops.size()).add(sections.size()).add(blocks.size());
        hops.forEach(hop -> fingerprint.add(hop.toString()).add(hop.lengthM()));
        sections.forEach(section -> fingerprint
                .add(section.toM())
                .add(section.speedKmh())
                .add(Objects.requireNonNullElse(section.gradientPermille(), 0.0)));
        blocks.forEach(open -> fingerprint
                .add(open.block().name())
                .add(open.block().point())
                .add(open.block().derived())
                .add(open.fromM())
                .add(open.toM()));
    }

    private Block nextBlock(String direction, int blockM, boolean derived) {
        String name = first().line() + " " + first().from() + direction + last().to() + " #" + (blocks.size() + 1);
        return new Block(name, Block.Kind.OPEN_LINE, first().from(), blockM, derived);
    }
}
