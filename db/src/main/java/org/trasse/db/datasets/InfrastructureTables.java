package org.trasse.db.datasets;

import static org.trasse.db.schema.Tables.LINE;
import static org.trasse.db.schema.Tables.LINE_POINT;
import static org.trasse.db.schema.Tables.LINE_SECTION;
import static org.trasse.db.schema.Tables.OPERATING_POINT;
import static org.trasse.db.schema.Tables.PASSENGER_STOP;
import static org.trasse.db.schema.Tables.PLATFORM;
import static org.trasse.db.schema.Tables.SIGNAL;

import java.util.List;
import java.util.Map;
import org.jooq.DSLContext;
import org.trasse.db.jdbc.Columns;
import org.trasse.db.jdbc.Copy;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.infrastructure.PassengerStop;
import org.trasse.model.infrastructure.TrackPlan;

/** Saves and loads an {@link Infrastructure}. */
final class InfrastructureTables {
    private InfrastructureTables() {}

    static void save(DSLContext sql, int id, Infrastructure infrastructure) {
        List<OperatingPoint> points = infrastructure.points();
        List<Line> lines = infrastructure.lines();
        Copy.each(sql, OPERATING_POINT, points, (copy, p, seq) -> {
            copy.row(
                    id,
                    p.code(),
                    p.name(),
                    p.kind(),
                    Columns.latitude(p.coordinate()),
                    Columns.longitude(p.coordinate()));
        });
        Copy.each(sql, PLATFORM, points, (copy, p, seq) -> {
            p.platforms().forEach(edge -> copy.row(id, p.code(), edge.track(), edge.lengthM()));
        });
        Copy.each(sql, LINE, lines, (copy, line, seq) -> {
            copy.row(id, line.number(), line.name());
        });
        Copy.each(sql, LINE_POINT, lines, (copy, line, position) -> {
            Copy.numbered(
                    line.locations(),
                    (at, seq) -> copy.row(
                            id,
                            line.number(),
                            seq,
                            at.point(),
                            at.positionM(),
                            Columns.latitude(at.coordinate()),
                            Columns.longitude(at.coordinate()),
                            at.mended(),
                            Columns.unlessZero(at.side())));
        });
        Copy.each(sql, SIGNAL, lines, (copy, line, at) -> {
            Copy.numbered(
                    line.signals(),
                    (signal, seq) ->
                            copy.row(id, line.number(), seq, signal.positionM(), signal.direction(), signal.derived()));
        });
        TrackPlanTables.save(sql, id, points);
        TrackGraphTables.save(sql, id, infrastructure.track());
        Copy.each(sql, LINE_SECTION, lines, (copy, line, seq) -> {
            line.sections()
                    .forEach(s -> copy.row(
                            id,
                            line.number(),
                            s.fromM(),
                            s.toM(),
                            s.speedKmh(),
                            s.speedSource() == Line.SpeedSource.ASSUMED,
                            s.tracks(),
                            s.electrification(),
                            s.use(),
                            s.speedSource() == Line.SpeedSource.EXACT,
                            s.gradientPermille()));
        });
        Copy.each(sql, PASSENGER_STOP, infrastructure.stops(), (copy, s, seq) -> {
            copy.row(
                    id,
                    s.eva(),
                    s.name(),
                    s.ifopt(),
                    s.points(),
                    Columns.latitude(s.coordinate()),
                    Columns.longitude(s.coordinate()));
        });
    }

    /** Sorts texts in Java, so that the result does not depend on the server's collation. */
    static Infrastructure load(DSLContext sql, int id) {
        Map<String, List<OperatingPoint.Platform>> platforms = sql.selectFrom(PLATFORM)
                .where(PLATFORM.DATASET_ID.eq(id))
                .fetch()
                .sortAsc(PLATFORM.TRACK)
                .intoGroups(PLATFORM.POINT_CODE, row -> new OperatingPoint.Platform(row.getTrack(), row.getLengthM()));
        Map<String, TrackPlan> plans = TrackPlanTables.load(sql, id);
        List<OperatingPoint> points = sql.selectFrom(OPERATING_POINT)
                .where(OPERATING_POINT.DATASET_ID.eq(id))
                .fetch()
                .sortAsc(OPERATING_POINT.POINT_CODE)
                .map(row -> new OperatingPoint(
                        row.getPointCode(),
                        row.getName(),
                        Columns.constant(OperatingPoint.Kind.class, row.getKind()),
                        Columns.coordinate(row.getLatitude(), row.getLongitude()),
                        platforms.getOrDefault(row.getPointCode(), List.of()),
                        plans.getOrDefault(row.getPointCode(), TrackPlan.NONE)));
        List<PassengerStop> stops = sql.selectFrom(PASSENGER_STOP)
                .where(PASSENGER_STOP.DATASET_ID.eq(id))
                .orderBy(PASSENGER_STOP.EVA_NO)
                .fetch(row -> new PassengerStop(
                        row.getEvaNo(),
                        row.getName(),
                        row.getIfopt(),
                        List.of(row.getPointCodes()),
                        Columns.coordinate(row.getLatitude(), row.getLongitude())));
        return new Infrastructure(points, lines(sql, id), stops, TrackGraphTables.load(sql, id));
    }

    private static List<Line> lines(DSLContext sql, int id) {
        Map<Integer, List<Line.Location>> locations = sql.selectFrom(LINE_POINT)
                .where(LINE_POINT.DATASET_ID.eq(id))
                .orderBy(LINE_POINT.SEQ)
                .fetchGroups(
                        LINE_POINT.LINE_NO,
                        row -> new Line.Location(
                                row.getPointCode(),
                                row.getPositionM(),
                                Columns.coordinate(row.getLatitude(), row.getLongitude()),
                                row.getMended(),
                                Columns.orZero(row.getSide())));
        Map<Integer, List<Line.Signal>> signals = sql.selectFrom(SIGNAL)
                .where(SIGNAL.DATASET_ID.eq(id))
                .orderBy(SIGNAL.SEQ)
                .fetchGroups(
                        SIGNAL.LINE_NO,
                        row -> new Line.Signal(
                                row.getPositionM(),
                                Columns.constant(Line.Direction.class, row.getDirection()),
                                row.getDerived()));
        Map<Integer, List<Line.Section>> sections = sql.selectFrom(LINE_SECTION)
                .where(LINE_SECTION.DATASET_ID.eq(id))
                .orderBy(LINE_SECTION.FROM_M)
                .fetchGroups(
                        LINE_SECTION.LINE_NO,
                        row -> new Line.Section(
                                row.getFromM(),
                                row.getToM(),
                                row.getSpeedKmh(),
                                row.getSpeedExact()
                                        ? Line.SpeedSource.EXACT
                                        : row.getSpeedAssumed() ? Line.SpeedSource.ASSUMED : Line.SpeedSource.BAND,
                                row.getTracks(),
                                Columns.constant(Line.Electrification.class, row.getElectrification()),
                                Columns.constant(Line.Use.class, row.getTraffic()),
                                row.getGradientPermille()));
        return sql.selectFrom(LINE)
                .where(LINE.DATASET_ID.eq(id))
                .orderBy(LINE.LINE_NO)
                .fetch(row -> new Line(
                        row.getLineNo(),
                        row.getName(),
                        locations.getOrDefault(row.getLineNo(), List.of()),
                        sections.getOrDefault(row.getLineNo(), List.of()),
                        signals.getOrDefault(row.getLineNo(), List.of())));
    }
}
