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

/** The track of one line from an operating point to the next, in one direction. Compared by identity. */
public final class Hop {
    private final int line;
    private final Line.Location from;
    private final Line.Location to;
    private final List<Line.Section> sections;
    private final List<Line.Signal> signals;
    private final boolean rises;
    private final Hop reverse;
    private final Hop plain;
    private final boolean wrongTrack;
    private final List<Slow> slows;
    private final Map<List<Object>, Hop> variants = new HashMap<>(0);

    /** A temporary speed restriction, counted from the start of the hop, and the number of the work it belongs to. */
    public record Slow(int work, int fromM, int toM, int speedKmh) {}

    /** Makes the hop in the direction of the line, and its reverse. Sections and signals count from its start. */
    Hop(int line, Line.Location from, Line.Location to, List<Line.Section> sections, List<Line.Signal> signals) {
        this.line = line;
        this.from = from;
        this.to = to;
        this.sections = List.copyOf(sections);
        this.signals = signals;
        rises = true;
        plain = this;
        wrongTrack = false;
        slows = List.of();
        this.reverse = new Hop(this, sections);
    }

    private Hop(Hop forward, List<Line.Section> forwardSections) {
        line = forward.line;
        from = forward.to;
        to = forward.from;
        reverse = forward;
        rises = false;
        plain = this;
        wrongTrack = false;
        slows = List.of();
        int lengthM = forwardSections.get(forwardSections.size() - 1).toM();
        List<Line.Section> mirrored = new ArrayList<>();
        forwardSections.forEach(section -> mirrored.add(0, section.mirrored(lengthM)));
        sections = List.copyOf(mirrored);
        signals = forward.signals.isEmpty()
                ? List.of()
                : forward.signals.stream()
                        .map(signal -> signal.mirrored(lengthM))
                        .toList();
    }

    private Hop(Hop plain, boolean wrongTrack, List<Slow> slows) {
        this.plain = plain;
        this.wrongTrack = wrongTrack;
        this.slows = slows;
        line = plain.line;
        from = plain.from;
        to = plain.to;
        sections = plain.sections;
        signals = plain.signals;
        rises = plain.rises;
        reverse = plain.reverse;
    }

    /** The same hop as it is run during works. Equal variants are one object, and their reverse is the plain one. */
    public Hop variant(boolean onWrongTrack, List<Slow> restrictions) {
        return !onWrongTrack && restrictions.isEmpty()
                ? plain
                : plain.variants.computeIfAbsent(
                        List.of(onWrongTrack, restrictions), key -> new Hop(plain, onWrongTrack, restrictions));
    }

    /** The hop as the network has it. */
    public Hop plain() {
        return plain;
    }

    /** Whether it is run on the track of the other direction. */
    public boolean isWrongTrack() {
        return wrongTrack;
    }

    public List<Slow> slows() {
        return slows;
    }

    public int line() {
        return line;
    }

    public String from() {
        return from.point();
    }

    public String to() {
        return to.point();
    }

    /** Where this line's own track lies at the point it leaves. */
    public @Nullable Coordinate trackCoordinate() {
        return from.coordinate();
    }

    public int lengthM() {
        return sections.get(sections.size() - 1).toM();
    }

    public List<Line.Section> sections() {
        return sections;
    }

    /** Its block boundaries, where they are given. Those that face a train on this hop are the rising ones. */
    public List<Line.Signal> signals() {
        return signals;
    }

    /** Whether it runs towards the line's higher positions. */
    public boolean rises() {
        return rises;
    }

    /** The position on its line of a place on this hop. */
    public int positionOnLine(int offsetM) {
        return from.positionM() + (rises ? offsetM : -offsetM);
    }

    /** The side, 0 or 1, by which the source says that it leaves its first point. */
    OptionalInt givenSide() {
        return from.side() == 0 ? OptionalInt.empty() : OptionalInt.of(rises ? from.side() - 1 : 2 - from.side());
    }

    public Hop reverse() {
        return reverse;
    }

    /** Whether an electric train can run here. Only suburban trains take current from a third rail. */
    public boolean suppliesPower(Traffic traffic) {
        return sections.stream()
                .allMatch(s -> s.electrification() == Line.Electrification.OVERHEAD
                        || (s.electrification() == Line.Electrification.THIRD_RAIL && traffic == Traffic.SUBURBAN));
    }

    public static int lengthM(List<Hop> hops) {
        return hops.stream().mapToInt(hop -> hop.lengthM()).sum();
    }

    /** The point reached after so many hops of a route. */
    public static String pointAt(List<Hop> hops, int index) {
        return index == 0 ? hops.get(0).from() : hops.get(index - 1).to();
    }

    @Override
    public String toString() {
        return from() + ">" + to() + " on " + line + (wrongTrack ? ", wrong track" : "")
                + (slows.isEmpty() ? "" : " " + slows);
    }

    /** Whether the source lacks one of its two points on this line, and the import added it. */
    public boolean mended() {
        return from.mended() || to.mended();
    }
}
