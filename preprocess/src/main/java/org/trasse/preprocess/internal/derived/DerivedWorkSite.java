package org.trasse.preprocess.internal.derived;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.InputException;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.profile.Block;
import org.trasse.model.situation.LineWork;
import org.trasse.preprocess.internal.network.LineLink;
import org.trasse.preprocess.internal.network.RouteCosts;
import org.trasse.preprocess.internal.network.RouteFinder;
import org.trasse.preprocess.internal.track.Link;
import org.trasse.preprocess.internal.track.WorkSite;

/** Where a closure or a speed restriction lies in a layout: under which links, and on which blocks. */
final class DerivedWorkSite implements WorkSite {

    private final DerivedLayout layout;
    private final LineWork work;
    private final int number;
    private final Map<LineLink, LineLink.Restriction> covered = new LinkedHashMap<>();
    private final Set<Block> blocks = new LinkedHashSet<>();
    private final Set<LineLink> wrongTrack = new HashSet<>();

    DerivedWorkSite(DerivedLayout layout, LineWork work, int number) {

        this.layout = layout;
        this.work = work;
        this.number = number;

        if (work.section() instanceof LineWork.Between between) {
            for (LineLink link : linksOf(between)) {
                cover(link, 0, link.lengthM(), between.oneTrack());
            }
        } else if (work.section() instanceof LineWork.OnLine section) {
            for (LineLink link : layout.allLinks()) {
                if (link.line() == section.line() && link.rises()) {
                    int startM = link.positionOnLine(0);
                    int fromM = Math.max(0, section.fromM() - startM);
                    cover(link, fromM, Math.min(link.lengthM(), section.toM() - startM), false);
                }
            }
        } else {
            throw new InputException(
                    "the area has no surveyed track, and so no single switches or tracks. Say where with 'between', or with 'at' and 'track'.");
        }
        if (covered.isEmpty()) {
            throw new InputException(
                    "no train of the area can run there. Check the line and the positions, which are metres.");
        }
        covered.keySet().stream().map(layout::openLine).distinct().forEach(this::addBlocks);
    }

    @Override
    public LineWork work() {
        return work;
    }

    @Override
    public Set<Block> blocks() {
        return blocks;
    }

    @Override
    public boolean liesUnder(Link link) {
        return covered.containsKey(((LineLink) link).regular());
    }

    @Override
    public boolean restricts(Link link) {
        return ((LineLink) link).restrictions().stream().anyMatch(restriction -> restriction.work() == number);
    }

    @Override
    public boolean hinders(Link link) {
        return liesUnder(link) || liesUnder(((LineLink) link).reverse());
    }

    @Override
    public Link adapt(Link usual) {
        var link = (LineLink) usual;
        LineLink.Restriction restriction = work.isClosure() ? null : covered.get(link.regular());
        return link.variant(
                link.isWrongTrack() || wrongTrack.contains(link.regular()),
                Stream.concat(link.restrictions().stream(), Stream.ofNullable(restriction))
                        .toList());
    }

    /** The work is taken to lie on the lines that trains use, if those lead from the one point to the other. */
    private List<LineLink> linksOf(LineWork.Between between) {
        List<LineLink> all = layout.allLinks();
        List<LineLink> inUse = linksOf(between, new HashSet<>(layout.linksInUse()));
        List<LineLink> links = inUse.isEmpty() ? linksOf(between, new HashSet<>(all)) : inUse;
        if (links.isEmpty()) {
            throw new InputException("no line of the area" + (between.line().isPresent() ? " with that number" : "")
                    + " leads from the one point to the other. Check them.");
        }
        return links;
    }

    private List<LineLink> linksOf(LineWork.Between between, Set<LineLink> among) {
        Predicate<LineLink> usable =
                link -> among.contains(link) && link.line() == between.line().orElse(link.line());
        List<List<String>> ends = List.of(List.of(between.from()), List.of(between.to()));
        return new RouteFinder(layout.network, RouteCosts.DIRECT, usable)
                .through(ends)
                .links();
    }

    private void cover(LineLink link, int fromM, int toM, boolean oneTrack) {
        if (fromM < toM) {
            covered.put(link, new LineLink.Restriction(number, fromM, toM, work.speedKmh()));
            if (oneTrack && link.sections().stream().anyMatch(section -> section.tracks() > 1)) {
                // The other track is entered at the last place before where trains can cross, and left at the first
                // behind.
                extend(link, UnaryOperator.identity());
                extend(link.reverse(), LineLink::reverse);
            } else {
                int lengthM = link.lengthM();
                var back = new LineLink.Restriction(number, lengthM - toM, lengthM - fromM, work.speedKmh());
                covered.put(link.reverse(), back);
            }
        }
    }

    private void extend(LineLink first, UnaryOperator<LineLink> inRunningDirection) {
        for (LineLink link = first; link != null; ) {
            wrongTrack.add(inRunningDirection.apply(link));
            LineLink last = link;
            boolean crosses = layout.station(link.to()).isPresent()
                    || layout.point(link.to()).kind() == OperatingPoint.Kind.CROSSOVER;
            Stream<LineLink> onward = layout.allLeaving(link.to()).stream()
                    .filter(next -> next.line() == last.line() && next.rises() == last.rises());
            link = crosses ? null : onward.findFirst().orElse(null);
        }
    }

    /** If trains can pass the site, it takes only the blocks mostly inside it, so that crossovers stay usable. */
    private void addBlocks(OpenLine openLine) {
        int[] positions = openLine.links().stream()
                .filter(covered::containsKey)
                .flatMapToInt(link -> {
                    LineLink.Restriction range = requireNonNull(covered.get(link));
                    int index = openLine.links().indexOf(link);
                    return IntStream.of(openLine.position(index, range.fromM()), openLine.position(index, range.toM()));
                })
                .sorted()
                .toArray();
        int fromM = positions[0];
        int toM = positions[positions.length - 1];
        List<OpenLine.OpenBlock> touched = openLine.blocks().stream()
                .filter(block -> block.toM() > fromM && block.fromM() < toM)
                .toList();
        List<OpenLine.OpenBlock> inside = touched.stream()
                .filter(block -> block.middleM() >= fromM && block.middleM() < toM)
                .toList();
        OpenLine.OpenBlock nearest = Collections.min(
                openLine.blocks(), Comparator.comparingInt(block -> Math.abs(block.middleM() - (fromM + toM) / 2)));
        boolean passable = !wrongTrack.isEmpty();
        List<OpenLine.OpenBlock> taken = passable ? inside : touched;
        (taken.isEmpty() ? List.of(nearest) : taken).forEach(block -> blocks.add(block.block()));
    }
}
