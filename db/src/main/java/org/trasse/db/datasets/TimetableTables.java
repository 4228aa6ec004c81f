package org.trasse.db.datasets;

import static org.trasse.db.schema.Tables.SERVICE;
import static org.trasse.db.schema.Tables.SERVICE_CALL;

import java.util.List;
import java.util.Map;
import org.jooq.DSLContext;
import org.trasse.db.jdbc.Columns;
import org.trasse.db.jdbc.Copy;
import org.trasse.model.timetable.PublishedStop;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Traffic;

/** Saves and loads dated services. */
final class TimetableTables {
    private TimetableTables() {}

    static void save(DSLContext sql, int id, List<Service> services) {
        Copy.each(sql, SERVICE, services, (copy, s, number) -> {
            copy.row(
                    id,
                    number,
                    s.id(),
                    s.category(),
                    s.number(),
                    s.line(),
                    s.traffic(),
                    s.portions(),
                    s.continuesAs(),
                    s.trainType());
        });
        Copy.each(sql, SERVICE_CALL, services, (copy, service, number) -> {
            Copy.numbered(
                    service.calls(),
                    (call, seq) -> copy.row(
                            id,
                            number,
                            seq,
                            call.stop().name(),
                            call.arrival(),
                            call.departure(),
                            call.track(),
                            call.passes(),
                            call.platformSection()));
        });
    }

    static List<Service> load(DSLContext sql, int id) {
        Map<Integer, List<Service.Call>> calls = sql.selectFrom(SERVICE_CALL)
                .where(SERVICE_CALL.DATASET_ID.eq(id))
                .orderBy(SERVICE_CALL.SERVICE_NO, SERVICE_CALL.SEQ)
                .fetchGroups(
                        SERVICE_CALL.SERVICE_NO,
                        row -> new Service.Call(
                                PublishedStop.named(row.getStopName()),
                                Columns.instant(row.getArrival()),
                                Columns.instant(row.getDeparture()),
                                row.getTrack(),
                                row.getPasses(),
                                row.getPlatformSection()));
        return sql.selectFrom(SERVICE)
                .where(SERVICE.DATASET_ID.eq(id))
                .orderBy(SERVICE.SERVICE_NO)
                .fetch(row -> new Service(
                        row.getServiceId(),
                        row.getCategory(),
                        row.getTrainNumber(),
                        row.getLine(),
                        Columns.constant(Traffic.class, row.getTraffic()),
                        calls.getOrDefault(row.getServiceNo(), List.of()),
                        List.of(row.getPortions()),
                        row.getContinuesAs(),
                        row.getTrainType()));
    }
}
