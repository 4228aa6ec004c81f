package org.trasse.model.infrastructure;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A numbered line (Strecke). Positions are true metres along it, free of the jumps in its kilometrage. */
public record Line(int number, String name, List<Location> locations, List<Section> sections, List<Signal> signals) {
    public Line {
        locations = List.copyOf(locations);
        sections = List.copyOf(sections);
        signals = List.copyOf(signals);
    }

    /** A line whose blocks are all to be derived. */
    public Line(int number, String name, List<Location> locations, List<Section> sections) {
        this(number, name, locations, sections, List.of());
    }

    /**
     * Where an operating point lies on the line.
     *
     * @param coordinate of this line's own track at the point, which tells parallel lines apart
     * @param mended whether the source lacks it and the import added it as an end of the line
     * @param side the side of the point, 1 or 2, on which the line's positions rise; 0 if that is to be derived
     */
    public record Location(
            String point, int positionM, @Nullable Coordinate coordinate, boolean mended, int side) {
        public Location(String point, int positionM, @Nullable Coordinate coordinate, boolean mended) {
            this(point, positionM, coordinate, mended, 0);
        }
    }

    /**
     * A part of the line over which nothing changes. There is no track between two sections that do not touch.
     *
     * @param gradientPermille the rise from {@code fromM} to {@code toM}; if it is not known, the track counts as level
     */
    public record Section(
            int fromM,
            int toM,
            int speedKmh,
            SpeedSource speedSource,
            int tracks,
            Electrification electrification,
            Use use,
            @Nullable Double gradientPermille) {
        public int lengthM() {
            return toM - fromM;
        }

        public Section between(int newFromM, int newToM) {
            return new Section(newFromM, newToM, speedKmh, speedSource, tracks, electrification, use, gradientPermille);
        }

        /** As seen from the other end of a part of the line that begins at 0. */
        public Section mirrored(int endM) {
            Double falling = gradientPermille == null ? null : 0 - gradientPermille;
            return new Section(endM - toM, endM - fromM, speedKmh, speedSource, tracks, electrification, use, falling);
        }
    }

    /**
     * A block boundary on the open line.
     *
     * @param derived whether it is Trasse's guess
     */
    public record Signal(int positionM, Direction direction, boolean derived) {
        /** As seen from the other end of a part of the line that begins at 0. */
        public Signal mirrored(int endM) {
            Direction opposite = direction == Direction.RISING ? Direction.FALLING : Direction.RISING;
            return new Signal(endM - positionM, direction == Direction.BOTH ? direction : opposite, derived);
        }
    }

    /** The trains that a signal applies to: those towards higher positions, lower ones, or both. */
    public enum Direction {
        RISING,
        FALLING,
        BOTH
    }

    /** How well a section's speed is known. */
    public enum SpeedSource {
        EXACT,
        /** It is the upper limit of one of DB's speed bands. */
        BAND,
        /** The source gives none. */
        ASSUMED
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
