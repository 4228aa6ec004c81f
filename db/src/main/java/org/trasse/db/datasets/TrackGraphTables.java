package org.trasse.db.datasets;

import static org.trasse.db.schema.Tables.TRACK;
import static org.trasse.db.schema.Tables.TRACK_GRAPH;
import static org.trasse.db.schema.Tables.TRACK_MOVE;
import static org.trasse.db.schema.Tables.TRACK_NODE;
import static org.trasse.db.schema.Tables.TRACK_ROUTE;
import static org.trasse.db.schema.Tables.TRACK_SIGNAL;
import static org.trasse.db.schema.Tables.TRACK_STOP;

import java.util.List;
import java.util.stream.Stream;
import org.jooq.DSLContext;
import org.trasse.db.jdbc.Columns;
import org.trasse.db.jdbc.Copy;
import org.trasse.db.schema.tables.records.TrackRecord;
import org.trasse.db.schema.tables.records.TrackStopRecord;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.infrastructure.TrackGraph;

/** Saves and loads surveyed track. */
final class TrackGraphTables {
    private TrackGraphTables() {}

    static void save(DSLContext sql, int id, TrackGraph graph) {
        if (graph.isEmpty()) {
            return;
        }
        sql.insertInto(TRACK_GRAPH).values(id, graph.credit()).execute();
        Copy.each(sql, TRACK_NODE, graph.nodes(), (copy, node, number) -> {
            Coordinate at = node.coordinate();
            copy.row(
                    id, number, node.source(), node.kind(), node.name(), at.latitude(), at.longitude(), node.derived());
        });
        Copy.each(sql, TRACK, graph.tracks(), (copy, track, number) -> {
            TrackGraph.Features all = track.features();
            copy.row(
                    id,
                    number,
                    track.source(),
                    track.sourceFromM(),
                    track.from(),
                    track.to(),
                    track.lengthM(),
                    Columns.latitudes(track.geometry()),
                    Columns.longitudes(track.geometry()),
                    all.line(),
                    all.name(),
                    all.usage(),
                    all.freightOnly(),
                    all.usualDirection(),
                    Columns.unlessZero(all.forwardKmh()),
                    Columns.unlessZero(all.backwardKmh()),
                    all.electrification(),
                    Columns.unlessZero(all.volts()),
                    all.gradientPermille());
        });
        Copy.each(sql, TRACK_MOVE, graph.moves(), (copy, move, number) -> {
            Integer speedKmh = Columns.unlessZero(move.speedKmh());
            copy.row(id, number, move.node(), move.oneTrack(), move.otherTrack(), move.diverging(), speedKmh);
        });
        Copy.each(sql, TRACK_SIGNAL, graph.signals(), (copy, signal, number) -> {
            copy.row(id, number, signal.source(), signal.name(), signal.kind(), signal.node(), signal.approachTrack());
        });
        Stream<TrackGraph.StoppingPlace> beside =
                graph.stations().stream().map(station -> new TrackGraph.StoppingPlace(station, -1, "", 0));
        Copy.each(
                sql,
                TRACK_STOP,
                Stream.concat(graph.stoppingPlaces().stream(), beside).toList(),
                (copy, stop, number) -> {
                    TrackGraph.Station station = stop.station();
                    copy.row(
                            id,
                            number,
                            station.source(),
                            station.name(),
                            station.code(),
                            station.number(),
                            station.coordinate().latitude(),
                            station.coordinate().longitude(),
                            stop.node() < 0 ? null : stop.node(),
                            stop.track(),
                            Columns.unlessZero(stop.platformM()));
                });
        Copy.each(sql, TRACK_ROUTE, graph.routes(), (copy, route, number) -> {
            copy.row(id, number, route.source(), route.startNode(), route.tracks());
        });
    }

    static TrackGraph load(DSLContext sql, int id) {
        String credit =
                sql.selectFrom(TRACK_GRAPH).where(TRACK_GRAPH.DATASET_ID.eq(id)).fetchOne(TRACK_GRAPH.CREDIT);
        if (credit == null) {
            return TrackGraph.NONE;
        }
        List<TrackStopRecord> stops =
                sql.fetch(TRACK_STOP, TRACK_STOP.DATASET_ID.eq(id)).sortAsc(TRACK_STOP.STOP_NO);
        return new TrackGraph(
                credit,
                sql.selectFrom(TRACK_NODE)
                        .where(TRACK_NODE.DATASET_ID.eq(id))
                        .orderBy(TRACK_NODE.NODE_NO)
                        .fetch(row -> new TrackGraph.Node(
                                row.getSource(),
                                Columns.constant(TrackGraph.NodeKind.class, row.getKind()),
                                row.getName(),
                                new Coordinate(row.getLatitude(), row.getLongitude()),
                                row.getDerived())),
                sql.selectFrom(TRACK)
                        .where(TRACK.DATASET_ID.eq(id))
                        .orderBy(TRACK.TRACK_NO)
                        .fetch(TrackGraphTables::track),
                sql.selectFrom(TRACK_MOVE)
                        .where(TRACK_MOVE.DATASET_ID.eq(id))
                        .orderBy(TRACK_MOVE.MOVE_NO)
                        .fetch(row -> new TrackGraph.Move(
                                row.getNodeNo(),
                                row.getOneTrackNo(),
                                row.getOtherTrackNo(),
                                row.getDiverging(),
                                Columns.orZero(row.getSpeedKmh()))),
                sql.selectFrom(TRACK_SIGNAL)
                        .where(TRACK_SIGNAL.DATASET_ID.eq(id))
                        .orderBy(TRACK_SIGNAL.SIGNAL_NO)
                        .fetch(row -> new TrackGraph.Signal(
                                row.getSource(),
                                row.getName(),
                                Columns.constant(TrackGraph.SignalKind.class, row.getKind()),
                                row.getNodeNo(),
                                row.getApproachTrackNo())),
                stops.stream()
                        .filter(row -> row.getNodeNo() != null)
                        .map(row -> new TrackGraph.StoppingPlace(
                                station(row), row.getNodeNo(), row.getPlatform(), Columns.orZero(row.getPlatformM())))
                        .toList(),
                stops.stream()
                        .filter(row -> row.getNodeNo() == null)
                        .map(TrackGraphTables::station)
                        .toList(),
                sql.selectFrom(TRACK_ROUTE)
                        .where(TRACK_ROUTE.DATASET_ID.eq(id))
                        .orderBy(TRACK_ROUTE.ROUTE_NO)
                        .fetch(row -> new TrackGraph.Route(
                                row.getSource(), row.getStartNodeNo(), List.of(row.getTrackNos()))));
    }

    private static TrackGraph.Track track(TrackRecord row) {
        String power = row.getElectrification();
        var features = new TrackGraph.Features(
                row.getLine(),
                row.getName(),
                Columns.constant(TrackGraph.Usage.class, row.getUsage()),
                row.getFreightOnly(),
                Columns.constant(TrackGraph.Direction.class, row.getUsualDirection()),
                Columns.orZero(row.getForwardKmh()),
                Columns.orZero(row.getBackwardKmh()),
                power == null ? null : Columns.constant(Line.Electrification.class, power),
                Columns.orZero(row.getVoltageV()),
                row.getGradientPermille());
        return new TrackGraph.Track(
                row.getSource(),
                row.getSourceFromM(),
                row.getFromNodeNo(),
                row.getToNodeNo(),
                row.getLengthM(),
                Columns.corners(row.getLatitudes(), row.getLongitudes()),
                features);
    }

    private static TrackGraph.Station station(TrackStopRecord row) {
        return new TrackGraph.Station(
                row.getSource(),
                row.getStation(),
                row.getCode(),
                row.getUicNo(),
                new Coordinate(row.getLatitude(), row.getLongitude()));
    }
}
