package org.trasse.preprocess.internal.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.timetable.Traffic;
import org.trasse.preprocess.internal.track.Link;

/** The track of one line from an operating point to the next, in one direction. Compared by identity. */
public final class LineLink implements JourneyLink {
    private final int line;
    private final Line.Location from;
    private final Line.Location to;
    private final List<Line.Section> sections;
    private final List<Line.Signal> signals;
    private final boolean rises;
    private final LineLink reverse;
    private final LineLink regular;
    private final boolean wrongTrack;
    private final List<Restriction> restrictions;
    private final Map<List<Object>, LineLink> variants = new HashMap<>(0);

    /** A temporary speed restriction, counted from the start of the link, and the number of the work it belongs to. */
    public record Restriction(int work, int fromM, int toM, int speedKmh) {}

    /** Makes the link in the direction of the line, and its reverse. Sections and signals count from its start. */
    LineLink(int line, Line.Location from, Line.Location to, List<Line.Section> sections, List<Line.Signal> signals) {
        this.line = line;
        this.from = from;
        this.to = to;
        this.sections = List.copyOf(sections);
        this.signals = signals;
        rises = true;
        regular = this;
        wrongTrack = false;
        restrictions = List.of();
        reverse = new LineLink(this, sections);
    }

    private LineLink(LineLink forward, List<Line.Section> forwardSections) {
        line = forward.line;
        from = forward.to;
        to = forward.from;
        reverse = forward;
        rises = false;
        regular = this;
        wrongTrack = false;
        restrictions = List.of();
        int lengthM = forwardSections.get(forwardSections.size() - 1).toM();
        List<Line.Section> mirrored = new ArrayList<>();
        forwardSections.forEach(section -> mirrored.add(0, section.mirrored(lengthM)));
        sections = List.copyOf(mirrored);
        signals =
                forward.signals.stream().map(signal -> signal.mirrored(lengthM)).toList();
    }

    private LineLink(LineLink regular, boolean wrongTrack, List<Restriction> restrictions) {
        this.regular = regular;
        this.wrongTrack = wrongTrack;
        this.restrictions = restrictions;
        line = regular.line;
        from = regular.from;
        to = regular.to;
        sections = regular.sections;
        signals = regular.signals;
        rises = regular.rises;
        reverse = regular.reverse;
    }

    /** The link as it is run during works. Equal variants are one object, and their reverse is the regular link. */
    public LineLink variant(boolean onWrongTrack, List<Restriction> restrictions) {
        return !onWrongTrack && restrictions.isEmpty()
                ? regular
                : regular.variants.computeIfAbsent(
                        List.of(onWrongTrack, restrictions), key -> new LineLink(regular, onWrongTrack, restrictions));
    }

    @Override
    public LineLink regular() {
        return regular;
    }

    @Override
    public boolean isWrongTrack() {
        return wrongTrack;
    }

    public List<Restriction> restrictions() {
        return restrictions;
    }

    public int line() {
        return line;
    }

    @Override
    public String from() {
        return from.point();
    }

    @Override
    public String to() {
        return to.point();
    }

    /** Where this line's own track lies at the point it leaves. */
    public @Nullable Coordinate trackCoordinate() {
        return from.coordinate();
    }

    @Override
    public double freeRunS() {
        return sections.stream()
                .mapToDouble(section -> JourneyLink.freeRunS(section.lengthM(), section.speedKmh()))
                .sum();
    }

    @Override
    public String describe() {
        return "line " + line;
    }

    @Override
    public int lengthM() {
        return sections.get(sections.size() - 1).toM();
    }

    public List<Line.Section> sections() {
        return sections;
    }

    /** Its given block boundaries. Their direction is relative to this link: the rising ones face its trains. */
    public List<Line.Signal> signals() {
        return signals;
    }

    /** Whether it runs towards the line's higher positions. */
    public boolean rises() {
        return rises;
    }

    /** The position on its line of a place on this link. */
    public int positionOnLine(int offsetM) {
        return from.positionM() + (rises ? offsetM : -offsetM);
    }

    /** The side, 0 or 1, by which the source says that it leaves its first point. */
    OptionalInt givenSide() {
        return from.side() == 0 ? OptionalInt.empty() : OptionalInt.of(rises ? from.side() - 1 : 2 - from.side());
    }

    public LineLink reverse() {
        return reverse;
    }

    public boolean isSuburban() {
        return sections.stream().anyMatch(section -> section.use() == Line.Use.SUBURBAN);
    }

    /** Only suburban trains take current from a third rail. */
    @Override
    public boolean suppliesPower(Traffic traffic) {
        return sections.stream()
                .allMatch(s -> s.electrification() == Line.Electrification.OVERHEAD
                        || (s.electrification() == Line.Electrification.THIRD_RAIL && traffic == Traffic.SUBURBAN));
    }

    /** The links of a route that was found on this network. */
    public static List<LineLink> allOf(List<? extends Link> route) {
        return route.stream().map(LineLink.class::cast).toList();
    }

    @Override
    public String toString() {
        return from() + ">" + to() + " on " + line + (wrongTrack ? ", wrong track" : "")
                + (restrictions.isEmpty() ? "" : " " + restrictions);
    }

    /** Whether the source lacks one of its two points on this line, and the import added it. */
    public boolean mended() {
        return from.mended() || to.mended();
    }
}
