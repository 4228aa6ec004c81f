package org.trasse.model.profile;

import java.util.List;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.TrackGraph;

/**
 * The surveyed track of an area, for pictures and exports. Joints and pieces are known by their position in their list. A
 * piece in one direction is a rail: rail 2n is piece n from its first joint to its second, and rail 2n + 1 the way back.
 *
 * @param credit the notice that must go with every copy, or empty
 */
public record TrackMap(String credit, List<Joint> joints, List<Piece> pieces, List<Signal> signals) {
    /** The map of an area whose layout is derived from lines. */
    public static final TrackMap NONE = new TrackMap("", List.of(), List.of(), List.of());

    public TrackMap {
        joints = List.copyOf(joints);
        pieces = List.copyOf(pieces);
        signals = List.copyOf(signals);
    }

    /**
     * A place where pieces meet.
     *
     * @param source its id in the imported file; empty if Trasse has put it there
     * @param block for a switch or a crossing, the name of its block; otherwise empty
     */
    public record Joint(String source, TrackGraph.NodeKind kind, String name, Coordinate coordinate, String block) {}

    /**
     * A piece of one track.
     *
     * @param block the name of the block that it is part of
     * @param point the station at whose platform it lies, or empty
     * @param platform the number of that platform, or empty
     */
    public record Piece(
            String source,
            int from,
            int to,
            double lengthM,
            List<Coordinate> geometry,
            TrackGraph.Usage usage,
            int forwardKmh,
            int backwardKmh,
            String block,
            String point,
            String platform) {
        public Piece {
            geometry = List.copyOf(geometry);
        }
    }

    /** A main signal at the end of a rail. */
    public record Signal(int rail, String name, boolean derived) {}

    public boolean isEmpty() {
        return pieces.isEmpty();
    }

    public Piece pieceOf(int rail) {
        return pieces.get(rail / 2);
    }

    /** The joint at which a rail begins. */
    public int startOf(int rail) {
        return rail % 2 == 0 ? pieceOf(rail).from() : pieceOf(rail).to();
    }

    public int endOf(int rail) {
        return startOf(rail ^ 1);
    }
}
