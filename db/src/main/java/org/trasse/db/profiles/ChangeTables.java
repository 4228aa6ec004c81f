package org.trasse.db.profiles;

import static org.trasse.db.schema.Tables.AREA_CHANGE;
import static org.trasse.db.schema.Tables.AREA_CHANGE_CALL;
import static org.trasse.db.schema.Tables.TRAIN_TYPE;

import java.util.List;
import java.util.OptionalInt;
import org.jooq.DSLContext;
import org.trasse.db.jdbc.Columns;
import org.trasse.db.jdbc.Copy;
import org.trasse.db.schema.tables.records.AreaChangeRecord;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.situation.LineWork;
import org.trasse.model.timetable.PublishedStop;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Traffic;
import org.trasse.model.variant.Change;

/** Saves and loads the changes of a variant. */
final class ChangeTables {
    private ChangeTables() {}

    static void save(DSLContext sql, int id, List<Change> changes, ProfileSet set) {
        Copy.numbered(changes, (change, seq) -> {
            AreaChangeRecord row = sql.newRecord(AREA_CHANGE);
            row.setProfileSetId(id);
            row.setSeq(seq);
            row.setKind(change.kind().toString());
            row.setDescription(change.describe(set::nameOrCode));
            putTrack(row, change);
            putTimetable(row, change);
            row.insert();
            if (change instanceof Change.AddedTrain added) {
                Copy.each(
                        sql,
                        AREA_CHANGE_CALL,
                        added.service().calls(),
                        (copy, call, number) -> copy.row(
                                id,
                                seq,
                                number,
                                call.stop().name(),
                                call.arrival(),
                                call.departure(),
                                call.track(),
                                call.passes()));
            }
        });
    }

    static List<Change> load(DSLContext sql, int id) {
        return sql.fetch(AREA_CHANGE, AREA_CHANGE.PROFILE_SET_ID.eq(id))
                .sortAsc(AREA_CHANGE.SEQ)
                .map(row -> change(sql, row));
    }

    private static void putTrack(AreaChangeRecord row, Change change) {
        if (change instanceof Change.Speed speed) {
            put(row, speed.section());
            row.setSpeedKmh(speed.speedKmh());
        } else if (change instanceof Change.SecondTrack track) {
            put(row, track.section());
        } else if (change instanceof Change.Signal signal) {
            put(row, signal.place());
        } else if (change instanceof Change.MovedSignal signal) {
            put(row, signal.place());
            row.setLengthM(signal.byM());
        } else if (change instanceof Change.Crossover crossover) {
            put(row, crossover.place());
        } else if (change instanceof Change.AddedPlatform platform) {
            row.setFromPointCode(platform.point());
            row.setTrack(platform.track());
            row.setBesideTrack(platform.beside());
            row.setLengthM(platform.platformM());
        } else if (change instanceof Change.RemovedPlatform platform) {
            row.setFromPointCode(platform.point());
            row.setTrack(platform.track());
        }
    }

    private static void putTimetable(AreaChangeRecord row, Change change) {
        if (change instanceof Change.OtherType type) {
            put(row, type.trips());
            row.setTrainType(type.trainType());
        } else if (change instanceof Change.ShiftedTrain shifted) {
            put(row, shifted.trips());
            row.setShiftS(shifted.byS());
        } else if (change instanceof Change.DroppedTrain dropped) {
            put(row, dropped.trips());
        } else if (change instanceof Change.AddedTrain added) {
            row.setTrain(added.service().name());
            row.setTraffic(Columns.text(added.service().traffic()));
            row.setTrainType(added.service().trainType());
        }
    }

    private static void put(AreaChangeRecord row, LineWork.LineSection section) {
        if (section instanceof LineWork.Between between) {
            row.setFromPointCode(between.from());
            row.setToPointCode(between.to());
            between.line().ifPresent(row::setLineNo);
        } else if (section instanceof LineWork.OnLine part) {
            row.setLineNo(part.line());
            row.setFromM(part.fromM());
            row.setToM(part.toM());
        } else {
            row.setTrack(((LineWork.Element) section).id());
        }
    }

    private static void put(AreaChangeRecord row, Change.Place place) {
        put(row, new LineWork.Between(place.from(), place.to(), place.line(), false));
        row.setFromM(place.afterM());
    }

    private static void put(AreaChangeRecord row, Change.Trips trips) {
        row.setTrain(trips.name());
        row.setTripIds(trips.ids().toArray(String[]::new));
    }

    private static Change change(DSLContext sql, AreaChangeRecord row) {
        return switch (Change.Kind.named(row.getKind())) {
            case SPEED -> new Change.Speed(section(row), row.getSpeedKmh());
            case ADD_TRACK -> new Change.SecondTrack(Change.Action.ADD, section(row));
            case REMOVE_TRACK -> new Change.SecondTrack(Change.Action.REMOVE, section(row));
            case ADD_SIGNAL -> new Change.Signal(Change.Action.ADD, place(row));
            case REMOVE_SIGNAL -> new Change.Signal(Change.Action.REMOVE, place(row));
            case MOVE_SIGNAL -> new Change.MovedSignal(place(row), row.getLengthM());
            case ADD_CROSSOVER -> new Change.Crossover(Change.Action.ADD, place(row));
            case REMOVE_CROSSOVER -> new Change.Crossover(Change.Action.REMOVE, place(row));
            case ADD_PLATFORM ->
                new Change.AddedPlatform(
                        row.getFromPointCode(), row.getTrack(), row.getBesideTrack(), row.getLengthM());
            case REMOVE_PLATFORM -> new Change.RemovedPlatform(row.getFromPointCode(), row.getTrack());
            case TRAIN_TYPE -> new Change.OtherType(trips(row), row.getTrainType());
            case SHIFT_TRAIN -> new Change.ShiftedTrain(trips(row), row.getShiftS());
            case DROP_TRAIN -> new Change.DroppedTrain(trips(row));
            case ADD_TRAIN -> new Change.AddedTrain(service(sql, row));
        };
    }

    private static LineWork.LineSection section(AreaChangeRecord row) {
        if (row.getFromPointCode() != null) {
            return new LineWork.Between(row.getFromPointCode(), row.getToPointCode(), line(row), false);
        }
        return row.getTrack() == null
                ? new LineWork.OnLine(row.getLineNo(), row.getFromM(), row.getToM())
                : new LineWork.Element(false, row.getTrack());
    }

    private static Change.Place place(AreaChangeRecord row) {
        return new Change.Place(row.getFromPointCode(), row.getToPointCode(), line(row), row.getFromM());
    }

    private static OptionalInt line(AreaChangeRecord row) {
        return row.getLineNo() == null ? OptionalInt.empty() : OptionalInt.of(row.getLineNo());
    }

    private static Change.Trips trips(AreaChangeRecord row) {
        return new Change.Trips(row.getTrain(), List.of(row.getTripIds()));
    }

    private static Service service(DSLContext sql, AreaChangeRecord row) {
        var table = AREA_CHANGE_CALL;
        List<Service.Call> calls = sql.fetch(
                        table, table.PROFILE_SET_ID.eq(row.getProfileSetId()), table.CHANGE_SEQ.eq(row.getSeq()))
                .sortAsc(table.SEQ)
                .map(call -> new Service.Call(
                        PublishedStop.named(call.getPointCode()),
                        Columns.instant(call.getArrival()),
                        Columns.instant(call.getDeparture()),
                        call.getTrack(),
                        call.getPasses()));
        String[] words = row.getTrain().split(" ", 2);
        return new Service(
                row.getTrain(),
                words[0],
                words[1],
                "",
                Columns.constant(Traffic.class, row.getTraffic()),
                calls,
                List.of(),
                null,
                row.getTrainType());
    }
}
