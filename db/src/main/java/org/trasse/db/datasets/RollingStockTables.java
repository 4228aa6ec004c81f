package org.trasse.db.datasets;

import static org.trasse.db.schema.Tables.TRACTIVE_EFFORT;
import static org.trasse.db.schema.Tables.TRAIN_TYPE;

import java.util.List;
import java.util.Map;
import org.jooq.DSLContext;
import org.trasse.db.jdbc.Copy;
import org.trasse.model.rollingstock.TrainType;

/** Saves and loads train types. */
final class RollingStockTables {
    private RollingStockTables() {}

    static void save(DSLContext sql, int id, List<TrainType> types) {
        Copy.each(sql, TRAIN_TYPE, types, (copy, t, seq) -> {
            copy.row(
                    id,
                    t.id(),
                    t.name(),
                    t.electric(),
                    t.lengthM(),
                    t.massKg(),
                    t.rotatingMassFactor(),
                    t.maxSpeedMps(),
                    t.brakingMps2(),
                    t.resistance().a(),
                    t.resistance().b(),
                    t.resistance().c(),
                    t.estimated());
        });
        Copy.each(sql, TRACTIVE_EFFORT, types, (copy, type, seq) -> {
            type.tractiveEffort().forEach(effort -> copy.row(id, type.id(), effort.speedMps(), effort.forceN()));
        });
    }

    static List<TrainType> load(DSLContext sql, int id) {
        Map<String, List<TrainType.Effort>> efforts = sql.selectFrom(TRACTIVE_EFFORT)
                .where(TRACTIVE_EFFORT.DATASET_ID.eq(id))
                .orderBy(TRACTIVE_EFFORT.SPEED_MPS)
                .fetchGroups(
                        TRACTIVE_EFFORT.TRAIN_TYPE, row -> new TrainType.Effort(row.getSpeedMps(), row.getForceN()));
        return sql.selectFrom(TRAIN_TYPE)
                .where(TRAIN_TYPE.DATASET_ID.eq(id))
                .fetch()
                .sortAsc(TRAIN_TYPE.TRAIN_TYPE_)
                .map(row -> new TrainType(
                        row.getTrainType(),
                        row.getName(),
                        row.getElectric(),
                        row.getLengthM(),
                        row.getMassKg(),
                        row.getRotatingMassFactor(),
                        row.getMaxSpeedMps(),
                        row.getBrakingMps2(),
                        new TrainType.Resistance(row.getResistanceA(), row.getResistanceB(), row.getResistanceC()),
                        efforts.getOrDefault(row.getTrainType(), List.of()),
                        row.getEstimated()));
    }
}
