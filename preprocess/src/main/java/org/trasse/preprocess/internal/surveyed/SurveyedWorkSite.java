package org.trasse.preprocess.internal.surveyed;

import java.util.Collections;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.trasse.model.InputException;
import org.trasse.model.profile.Block;
import org.trasse.model.situation.LineWork;
import org.trasse.preprocess.internal.survey.Rail;
import org.trasse.preprocess.internal.track.Link;
import org.trasse.preprocess.internal.track.WorkSite;

/** Where a closure or a speed restriction lies on surveyed track. */
final class SurveyedWorkSite implements WorkSite {
    final Set<Rail> rails = new HashSet<>();
    private final SurveyedLayout layout;
    private final LineWork work;
    private final Set<Rail> allClosed;
    private final Set<Block> blocks = new LinkedHashSet<>();
    private final TrackLink.Restriction restriction;

    SurveyedWorkSite(SurveyedLayout layout, LineWork work, int number, Set<Rail> allClosed) {
        this.layout = layout;
        this.work = work;
        this.allClosed = allClosed;
        if (work.section() instanceof LineWork.Between between) {
            addLine(between.from(), between.to(), between.line());
            if (!between.oneTrack()) {
                addLine(between.to(), between.from(), between.line());
            }
        } else if (work.section() instanceof LineWork.OnLine stretch) {
            addStretch(stretch);
        } else {
            addElement((LineWork.Element) work.section());
        }
        // A closed block keeps trains off all of its rails.
        layout.map.rails().stream()
                .filter(rail -> work.isClosure()
                        && (blocks.contains(rail.block())
                                || rail.to().block().filter(blocks::contains).isPresent()))
                .forEach(rails::add);
        restriction = new TrackLink.Restriction(number, rails, work.speedKmh());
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
        return ((TrackLink) link).rails().anyMatch(rails::contains);
    }

    @Override
    public Link adapt(Link link) {
        return work.isClosure() || !liesUnder(link) ? link : ((TrackLink) link).under(restriction, work.toString());
    }

    @Override
    public boolean restricts(Link link) {
        return ((TrackLink) link).restrictions.stream().anyMatch(own -> own.work() == restriction.work());
    }

    @Override
    public List<List<List<Link>>> reroutings(List<List<Link>> booked) {
        return Stream.of(rails, allClosed)
                .distinct()
                .map(closed -> layout.chooser().around(closed, booked))
                .filter(way -> !way.isEmpty())
                .toList();
    }

    /** The open line and the platforms on the way. Throats and crossovers stay free, so that trains can get to another track. */
    private void addLine(String from, String to, OptionalInt line) {
        Way way = layout.chooser()
                .direct(from, to, line)
                .orElseThrow(
                        () -> new InputException("no line of the area" + (line.isPresent() ? " with that number" : "")
                                + " leads from the one point to the other. Check them."));
        List<Rail> open = way.rails().stream()
                .filter(rail -> rail.block().kind() == Block.Kind.OPEN_LINE)
                .toList();
        for (Rail rail : open.isEmpty()
                ? List.of(way.gate())
                : way.rails()
                        .subList(
                                way.rails().indexOf(open.get(0)), way.rails().indexOf(open.get(open.size() - 1)) + 1)) {
            if (open.isEmpty() || !work.isClosure() || rail.block().kind() != Block.Kind.CROSSING) {
                add(rail);
            }
        }
    }

    private void addStretch(LineWork.OnLine stretch) {
        String line = Integer.toString(stretch.line());
        for (Rail rail : layout.map.rails()) {
            if (rail.features().line().equals(line) && rail.features().usage().isRunningTrack()) {
                IntSummaryStatistics ends = Stream.of(rail.from(), rail.to())
                        .flatMapToInt(joint ->
                                layout.survey.positionM(line, joint.node().coordinate()).stream())
                        .summaryStatistics();
                if (ends.getMax() > stretch.fromM() && ends.getMin() < stretch.toM()) {
                    add(rail);
                }
            }
        }
        if (rails.isEmpty()) {
            throw new InputException(
                    "no track of the area is known to lie there. Positions are metres, and need the tables of lines beside the map; without those, say where with 'between' or 'track'.");
        }
    }

    private void addElement(LineWork.Element element) {
        Predicate<String> hasId = source ->
                source.equals(element.id()) || source.equals((element.isSwitch() ? "node/" : "way/") + element.id());
        if (!element.isSwitch()) {
            layout.map.rails().stream()
                    .filter(rail -> hasId.test(rail.source()))
                    .forEach(this::add);
        }
        for (Rail rail : element.isSwitch() ? layout.map.rails() : List.<Rail>of()) {
            if (hasId.test(rail.to().node().source())) {
                rail.to().block().ifPresent(blocks::add);
            }
        }
        if (blocks.isEmpty()) {
            throw new InputException("the area has no " + (element.isSwitch() ? "switch or crossing" : "track") + " '"
                    + element.id() + "'. Give its id in the track data, such as "
                    + (element.isSwitch() ? "node/123" : "way/456") + "; the track plan of a report shows it.");
        }
    }

    private void add(Rail rail) {
        Collections.addAll(rails, rail, rail.reverse());
        blocks.add(rail.block());
    }
}
