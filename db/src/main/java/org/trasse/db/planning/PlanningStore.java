package org.trasse.db.planning;

import static org.trasse.db.schema.Tables.CAPACITY_PART;
import static org.trasse.db.schema.Tables.SLOT_PATH;
import static org.trasse.db.schema.Tables.SLOT_PATH_EFFECT;
import static org.trasse.db.schema.Tables.SLOT_PATH_POINT;
import static org.trasse.db.schema.Tables.SLOT_SEARCH;

import java.util.List;
import org.jooq.DSLContext;
import org.trasse.db.jdbc.Copy;
import org.trasse.db.schema.tables.records.SlotSearchRecord;
import org.trasse.model.capacity.Occupancy;
import org.trasse.model.capacity.Slot;
import org.trasse.model.capacity.SlotRequest;
import org.trasse.model.profile.ProfileSet;

/** Stores what {@code capacity} and {@code slot} have found, for the views of the history. */
public final class PlanningStore {
    private final DSLContext sql;

    public PlanningStore(DSLContext sql) {
        this.sql = sql;
    }

    /** A profile set never changes, so a part that is stored for this window already stays as it is. */
    public void save(int profileSetId, int fromS, int toS, List<Occupancy> parts) {
        var insert = sql.batch(sql.insertInto(CAPACITY_PART)
                .values(0, 0, 0, "", "", "", "", false, 0, 0, 0.0, 0)
                .onConflictDoNothing());
        for (Occupancy part : parts) {
            insert = insert.bind(
                    profileSetId,
                    fromS,
                    toS,
                    part.kind().toString(),
                    part.from(),
                    part.to(),
                    part.name(),
                    part.bothWays(),
                    part.trains(),
                    part.decisive().occupiedS(),
                    part.limit(),
                    part.criticalBlock());
        }
        if (!parts.isEmpty()) {
            insert.execute();
        }
    }

    /**
     * Stores a search with its slots, and returns its id.
     *
     * @param set has the names of all points on their ways
     */
    public int save(int profileSetId, ProfileSet set, SlotRequest request, List<Slot> slots) {
        return sql.transactionResult(configuration -> {
            DSLContext transaction = configuration.dsl();
            SlotSearchRecord search = transaction.newRecord(SLOT_SEARCH);
            search.setProfileSetId(profileSetId);
            search.setPointCodes(request.points().toArray(String[]::new));
            search.setFromS(request.fromS());
            search.setToS(request.toS());
            search.setTrainType(request.trainType());
            request.lengthM().ifPresent(search::setTrainLengthM);
            search.setBufferS(request.bufferS());
            search.insert();
            Copy.numbered(slots, (slot, number) -> save(transaction, search.getSlotSearchId(), number + 1, slot, set));
            return search.getSlotSearchId();
        });
    }

    private static void save(DSLContext transaction, int search, int number, Slot slot, ProfileSet set) {
        Copy.into(
                transaction,
                SLOT_PATH,
                copy -> copy.row(
                        search,
                        number,
                        slot.departureS(),
                        slot.arrivalS(),
                        slot.lengthM(),
                        slot.costS(),
                        slot.lowerBoundS()));
        Copy.each(
                transaction,
                SLOT_PATH_POINT,
                slot.run().points(),
                (copy, at, seq) -> copy.row(
                        search,
                        number,
                        seq,
                        at.point(),
                        set.nameOf(at.point()),
                        at.arrivalS(),
                        at.departureS(),
                        at.stands()));
        Copy.each(
                transaction,
                SLOT_PATH_EFFECT,
                slot.effects(),
                (copy, effect, seq) -> copy.row(
                        search,
                        number,
                        effect.train(),
                        effect.inTheWayAt().isEmpty() ? null : effect.inTheWayAt(),
                        effect.delayS(),
                        effect.rerouted()));
    }
}
