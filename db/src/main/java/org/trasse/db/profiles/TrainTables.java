package org.trasse.db.profiles;

import static org.trasse.db.schema.Tables.BOOKED_STOP;
import static org.trasse.db.schema.Tables.LEG;
import static org.trasse.db.schema.Tables.OWN_LEG;
import static org.trasse.db.schema.Tables.TRAIN;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.trasse.db.jdbc.Columns;
import org.trasse.db.jdbc.Copy;
import org.trasse.db.jdbc.Rows;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.Pace;
import org.trasse.model.timetable.Traffic;

/** Saves and loads the trains of a profile set, with their stops, legs and successors. */
final class TrainTables {
    private TrainTables() {}

    static void saveTrains(DSLContext sql, int id, List<AreaTrain> trains, List<UUID> legHashes, Sharing sharing) {
        Copy.into(
                sql,
                TRAIN,
                copy -> Copy.numbered(
                        trains,
                        (t, number) -> copy.row(
                                id,
                                number,
                                t.name(),
                                t.category(),
                                t.line(),
                                t.traffic(),
                                t.trainType(),
                                t.services(),
                                t.routingOptions(),
                                legHashes.get(number),
                                sharing.train(number))));
    }

    static void saveStopsAndLegs(DSLContext sql, int id, List<AreaTrain> trains, Sharing sharing) {
        Copy.into(
                sql,
                BOOKED_STOP,
                copy -> Copy.numbered(
                        trains,
                        (train, number) -> Copy.numbered(
                                train.stops(),
                                (s, seq) -> copy.row(
                                        id,
                                        number,
                                        seq,
                                        s.point(),
                                        s.calls(),
                                        s.track(),
                                        s.trackPublished(),
                                        s.arrival(),
                                        s.arrivalPublished(),
                                        s.departure(),
                                        s.departurePublished()))));
        Copy.into(
                sql,
                OWN_LEG,
                copy -> Copy.numbered(
                        trains,
                        (train, number) -> Copy.numbered(
                                sharing.train(number) == null ? train.legs() : List.<LegOption>of(),
                                (leg, legNumber) -> copy.row(
                                        id,
                                        number,
                                        legNumber,
                                        leg.profile(),
                                        leg.section(),
                                        leg.detour(),
                                        leg.pace(),
                                        leg.leavesStop(),
                                        leg.reachesStop(),
                                        Rows.array(leg.next()),
                                        leg.wrongTrack()))));
    }

    static List<AreaTrain> load(DSLContext sql, int id, List<Integer> trainNumbers) {
        Integer[] numbers = trainNumbers.toArray(Integer[]::new);
        Map<Integer, List<BookedStop>> stops = sql.selectFrom(BOOKED_STOP)
                .where(BOOKED_STOP.PROFILE_SET_ID.eq(id), BOOKED_STOP.TRAIN_NO.eq(DSL.any(numbers)))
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
        Map<Integer, List<LegOption>> legs = Rows.grouped(
                sql.select(
                                LEG.TRAIN_NO,
                                LEG.PROFILE_NO,
                                LEG.SECTION_NO,
                                LEG.DETOUR,
                                LEG.PACE,
                                LEG.LEAVES_STOP,
                                LEG.REACHES_STOP,
                                LEG.NEXT_LEG_NOS,
                                LEG.WRONG_TRACK)
                        .from(LEG)
                        .where(LEG.PROFILE_SET_ID.eq(id), LEG.TRAIN_NO.eq(DSL.any(numbers)))
                        .orderBy(LEG.TRAIN_NO, LEG.LEG_NO),
                row -> new LegOption(
                        row.getInt(2),
                        row.getInt(3),
                        row.getBoolean(4),
                        row.getBoolean(9),
                        Columns.constant(Pace.class, row.getString(5)),
                        row.getBoolean(6),
                        row.getBoolean(7),
                        Rows.integers(row.getString(8))));
        return sql.selectFrom(TRAIN)
                .where(TRAIN.PROFILE_SET_ID.eq(id), TRAIN.TRAIN_NO.eq(DSL.any(numbers)))
                .orderBy(TRAIN.TRAIN_NO)
                .fetch(row -> new AreaTrain(
                        row.getName(),
                        row.getCategory(),
                        row.getLine(),
                        Columns.constant(Traffic.class, row.getTraffic()),
                        row.getTrainType(),
                        List.of(row.getServices()),
                        row.getRoutingOptions().toBigIntegerExact(),
                        stops.getOrDefault(row.getTrainNo(), List.of()),
                        legs.getOrDefault(row.getTrainNo(), List.of())));
    }
}
