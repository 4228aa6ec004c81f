package org.trasse.db.profiles;

import static org.trasse.db.schema.Tables.MAP_JOINT;
import static org.trasse.db.schema.Tables.MAP_PIECE;
import static org.trasse.db.schema.Tables.MAP_SIGNAL;
import static org.trasse.db.schema.Tables.PROFILE_SET;

import org.jooq.DSLContext;
import org.trasse.db.jdbc.Columns;
import org.trasse.db.jdbc.Copy;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.TrackGraph;
import org.trasse.model.profile.TrackMap;

/** Saves and loads the {@link TrackMap} of a profile set. */
final class TrackMapTables {
    private TrackMapTables() {}

    static void save(DSLContext sql, int id, TrackMap map) {
        if (map.isEmpty()) {
            return;
        }
        sql.update(PROFILE_SET)
                .set(PROFILE_SET.CREDIT, map.credit())
                .where(PROFILE_SET.PROFILE_SET_ID.eq(id))
                .execute();
        Copy.each(sql, MAP_JOINT, map.joints(), (copy, joint, number) -> {
            Coordinate at = joint.coordinate();
            copy.row(
                    id,
                    number,
                    joint.source(),
                    joint.kind(),
                    joint.name(),
                    at.latitude(),
                    at.longitude(),
                    joint.block());
        });
        Copy.each(sql, MAP_PIECE, map.pieces(), (copy, piece, number) -> {
            copy.row(
                    id,
                    number,
                    piece.source(),
                    piece.from(),
                    piece.to(),
                    piece.lengthM(),
                    Columns.latitudes(piece.geometry()),
                    Columns.longitudes(piece.geometry()),
                    piece.usage(),
                    piece.forwardKmh(),
                    piece.backwardKmh(),
                    piece.block(),
                    piece.point(),
                    piece.platform());
        });
        Copy.each(sql, MAP_SIGNAL, map.signals(), (copy, signal, number) -> {
            copy.row(id, number, signal.rail(), signal.name(), signal.derived());
        });
    }

    static TrackMap load(DSLContext sql, int id) {
        var header = sql.fetchSingle(PROFILE_SET, PROFILE_SET.PROFILE_SET_ID.eq(id));
        if (header.getSupplementsProfileSetId() != null) {
            return load(sql, header.getSupplementsProfileSetId());
        }
        return new TrackMap(
                header.getCredit(),
                sql.selectFrom(MAP_JOINT)
                        .where(MAP_JOINT.PROFILE_SET_ID.eq(id))
                        .orderBy(MAP_JOINT.JOINT_NO)
                        .fetch(row -> new TrackMap.Joint(
                                row.getSource(),
                                Columns.constant(TrackGraph.NodeKind.class, row.getKind()),
                                row.getName(),
                                new Coordinate(row.getLatitude(), row.getLongitude()),
                                row.getBlockName())),
                sql.selectFrom(MAP_PIECE)
                        .where(MAP_PIECE.PROFILE_SET_ID.eq(id))
                        .orderBy(MAP_PIECE.PIECE_NO)
                        .fetch(row -> new TrackMap.Piece(
                                row.getSource(),
                                row.getFromJointNo(),
                                row.getToJointNo(),
                                row.getLengthM(),
                                Columns.corners(row.getLatitudes(), row.getLongitudes()),
                                Columns.constant(TrackGraph.Usage.class, row.getUsage()),
                                row.getForwardKmh(),
                                row.getBackwardKmh(),
                                row.getBlockName(),
                                row.getPointCode(),
                                row.getPlatform())),
                sql.selectFrom(MAP_SIGNAL)
                        .where(MAP_SIGNAL.PROFILE_SET_ID.eq(id))
                        .orderBy(MAP_SIGNAL.SIGNAL_NO)
                        .fetch(row -> new TrackMap.Signal(row.getRailNo(), row.getName(), row.getDerived())));
    }
}
