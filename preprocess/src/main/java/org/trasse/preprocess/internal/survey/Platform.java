package org.trasse.preprocess.internal.survey;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.infrastructure.Polyline;
import org.trasse.model.infrastructure.TrackGraph;
import org.trasse.model.infrastructure.TrackPlan;

/**
 * The part of one track on which trains stand in a station, or pass it. It has no junction. At an edge of the map it is
 * the last few metres of the track. Compared by identity.
 */
public final class Platform {
    /** A train that stands this near to a signal can wait for it. */
    private static final int SIGNAL_WITHIN_M = 250;

    final String point;
    final TrackPlan.Track track;

    /** The id of its stop position or, if it has none, of its way. */
    final String source;

    /** Its first rail in each direction. These keep their beginning when rails are cut. */
    private final Rail first;

    private final Rail firstBack;

    @Nullable
    Joint division;

    /** A platform in one direction. */
    public record Side(Platform platform, boolean forward) {
        public Side opposite() {
            return new Side(platform, !forward);
        }

        public List<Rail> rails() {
            List<Rail> rails = new ArrayList<>(List.of(forward ? platform.first : platform.firstBack));
            Joint end = (forward ? platform.firstBack : platform.first).from;
            while (rails.get(rails.size() - 1).to != end) {
                rails.add(requireNonNull(rails.get(rails.size() - 1).onward()));
            }
            return rails;
        }

        /** The rail at whose end the head of a train stops. */
        public Rail last() {
            return (forward ? platform.firstBack : platform.first).reverse();
        }

        /** The length of the part beyond the division. */
        public int farPartM() {
            return Rail.lengthM(rails().stream()
                    .dropWhile(rail -> rail.from != platform.division)
                    .toList());
        }

        public boolean hasSignal() {
            int doneM = 0;
            for (Rail rail = last(); rail != null && doneM <= SIGNAL_WITHIN_M; ) {
                if (rail.signal != null) {
                    return true;
                }
                rail = rail.onward();
                doneM += rail == null ? 0 : rail.lengthM();
            }
            return false;
        }
    }

    Platform(String point, TrackPlan.Track track, String source, Rail first, Rail firstBack) {
        this.point = point;
        this.track = track;
        this.source = source;
        this.first = first;
        this.firstBack = firstBack;
        sides().forEach(side -> side.rails().forEach(rail -> rail.platform = this));
    }

    public String point() {
        return point;
    }

    public TrackPlan.Track track() {
        return track;
    }

    public String source() {
        return source;
    }

    public List<Side> sides() {
        return List.of(new Side(this, true), new Side(this, false));
    }

    /** Whether a second train can stand behind a signal in its middle. */
    public boolean isDivided() {
        return division != null;
    }

    public Coordinate middle() {
        return new Polyline(List.of(first.from.node.coordinate(), firstBack.from.node.coordinate())).at(0.5);
    }

    public boolean isSuburban() {
        return first.traits.use() == Line.Use.SUBURBAN;
    }

    /** Whether it is a track of its station, and not just a line that runs past. */
    boolean isStationTrack() {
        return track.platformM() > 0
                || !first.features().name().isEmpty()
                || first.features().usage() == TrackGraph.Usage.SIDING;
    }
}
