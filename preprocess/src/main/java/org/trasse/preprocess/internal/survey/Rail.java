package org.trasse.preprocess.internal.survey;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.infrastructure.Polyline;
import org.trasse.model.infrastructure.TrackGraph;
import org.trasse.model.profile.Block;
import org.trasse.model.timetable.Traffic;

/** A piece of one track in one direction, in whole metres. Compared by identity. */
public final class Rail {
    final TrackGraph.Track track;
    final boolean forward;
    final Joint from;
    final Traits traits;

    /** Its ends on the way or section of the source, in running order. */
    final int fromM;

    int toM;
    Joint to;
    List<Turn> next = new ArrayList<>(2);
    boolean againstUsualDirection;
    boolean hasDistantSignal;

    @Nullable
    Signal signal;

    @Nullable
    Platform platform;

    @Nullable
    Block block;

    private @Nullable Rail reverse;

    /**
     * A move from the end of one rail to the next.
     *
     * @param speedKmh 0 if only the limits of the two rails hold
     */
    public record Turn(Rail onto, boolean diverging, int speedKmh) {}

    /** A main signal at the end of a rail. */
    public record Signal(String name, TrackGraph.SignalKind kind, boolean derived) {}

    /** What trains need to know of a rail, with the gaps of the map filled. */
    public record Traits(int speedKmh, Line.SpeedSource speedSource, Line.Electrification power, Line.Use use) {}

    Rail(TrackGraph.Track track, boolean forward, Joint from, Joint to, int fromM, int toM, Traits traits) {
        this.track = track;
        this.forward = forward;
        this.from = from;
        this.to = to;
        this.fromM = fromM;
        this.toM = toM;
        this.traits = traits;
        againstUsualDirection = track.features().usualDirection()
                == (forward ? TrackGraph.Direction.BACKWARD : TrackGraph.Direction.FORWARD);
        from.leaving.add(this);
    }

    public static int lengthM(List<Rail> rails) {
        return rails.stream().mapToInt(rail -> rail.lengthM()).sum();
    }

    /** The same pieces, run the other way. */
    public static List<Rail> reversed(List<Rail> rails) {
        return IntStream.range(0, rails.size())
                .mapToObj(i -> rails.get(rails.size() - 1 - i).reverse())
                .toList();
    }

    public int lengthM() {
        return Math.abs(toM - fromM);
    }

    public Joint from() {
        return from;
    }

    public Joint to() {
        return to;
    }

    public Rail reverse() {
        return requireNonNull(reverse);
    }

    public List<Turn> next() {
        return next;
    }

    public Traits traits() {
        return traits;
    }

    public Block block() {
        return requireNonNull(block);
    }

    public @Nullable Signal signal() {
        return signal;
    }

    public @Nullable Platform platform() {
        return platform;
    }

    /** Whether a signal at its end announces the next main signal, and does nothing else. */
    public boolean hasDistantSignal() {
        return hasDistantSignal;
    }

    public boolean isAgainstUsualDirection() {
        return againstUsualDirection;
    }

    /** The track of the graph that it is a part of. */
    public TrackGraph.Track track() {
        return track;
    }

    /** Whether it runs the way in which its track is drawn. */
    public boolean isForward() {
        return forward;
    }

    /** How far along its track a place lies that is so many metres into the rail. */
    public double onTrackM(int offsetM) {
        return shareOf(forward ? fromM + offsetM : fromM - offsetM) * track.lengthM();
    }

    /** The id of its way or track section in the imported file. */
    public String source() {
        return track.source();
    }

    public TrackGraph.Features features() {
        return track.features();
    }

    public boolean isYard() {
        return features().usage() == TrackGraph.Usage.YARD;
    }

    /** Only suburban trains take current from a third rail. */
    public boolean suppliesPower(Traffic traffic) {
        return traits.power() == Line.Electrification.OVERHEAD
                || (traits.power() == Line.Electrification.THIRD_RAIL && traffic == Traffic.SUBURBAN);
    }

    /** The rise in its direction; 0 if it is not known. */
    public double gradientPermille() {
        return (forward ? 1 : -1) * Objects.requireNonNullElse(features().gradientPermille(), 0.0);
    }

    /** Its corners in running order. */
    public List<Coordinate> geometry() {
        List<Coordinate> corners = new ArrayList<>(
                new Polyline(track.geometry()).part(shareOf(Math.min(fromM, toM)), shareOf(Math.max(fromM, toM))));
        if (!forward) {
            Collections.reverse(corners);
        }
        return corners;
    }

    public double bearing() {
        List<Coordinate> corners = geometry();
        return corners.get(0).bearingTo(corners.get(corners.size() - 1));
    }

    /** The rail that follows on plain track. There is none at a junction or an end. */
    public @Nullable Rail onward() {
        return to.isJunction() || (isYard() && to.leaving.size() > 2)
                ? null
                : next.stream()
                        .map(Turn::onto)
                        .filter(rail -> to.leaving.size() == 2 || !rail.isYard())
                        .findFirst()
                        .orElse(null);
    }

    /** The rail that follows if the train goes straight on. */
    public @Nullable Rail straightOn() {
        return next.stream()
                .min(Comparator.comparing(Turn::diverging))
                .map(Turn::onto)
                .orElse(null);
    }

    /** This rail and those that follow it on plain track, for at least a distance if they reach so far. */
    List<Rail> plainAhead(int distanceM) {
        List<Rail> rails = new ArrayList<>();
        int doneM = 0;
        for (Rail rail = this;
                rail != null && doneM < distanceM && (rails.isEmpty() || rail != this);
                rail = rail.onward()) {
            rails.add(rail);
            doneM += rail.lengthM();
        }
        return rails;
    }

    void pairWith(Rail other) {
        reverse = other;
        other.reverse = this;
    }

    /** Ends it sooner, at a new joint, and returns the rail that takes over the rest with its signals. */
    Rail shorten(int lengthM, Joint at) {
        int cutM = forward ? fromM + lengthM : fromM - lengthM;
        var rest = new Rail(track, forward, at, to, cutM, toM, traits);
        rest.next = next;
        rest.signal = signal;
        rest.hasDistantSignal = hasDistantSignal;
        rest.againstUsualDirection = againstUsualDirection;
        rest.platform = platform;
        next = List.of(new Turn(rest, false, 0));
        signal = null;
        hasDistantSignal = false;
        toM = cutM;
        to = at;
        return rest;
    }

    private double shareOf(int positionM) {
        long beginM = Math.round(track.sourceFromM());
        long wholeM = Math.round(track.sourceFromM() + track.lengthM()) - beginM;
        return wholeM == 0 ? 0 : (double) (positionM - beginM) / wholeM;
    }
}
