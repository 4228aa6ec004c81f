package org.trasse.preprocess.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.profile.Block;
import org.trasse.model.situation.LineWork;
import org.trasse.preprocess.internal.network.Hop;
import org.trasse.preprocess.internal.network.Network;
import org.trasse.preprocess.internal.network.RouteCosts;
import org.trasse.preprocess.internal.network.RouteFinder;
import org.trasse.preprocess.internal.trains.UnusableTrain;

/** Where a closure or a speed restriction lies in a layout: under which hops, and on which blocks. */
public final class WorkSite {
    private final Network network;
    private final Layout layout;
    private final LineWork work;
    private final int number;
    private final Map<Hop, Hop.Slow> reach = new LinkedHashMap<>();
    private final Set<Block> blocks = new LinkedHashSet<>();
    private final Set<Hop> wrongTrack = new HashSet<>();

    /**
     * Finds the site.
     *
     * @throws UnusableTrain with the reason, if no train can run there anyway
     */
    public WorkSite(Network network, Layout layout, LineWork work, int number) {
        this.network = network;
        this.layout = layout;
        this.work = work;
        this.number = number;
        if (work.stretch() instanceof LineWork.Between between) {
            for (Hop hop : hopsOf(between)) {
                cover(hop, 0, hop.lengthM(), between.oneTrack());
            }
        } else {
            var stretch = (LineWork.OnLine) work.stretch();
            layout.hopsInUse().stream()
                    .filter(hop -> hop.line() == stretch.line() && hop.rises())
                    .forEach(hop -> cover(
                            hop,
                            Math.max(0, stretch.fromM() - hop.positionOnLine(0)),
                            Math.min(hop.lengthM(), stretch.toM() - hop.positionOnLine(0)),
                            false));
        }
        if (reach.isEmpty()) {
            throw new UnusableTrain(
                    "no train of the area can run there. Check the line and the positions, which are metres.");
        }
        reach.keySet().stream().map(layout::link).distinct().forEach(this::addBlocks);
    }

    public LineWork work() {
        return work;
    }

    public int number() {
        return number;
    }

    public Set<Block> blocks() {
        return blocks;
    }

    /** Whether a train on this hop would meet the site if it kept to its usual track and speed. */
    public boolean liesUnder(Hop hop) {
        return reach.containsKey(hop.plain());
    }

    /** The hop as it is run while the work lasts: slowly, or on the other track, or as ever. */
    public Hop adapt(Hop hop) {
        Hop.Slow slow = work.isClosure() ? null : reach.get(hop.plain());
        return hop.variant(
                hop.isWrongTrack() || wrongTrack.contains(hop.plain()),
                Stream.concat(hop.slows().stream(), Stream.ofNullable(slow)).toList());
    }

    private List<Hop> hopsOf(LineWork.Between between) {
        Set<Hop> inUse = new HashSet<>(layout.hopsInUse());
        List<Hop> hops = new RouteFinder(
                        network,
                        RouteCosts.DIRECT,
                        hop -> inUse.contains(hop)
                                && hop.line() == between.line().orElse(hop.line()))
                .through(List.of(List.of(between.from()), List.of(between.to())))
                .hops();
        if (hops.isEmpty()) {
            throw new UnusableTrain("no line of the area" + (between.line().isPresent() ? " with that number" : "")
                    + " leads from the one point to the other. Check them.");
        }
        return hops;
    }

    private void cover(Hop hop, int fromM, int toM, boolean oneTrack) {
        if (fromM < toM) {
            reach.put(hop, new Hop.Slow(number, fromM, toM, work.speedKmh()));
            if (oneTrack && hop.sections().stream().anyMatch(section -> section.tracks() > 1)) {
                // The other track is entered at the last place before where trains can cross, and left at the first
                // behind.
                extend(hop, UnaryOperator.identity());
                extend(hop.reverse(), Hop::reverse);
            } else {
                reach.put(
                        hop.reverse(),
                        new Hop.Slow(number, hop.lengthM() - toM, hop.lengthM() - fromM, work.speedKmh()));
            }
        }
    }

    private void extend(Hop first, UnaryOperator<Hop> inRunningDirection) {
        for (Hop hop = first; hop != null; ) {
            wrongTrack.add(inRunningDirection.apply(hop));
            Hop last = hop;
            boolean crosses = layout.station(hop.to()).isPresent()
                    || network.point(hop.to()).kind() == OperatingPoint.Kind.CROSSOVER;
            hop = crosses
                    ? null
                    : layout.leaving(hop.to()).stream()
                            .filter(next -> next.line() == last.line() && next.rises() == last.rises())
                            .findFirst()
                            .orElse(null);
        }
    }

    /** A closure takes the blocks that lie mostly in it, so that those of a crossover at its end stay open. */
    private void addBlocks(Link link) {
        int[] covered = link.hops().stream()
                .filter(reach::containsKey)
                .flatMapToInt(hop -> {
                    Hop.Slow range = requireNonNull(reach.get(hop));
                    int index = link.hops().indexOf(hop);
                    return IntStream.of(link.position(index, range.fromM()), link.position(index, range.toM()));
                })
                .sorted()
                .toArray();
        int fromM = covered[0];
        int toM = covered[covered.length - 1];
        List<Link.OpenBlock> touched = link.blocks().stream()
                .filter(block -> block.toM() > fromM && block.fromM() < toM)
                .toList();
        List<Link.OpenBlock> inside = touched.stream()
                .filter(block -> block.middleM() >= fromM && block.middleM() < toM)
                .toList();
        Link.OpenBlock nearest = Collections.min(
                link.blocks(), Comparator.comparingInt(block -> Math.abs(block.middleM() - (fromM + toM) / 2)));
        boolean passable = !wrongTrack.isEmpty();
        List<Link.OpenBlock> taken = passable ? inside : touched;
        (taken.isEmpty() ? List.of(nearest) : taken).forEach(block -> blocks.add(block.block()));
    }
}
