package org.trasse.model.infrastructure;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A numbered line (Strecke). Positions are true metres along it, free of the jumps in its kilometrage. */
public record Line(int number, String name, List<Location> locations, List<Section> sections) {
    public Line {
        locations = List.copyOf(locations);
        sections = List.copyOf(sections);
    }

    /**
     * Where an operating point lies on the line.
     *
     * @param coordinate of this line's own track at the point, which tells parallel lines apart
     * @param mended whether the source lacks it and the import added it as an end of the line
     */
    public record Location(
            String point, int positionM, @Nullable Coordinate coordinate, boolean mended) {}

    /**
     * A stretch over which nothing changes. There is no track between two sections that do not touch.
     *
     * @param speedAssumed whether the source gives no speed
     */
    public record Section(
            int fromM,
            int toM,
            int speedKmh,
            boolean speedAssumed,
            int tracks,
            Electrification electrification,
            Use use) {
        public int lengthM() {
            return toM - fromM;
        }

        public Section between(int newFromM, int newToM) {
            return new Section(newFromM, newToM, speedKmh, speedAssumed, tracks, electrification, use);
        }
    }

    /** The power supply along a section. */
    public enum Electrification {
        NONE,
        OVERHEAD,
        THIRD_RAIL
    }

    /** The traffic a section is meant for. */
    public enum Use {
        MIXED,
        FREIGHT,
        SUBURBAN
    }
}
