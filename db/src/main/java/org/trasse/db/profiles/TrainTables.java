package org.trasse.db.profiles;

import static org.trasse.db.profiles.SetRows.row;
import static org.trasse.db.schema.Tables.BOOKED_STOP;
import static org.trasse.db.schema.Tables.LEG;
import static org.trasse.db.schema.Tables.OWN_LEG;
import static org.trasse.db.schema.Tables.TRAIN;
import static org.trasse.db.schema.Tables.TRAIN_TRIP;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jooq.DSLContext;
import org.jooq.Result;
import org.jspecify.annotations.Nullable;
import org.trasse.db.jdbc.Columns;
import org.trasse.db.jdbc.Rows;
import org.trasse.db.schema.tables.records.TrainRecord;
import org.trasse.db.schema.tables.records.TrainTripRecord;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.Pace;
import org.trasse.model.profile.TrainTrip;
import org.trasse.model.timetable.Traffic;

/** Saves and loads the trains of a profile set, with their stops, legs and successors. */
final class TrainTables {
    private TrainTables() {}

    static void saveTrains(DSLContext sql, int id, List<AreaTrain> trains, List<UUID> legHashes, Sharing sharing) {
        var rows = new SetRows(sql, id);
        rows.write(
                TRAIN,
                trains,
                (train, number) -> row(
                        train.name(),
                        train.category(),
                        train.line(),
                        train.traffic(),
                        train.trainType(),
                        train.services(),
                        train.routingOptions(),
                        legHashes.get(number),
                        sharing.train(number),
                        train.partOf()));
    }

    static void saveStopsAndLegs(DSLContext sql, int id, List<AreaTrain> trains, Sharing sharing) {
        var rows = new SetRows(sql, id);
        rows.writeChildren(
                BOOKED_STOP, trains.size(), train -> trains.get(train).stops(), TrainTables::stopRow);
        rows.writeChildren(TRAIN_TRIP, trains.size(), train -> trains.get(train).trips(), TrainTables::tripRow);
        // The view of all legs gives a second part those of its train.
        IntFunction<List<LegOption>> ownLegs =
                train -> sharing.train(train) == null && !trains.get(train).isSecondPart()
                        ? trains.get(train).legs()
                        : List.of();
        rows.writeChildren(OWN_LEG, trains.size(), ownLegs, TrainTables::legRow);
    }

    private static List<@Nullable Object> stopRow(BookedStop stop) {
        return row(
                stop.point(),
                stop.calls(),
                stop.track(),
                stop.trackPublished(),
                stop.arrival(),
                stop.arrivalPublished(),
                stop.departure(),
                stop.departurePublished());
    }

    private static List<@Nullable Object> tripRow(TrainTrip trip) {
        return row(
                trip.id(),
                trip.name(),
                trip.firstStop(),
                trip.positions().stream().map(TrainTrip.Position::nextCall).toList(),
                trip.positions().stream().map(TrainTrip.Position::lastCall).toList());
    }

    private static TrainTrip trip(TrainTripRecord row) {
        List<TrainTrip.Position> positions = IntStream.range(0, row.getNextCallNos().length)
                .mapToObj(stop -> new TrainTrip.Position(row.getNextCallNos()[stop], row.getLastCallNos()[stop]))
                .toList();
        return new TrainTrip(row.getTripId(), row.getName(), row.getFirstStopSeq(), positions);
    }

    private static List<@Nullable Object> legRow(LegOption leg) {
        return row(
                leg.profile(),
                leg.section(),
                leg.detour(),
                leg.pace(),
                leg.leavesStop(),
                leg.reachesStop(),
                Rows.array(leg.next()),
                leg.wrongTrack(),
                leg.skippedStops());
    }

    static Result<TrainRecord> trainRows(DSLContext sql, int id, Integer[] numbers) {
        return sql.fetch(TRAIN, TRAIN.PROFILE_SET_ID.eq(id), Rows.among(TRAIN.TRAIN_NO, List.of(numbers)))
                .sortAsc(TRAIN.TRAIN_NO);
    }

    static List<AreaTrain> load(DSLContext sql, int id, List<Integer> trainNumbers) {
        return load(sql, id, trainNumbers, legs(sql, id, trainNumbers));
    }

    /** With the given legs, by the number of the train. */
    static List<AreaTrain> load(
            DSLContext sql, int id, List<Integer> trainNumbers, Map<Integer, List<LegOption>> legs) {
        Integer[] numbers = trainNumbers.toArray(Integer[]::new);
        Map<Integer, List<BookedStop>> stops = sql.selectFrom(BOOKED_STOP)
                .where(BOOKED_STOP.PROFILE_SET_ID.eq(id), Rows.among(BOOKED_STOP.TRAIN_NO, List.of(numbers)))
                .orderBy(BOOKED_STOP.TRAIN_NO, BOOKED_STOP.SEQ)
                .fetchGroups(
                        BOOKED_STOP.TRAIN_NO,
                        row -> new BookedStop(
                                row.getPointCode(),
                                row.getCalls(),
                                row.getTrack(),
                                row.getTrackPublished(),
                                row.getArrivalS(),
                                row.getArrivalPublished(),
                                row.getDepartureS(),
                                row.getDeparturePublished()));
        Map<Integer, List<TrainTrip>> trips = sql.selectFrom(TRAIN_TRIP)
                .where(TRAIN_TRIP.PROFILE_SET_ID.eq(id), Rows.among(TRAIN_TRIP.TRAIN_NO, List.of(numbers)))
                .orderBy(TRAIN_TRIP.TRAIN_NO, TRAIN_TRIP.SEQ)
                .fetchGroups(TRAIN_TRIP.TRAIN_NO, TrainTables::trip);
        return trainRows(sql, id, numbers)
                .map(row -> new AreaTrain(
                        row.getName(),
                        row.getCategory(),
                        row.getLine(),
                        Columns.constant(Traffic.class, row.getTraffic()),
                        row.getTrainType(),
                        List.of(row.getServices()),
                        trips.getOrDefault(row.getTrainNo(), List.of()),
                        row.getRoutingOptions().toBigIntegerExact(),
                        stops.getOrDefault(row.getTrainNo(), List.of()),
                        legs.getOrDefault(row.getTrainNo(), List.of()),
                        row.getPartOf()));
    }

    private static Map<Integer, List<LegOption>> legs(DSLContext sql, int id, List<Integer> trainNumbers) {
        return Rows.grouped(
                sql.select(
                                LEG.TRAIN_NO,
                                LEG.PROFILE_NO,
                                LEG.SECTION_NO,
                                LEG.DETOUR,
                                LEG.PACE,
                                LEG.LEAVES_STOP,
                                LEG.REACHES_STOP,
                                LEG.NEXT_LEG_NOS,
                                LEG.WRONG_TRACK,
                                LEG.SKIPPED_STOPS)
                        .from(LEG)
                        .where(LEG.PROFILE_SET_ID.eq(id), Rows.among(LEG.TRAIN_NO, trainNumbers))
                        .orderBy(LEG.TRAIN_NO, LEG.LEG_NO),
                row -> new LegOption(
                        row.getInt(2),
                        row.getInt(3),
                        row.getInt(10),
                        row.getBoolean(4),
                        row.getBoolean(9),
                        Columns.constant(Pace.class, row.getString(5)),
                        row.getBoolean(6),
                        row.getBoolean(7),
                        Rows.integers(row.getString(8))));
    }
}
