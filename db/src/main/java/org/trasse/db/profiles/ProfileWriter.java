package org.trasse.db.profiles;

import static org.trasse.db.profiles.SetRows.row;
import static org.trasse.db.schema.Tables.DISPLIB_SOURCE;
import static org.trasse.db.schema.Tables.PROFILE_SET;
import static org.trasse.db.schema.Tables.PROFILE_SET_WARNING;
import static org.trasse.db.schema.Tables.REFERENCE_STEP;
import static org.trasse.db.schema.Tables.SECTION_MOVES;
import static org.trasse.db.schema.Tables.WORK_SITE;

import java.sql.PreparedStatement;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;
import org.trasse.db.datasets.Sources;
import org.trasse.db.jdbc.Copy;
import org.trasse.db.schema.tables.records.ProfileSetRecord;
import org.trasse.model.area.Area;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.ProfilePair;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.TrackMap;

/** Saves new versions of an area's profiles, each in one transaction. */
public final class ProfileWriter {
    private final DSLContext sql;
    private final ProfileStore store;

    /** What a profile set is made from, and what preprocessing had to say. */
    public record Origin(
            String hash,
            Area area,
            Sources sources,
            List<String> doubts,
            List<String> warnings,
            List<String> leftOut) {}

    /**
     * A stored set with the additional profiles that a situation needs.
     *
     * @param blocks for each work, the blocks to close while it lasts
     */
    public record SituationSet(int storedId, ProfileSet set, Plan reference, List<List<Integer>> blocks) {}

    /** Works out conflict intervals as they are stored. */
    public interface Conflicts {
        /** The intervals of all pairs of profiles, except where both are shared with the base set. */
        Stream<ProfilePair> beyond(BitSet shared);
    }

    public ProfileWriter(DSLContext sql, ProfileStore store) {
        this.sql = sql;
        this.store = store;
    }

    /** The legs that were cached with an area's latest version, by the hash of their route. */
    public Map<String, byte[]> cachedLegs(String area) {
        return latest(area).map(set -> cachedLegs(set.getProfileSetId())).orElse(Map.of());
    }

    public Map<String, byte[]> cachedLegs(int id) {
        return sql.select(SECTION_MOVES.HASH, SECTION_MOVES.MOVES)
                .from(SECTION_MOVES)
                .where(SECTION_MOVES.PROFILE_SET_ID.eq(id))
                .fetchMap(SECTION_MOVES.HASH, SECTION_MOVES.MOVES);
    }

    /**
     * Saves what a version does not share with the area's earlier ones, or a variant with its base, and returns its id.
     *
     * @param base for a variant, the set that it is based on
     */
    public int save(
            Origin origin,
            OptionalInt base,
            ProfileSet set,
            TrackMap map,
            Map<String, byte[]> packedLegs,
            Conflicts conflicts) {
        ProfileSetRecord header = header(set.area(), origin.hash(), set.clock());
        base.ifPresent(header::setVariesProfileSetId);
        BiConsumer<DSLContext, Integer> rest = (transaction, id) -> {
            saveCachedLegs(transaction, id, packedLegs);
            TrackMapTables.save(transaction, id, map);
        };
        var similar = base.isPresent()
                ? sql.fetchOptional(PROFILE_SET, PROFILE_SET.PROFILE_SET_ID.eq(base.getAsInt()))
                : latest(set.area());
        return save(header, origin, set, similar, conflicts, rest);
    }

    /** Saves a window of a live service, and returns its id. It is in use for two hours, so its conflict intervals are worked out on demand. */
    public int saveWindow(Origin origin, ProfileSet set, TrackMap map, Map<String, byte[]> packedLegs) {
        ProfileSetRecord header = header(set.area(), origin.hash(), set.clock());
        header.setLive(true);
        return save(header, origin, set, latest(set.area()), shared -> Stream.empty(), (transaction, id) -> {
            saveCachedLegs(transaction, id, packedLegs);
            TrackMapTables.save(transaction, id, map);
        });
    }

    /**
     * Saves what a situation's set does not share with the set that it adds to, and returns its id. Its own conflict
     * intervals would be most of that, and a run asks for few of them, so they are worked out on demand instead.
     */
    public int saveSituationSet(Origin origin, SituationSet situationSet) {
        ProfileSet set = situationSet.set();
        ProfileSetRecord header = header(set.area(), origin.hash(), set.clock());
        header.setSupplementsProfileSetId(situationSet.storedId());
        header.setFittedAt(OffsetDateTime.now(ZoneOffset.UTC));
        var stored = sql.fetchOptional(PROFILE_SET, PROFILE_SET.PROFILE_SET_ID.eq(situationSet.storedId()));
        return save(header, origin, set, stored, shared -> Stream.empty(), (transaction, id) -> {
            saveSteps(transaction, id, situationSet.reference());
            new SetRows(transaction, id).write(WORK_SITE, situationSet.blocks(), (blocks, seq) -> row(blocks));
        });
    }

    private int save(
            ProfileSetRecord header,
            Origin origin,
            ProfileSet set,
            Optional<ProfileSetRecord> similar,
            Conflicts conflicts,
            BiConsumer<DSLContext, Integer> rest) {
        var hashes = new SetHashes(set);
        List<UUID> legs = set.trains().stream()
                .map(train -> SetHashes.legs(train, profile -> profile))
                .toList();
        Sharing sharing = similar.map(
                        other -> Objects.requireNonNullElse(other.getBaseProfileSetId(), other.getProfileSetId()))
                .filter(store::pin)
                .filter(base ->
                        header.getLive() || header.getSupplementsProfileSetId() != null || store.storesConflicts(base))
                .map(base -> Sharing.with(sql, base, set, hashes))
                .orElse(Sharing.none());
        header.setBaseProfileSetId(sharing.baseId());
        // The reference timetable of a situation's set or of a variant is not fitted anew, so no other set may take it
        // over.
        if (header.getSupplementsProfileSetId() == null && header.getVariesProfileSetId() == null) {
            header.setContentHash(hashes.content(legs));
        }
        return save(header, sharing, conflicts, (transaction, id) -> {
            AreaTables.save(transaction, id, origin.area(), origin.sources());
            ChangeTables.save(transaction, id, origin.area().changes(), set);
            List<String> messages = Stream.of(origin.doubts(), origin.warnings(), origin.leftOut())
                    .flatMap(List::stream)
                    .toList();
            int firstLeftOut = messages.size() - origin.leftOut().size();
            new SetRows(transaction, id)
                    .write(
                            PROFILE_SET_WARNING,
                            messages,
                            (text, seq) -> row(
                                    text,
                                    seq >= firstLeftOut,
                                    seq < origin.doubts().size()));
            TrainTables.saveTrains(transaction, id, set.trains(), legs, sharing);
            ProfileTables.save(transaction, id, set, hashes, sharing);
            TrainTables.saveStopsAndLegs(transaction, id, set.trains(), sharing);
            rest.accept(transaction, id);
        });
    }

    /** Saves a problem file as a version of an area, with its text if it is a DISPLIB instance, and returns its id. */
    public int save(String area, String hash, Problem problem, @Nullable String displib, Conflicts conflicts) {
        ProfileSetRecord header = header(area, hash, new AreaClock(LocalDate.EPOCH, ZoneOffset.UTC));
        header.setFromProblem(true);
        header.setTicksPerSecond(problem.ticksPerSecond());
        header.setFittedAt(OffsetDateTime.now(ZoneOffset.UTC));
        return save(header, Sharing.none(), conflicts, (transaction, id) -> {
            ProblemTables.save(transaction, id, problem);
            if (displib != null) {
                transaction.insertInto(DISPLIB_SOURCE).values(id, displib).execute();
            }
        });
    }

    /** Stores the paths of all trains as the reference timetable, unless the version has one. */
    public void saveReference(int id, Plan reference, List<String> doubts) {
        sql.transaction(configuration -> {
            if (claimReference(configuration.dsl(), id)) {
                saveSteps(configuration.dsl(), id, reference);
                // Numbers below zero put them before those that preprocessing has stored.
                Copy.each(
                        configuration.dsl(),
                        PROFILE_SET_WARNING,
                        doubts,
                        (copy, doubt, seq) -> copy.row(id, seq - doubts.size(), doubt, false, true));
            }
        });
    }

    /** The reference timetable of another version with the same profiles and trains, if there is one. */
    public Optional<Plan> sameReference(int id) {
        String content =
                sql.fetchSingle(PROFILE_SET, PROFILE_SET.PROFILE_SET_ID.eq(id)).getContentHash();
        Optional<Integer> same = sql.select(PROFILE_SET.PROFILE_SET_ID)
                .from(PROFILE_SET)
                .where(PROFILE_SET.FITTED_AT.isNotNull(), PROFILE_SET.CONTENT_HASH.eq(content))
                .andNot(PROFILE_SET.LIVE)
                .limit(1)
                .fetchOptional(PROFILE_SET.PROFILE_SET_ID)
                .filter(store::pin);
        return same.map(
                other -> new Plan(List.copyOf(store.referencePaths(other).values()), 0));
    }

    private static void saveSteps(DSLContext transaction, int id, Plan reference) {
        List<List<Step>> paths = reference.paths();
        new SetRows(transaction, id)
                .writeChildren(REFERENCE_STEP, paths.size(), paths::get, step -> row(step.leg(), step.departure()));
    }

    private static boolean claimReference(DSLContext transaction, int id) {
        var claim = transaction.update(PROFILE_SET).set(PROFILE_SET.FITTED_AT, DSL.currentOffsetDateTime());
        var unfitted = PROFILE_SET.PROFILE_SET_ID.eq(id).and(PROFILE_SET.FITTED_AT.isNull());
        return claim.where(unfitted).execute() > 0;
    }

    private Optional<ProfileSetRecord> latest(String area) {
        return sql.selectFrom(PROFILE_SET)
                .where(PROFILE_SET.AREA.eq(area), PROFILE_SET.CONTENT_HASH.isNotNull())
                .orderBy(PROFILE_SET.PREPARED_AT.desc())
                .limit(1)
                .fetchOptional();
    }

    private ProfileSetRecord header(String area, String hash, AreaClock clock) {
        ProfileSetRecord header = sql.newRecord(PROFILE_SET);
        header.setArea(area);
        header.setLive(false);
        header.setHash(hash);
        header.setServiceDay(clock.day());
        header.setTimeZone(clock.zone().getId());
        return header;
    }

    private int save(
            ProfileSetRecord header, Sharing sharing, Conflicts conflicts, BiConsumer<DSLContext, Integer> contents) {
        var sharedIntervals = CompletableFuture.supplyAsync(() -> sharing.sharedIntervals(sql));
        sql.transaction(configuration -> {
            DSLContext transaction = configuration.dsl();
            // If another command is saving the same version, this waits for it and then has nothing to do.
            transaction
                    .insertInto(PROFILE_SET)
                    .set(header)
                    .onConflictDoNothing()
                    .returning(PROFILE_SET.PROFILE_SET_ID)
                    .fetchOptional(PROFILE_SET.PROFILE_SET_ID)
                    .ifPresent(id -> {
                        store.pin(id);
                        contents.accept(transaction, id);
                        int own = ConflictTables.save(transaction, id, conflicts.beyond(sharing.sharedProfiles()));
                        transaction
                                .update(PROFILE_SET)
                                .set(PROFILE_SET.CONFLICT_INTERVALS, own + sharedIntervals.join())
                                .where(PROFILE_SET.PROFILE_SET_ID.eq(id))
                                .execute();
                        if (sharing.baseId() == null) {
                            transaction.execute(
                                    "analyze own_profile_point, own_profile_trace, own_block_use, own_leg, own_conflict_interval");
                        }
                    });
        });
        return store.reuse(header.getHash()).orElseThrow();
    }

    private static void saveCachedLegs(DSLContext transaction, int id, Map<String, byte[]> packedLegs) {
        transaction.connection(connection -> {
            try (PreparedStatement insert = connection.prepareStatement("insert into section_moves values (?, ?, ?)")) {
                for (Map.Entry<String, byte[]> section : packedLegs.entrySet()) {
                    insert.setInt(1, id);
                    insert.setString(2, section.getKey());
                    insert.setBytes(3, section.getValue());
                    insert.addBatch();
                }
                insert.executeBatch();
            }
        });
    }
}
