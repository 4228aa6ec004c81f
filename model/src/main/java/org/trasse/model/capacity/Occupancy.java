package org.trasse.model.capacity;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.timetable.Traffic;

/**
 * How much of a time window the timetable takes up on one part of the railway.
 *
 * @param points a station's code, or for a line those along it from one end to the other
 * @param name tells the parts of a station apart, and is otherwise empty
 * @param bothWays whether it is a line whose two directions use the same blocks
 * @param compressions the one that decides, and after it any that are independent of it, such as those of other tracks
 */
public record Occupancy(
        Kind kind, List<String> points, String name, boolean bothWays, int windowS, List<Compression> compressions) {
    /** A window of up to this length counts as the peak, and a longer one as the day. */
    private static final int LONGEST_PEAK_S = 4 * 3600;

    /** What UIC leaflet 406 evaluates on its own. */
    public enum Kind {
        LINE,
        /** A throat or a junction, which the leaflet calls a switch area. */
        THROAT,
        /** The tracks of a station. Each stands alone, so the busiest counts. */
        TRACKS;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The two ends of what the leaflet recommends, as shares of the window. For a line they are those for a day and for the peak. */
    public record Limits(double lower, double upper) {}

    public String from() {
        return points.get(0);
    }

    public String to() {
        return points.get(points.size() - 1);
    }

    public Compression decisive() {
        return compressions.get(0);
    }

    public double share() {
        return (double) decisive().occupiedS() / windowS;
    }

    public int trains() {
        return decisive().passages().size();
    }

    /** The block on which the chain touches most often. */
    public int criticalBlock() {
        List<Integer> blocks =
                decisive().chain().stream().map(Compression.Touch::block).toList();
        return Collections.max(blocks, Comparator.comparingInt(block -> Collections.frequency(blocks, block)));
    }

    public Limits limits() {
        boolean suburban = decisive().passages().stream()
                .allMatch(passage -> passage.train().traffic() == Traffic.SUBURBAN);
        return switch (kind) {
            case LINE -> suburban ? new Limits(0.70, 0.85) : new Limits(0.60, 0.75);
            case THROAT -> new Limits(0.60, 0.80);
            case TRACKS -> new Limits(0.40, 0.50);
        };
    }

    /** The one of its limits that holds for this window. */
    public double limit() {
        return kind == Kind.LINE && windowS > LONGEST_PEAK_S ? limits().lower() : limits().upper();
    }

    public String describe(ProfileSet set) {
        return kind == Kind.LINE
                ? set.nameOf(from()) + " to " + set.nameOf(to()) + (bothWays ? " and back" : "")
                : set.nameOf(from()) + ", " + name;
    }
}
