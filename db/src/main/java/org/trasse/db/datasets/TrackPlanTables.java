package org.trasse.db.datasets;

import static org.trasse.db.schema.Tables.STATION_ROUTE;
import static org.trasse.db.schema.Tables.STATION_TRACK;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jooq.DSLContext;
import org.trasse.db.jdbc.Columns;
import org.trasse.db.jdbc.Copy;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.infrastructure.TrackPlan;

/** Saves and loads the {@link TrackPlan}s of a network. */
final class TrackPlanTables {
    private TrackPlanTables() {}

    static void save(DSLContext sql, int id, List<OperatingPoint> points) {
        Copy.each(sql, STATION_TRACK, points, (copy, point, at) -> {
            Copy.numbered(
                    point.plan().tracks(),
                    (track, seq) -> copy.row(
                            id,
                            point.code(),
                            seq,
                            track.name(),
                            track.platformM(),
                            Columns.unlessZero(track.lengthM()),
                            track.derived()));
        });
        Copy.each(sql, STATION_ROUTE, points, (copy, point, at) -> {
            Copy.numbered(
                    point.plan().routes(),
                    (route, seq) -> copy.row(
                            id,
                            point.code(),
                            seq,
                            route.line(),
                            route.towards(),
                            route.direction(),
                            route.track(),
                            Columns.unlessZero(route.speedKmh()),
                            route.crossings()));
        });
    }

    /** By the code of each point that has one. */
    static Map<String, TrackPlan> load(DSLContext sql, int id) {
        Map<String, List<TrackPlan.Route>> routes = sql.selectFrom(STATION_ROUTE)
                .where(STATION_ROUTE.DATASET_ID.eq(id))
                .orderBy(STATION_ROUTE.SEQ)
                .fetchGroups(
                        STATION_ROUTE.POINT_CODE,
                        row -> new TrackPlan.Route(
                                row.getLineNo(),
                                row.getTowards(),
                                Columns.constant(TrackPlan.Direction.class, row.getDirection()),
                                row.getTrack(),
                                Columns.orZero(row.getSpeedKmh()),
                                List.of(row.getCrossings())));
        Map<String, TrackPlan> plans = new HashMap<>();
        sql.selectFrom(STATION_TRACK)
                .where(STATION_TRACK.DATASET_ID.eq(id))
                .orderBy(STATION_TRACK.SEQ)
                .fetchGroups(
                        STATION_TRACK.POINT_CODE,
                        row -> new TrackPlan.Track(
                                row.getTrack(), row.getPlatformM(), Columns.orZero(row.getLengthM()), row.getDerived()))
                .forEach((point, tracks) ->
                        plans.put(point, new TrackPlan(tracks, routes.getOrDefault(point, List.of()))));
        return plans;
    }
}
