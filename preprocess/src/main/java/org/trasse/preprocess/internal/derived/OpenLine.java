package org.trasse.preprocess.internal.derived;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.trasse.model.Fingerprint;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.profile.Block;
import org.trasse.preprocess.internal.network.JourneyLink;
import org.trasse.preprocess.internal.network.LineLink;

/**
 * The open line from one station or junction to the next, in one direction, cut into blocks. Positions count from the
 * middle of the first node.
 */
final class OpenLine {
    /** Where the data puts two nodes closer than their own lengths, this much open line is kept between them. */
    private static final int SHORTEST_OPEN_LINE_M = 100;

    private final List<LineLink> links;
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

    private OpenLine(List<LineLink> links, int firstReachM, int lastReachM) {
        this.links = List.copyOf(links);
        int realM = JourneyLink.lengthM(links);
        lengthM = Math.max(realM, firstReachM + lastReachM + SHORTEST_OPEN_LINE_M + links.size());
        openFromM = firstReachM;
        openToM = lengthM - lastReachM;
        long startM = 0;
        for (LineLink link : links) {
            for (Line.Section section : link.sections()) {
                sections.add(section.between((int) ((startM + section.fromM()) * lengthM / realM), (int)
                        ((startM + section.toM()) * lengthM / realM)));
            }
            for (Line.Signal signal : link.signals()) {
                signals.add(new Line.Signal(
                        (int) ((startM + signal.positionM()) * lengthM / realM), signal.direction(), signal.derived()));
            }
            startM += link.lengthM();
        }
    }

    /**
     * Both directions of a chain of links, the chain's own first.
     *
     * @param firstReachM how far the first node reaches into the open line from its middle
     */
    static List<OpenLine> bothWays(List<LineLink> links, int firstReachM, int lastReachM, Parameters parameters) {
        List<LineLink> reversed = new ArrayList<>();
        links.forEach(link -> reversed.add(0, link.reverse()));
        var forth = new OpenLine(links, firstReachM, lastReachM);
        var back = new OpenLine(reversed, lastReachM, firstReachM);
        var division = new BlockDivision(forth.sections, forth.signals, forth.openFromM, forth.openToM, parameters);
        for (BlockDivision.LineSection part : division.sections()) {
            boolean single = part.tracks() == 1;
            int[] cuts = division.boundaries(part, Line.Direction.RISING);
            for (int i = 1; i < cuts.length; i++) {
                Block block = forth.nextBlock(single, cuts[i] - cuts[i - 1], division.areDerived());
                forth.blocks.add(new OpenBlock(block, cuts[i - 1], cuts[i], part.tracks()));
            }
            cuts = division.boundaries(part, Line.Direction.FALLING);
            for (int i = 1; i < cuts.length; i++) {
                Block block = single
                        ? forth.blocks
                                .get(forth.blocks.size() - cuts.length + i)
                                .block()
                        : back.nextBlock(false, cuts[i] - cuts[i - 1], division.areDerived());
                back.blocks.add(
                        0, new OpenBlock(block, forth.lengthM - cuts[i], forth.lengthM - cuts[i - 1], part.tracks()));
            }
        }
        return List.of(forth, back);
    }

    List<LineLink> links() {
        return links;
    }

    LineLink first() {
        return links.get(0);
    }

    LineLink last() {
        return links.get(links.size() - 1);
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

    /** The blocks that touch the point from which one of its links leads on. */
    Stream<Block> blocksAtStartOf(LineLink link) {
        int atM = positionOfPoint(links.indexOf(link));
        return blocks.stream()
                .filter(block -> block.fromM() <= atM && atM <= block.toM())
                .map(OpenBlock::block);
    }

    int speedKmhAt(int positionM) {
        return sections.stream()
                .filter(section -> section.toM() >= positionM)
                .findFirst()
                .orElseThrow()
                .speedKmh();
    }

    /** The position of the halt or other point after so many links. It is moved onto the open line if need be. */
    int positionOfPoint(int afterLinks) {
        int realM = JourneyLink.lengthM(links.subList(0, afterLinks));
        return Math.min(Math.max(realM, openFromM + afterLinks), openToM - (links.size() - afterLinks));
    }

    /** Where a place on one of its links lies. */
    int position(int link, int offsetM) {
        int fromM = link == 0 ? 0 : positionOfPoint(link);
        int toM = link + 1 == links.size() ? lengthM : positionOfPoint(link + 1);
        return fromM + (int) ((long) (toM - fromM) * offsetM / links.get(link).lengthM());
    }

    /** Converts a position here to one on the line, provided that this open line has not been lengthened. */
    int positionOnLine(int positionM) {
        int restM = positionM;
        int link = 0;
        for (; restM >= links.get(link).lengthM(); link++) {
            restM -= links.get(link).lengthM();
        }
        return links.get(link).positionOnLine(restM);
    }

    /** Adds all that a run over it depends on. */
    void addTo(Fingerprint fingerprint) {
        fingerprint.add(lengthM).add(links.size()).add(sections.size()).add(blocks.size());
        links.forEach(link -> fingerprint.add(link.toString()).add(link.lengthM()));
        sections.forEach(section -> fingerprint
                .add(section.toM())
                .add(section.speedKmh())
                .add(Objects.requireNonNullElse(section.gradientPermille(), 0.0)));
        for (OpenBlock open : blocks) {
            Block block = open.block();
            fingerprint.add(block.name()).add(block.point()).add(block.derived());
            fingerprint.add(open.fromM()).add(open.toM());
        }
    }

    private Block nextBlock(boolean singleTrack, int blockM, boolean derived) {
        String name = first().line() + " " + first().from() + (singleTrack ? "-" : ">") + last().to() + " #"
                + (blocks.size() + 1);
        return new Block(
                name, Block.Kind.OPEN_LINE, first().from(), "", singleTrack ? "" : last().to(), blockM, derived);
    }
}
