package org.trasse.db.versions;

import static org.trasse.db.schema.Tables.BLOCK;
import static org.trasse.db.schema.Tables.DATASET;
import static org.trasse.db.schema.Tables.PROFILE;
import static org.trasse.db.schema.Tables.PROFILE_SET;
import static org.trasse.db.schema.Tables.PROFILE_SET_SOURCE;
import static org.trasse.db.schema.Tables.RUN;
import static org.trasse.db.schema.Tables.TRAIN;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.TableField;
import org.jooq.impl.DSL;
import org.trasse.db.jdbc.Columns;
import org.trasse.db.jdbc.Pins;
import org.trasse.db.profiles.ProfileStore;
import org.trasse.model.history.DatasetKind;
import org.trasse.model.history.DatasetVersion;
import org.trasse.model.history.ProfileSetVersion;
import org.trasse.model.history.PrunedVersions;

/** Lists the stored versions, and prunes those that nothing needs. */
public final class VersionStore {
    /** The views that give a set whole. Each has a table of the same name with {@code own_} in front. */
    private static final List<String> SHARED =
            List.of("profile_point", "profile_trace", "block_use", "leg", "conflict_interval");

    private final DSLContext sql;

    public VersionStore(DSLContext sql) {
        this.sql = sql;
    }

    public List<ProfileSetVersion> profileSets() {
        return profileSets(sql);
    }

    /** Those imported from files, by id. */
    public List<DatasetVersion> datasets() {
        return datasets(sql);
    }

    /**
     * Removes, in one transaction, the profile sets that no run uses, and then the networks and timetables that no
     * profile set uses. The latest of each area and of each kind stay, and so does whatever a running command works with.
     */
    public PrunedVersions prune(boolean dryRun) {
        return prune(dryRun, set -> true, true);
    }

    /** The same for the profile sets of one area, and no dataset. */
    public void pruneSetsOf(String area) {
        prune(false, set -> set.area().equals(area), false);
    }

    private PrunedVersions prune(boolean dryRun, Predicate<ProfileSetVersion> wanted, boolean withDatasets) {
        return sql.transactionResult(configuration -> {
            DSLContext transaction = configuration.dsl();
            var pruned = new PrunedVersions(new ArrayList<>(), new ArrayList<>(), new TreeMap<>());
            List<Integer> heirs = chooseProfileSets(transaction, pruned, wanted);
            if (withDatasets) {
                chooseDatasets(transaction, pruned);
            }
            if (!dryRun) {
                heirs.forEach(heir -> makeWhole(transaction, heir));
                pruned.profileSets().forEach(id -> delete(transaction, id));
                for (int id : pruned.datasets()) {
                    transaction.delete(DATASET).where(DATASET.DATASET_ID.eq(id)).execute();
                }
            }
            return pruned;
        });
    }

    /** Returns the sets that share rows with one that is pruned, and so need copies of them. */
    private static List<Integer> chooseProfileSets(
            DSLContext transaction, PrunedVersions pruned, Predicate<ProfileSetVersion> wanted) {
        Predicate<ProfileSetVersion> unneeded = set -> set.runs() == 0 && !set.current();
        Set<Integer> claimed = profileSets(transaction).stream()
                .filter(unneeded.and(wanted))
                .map(ProfileSetVersion::id)
                .filter(id -> Pins.claim(transaction, Pins.PROFILE_SETS, id))
                .collect(Collectors.toSet());
        // The sets are read again, since a command may have begun to use one before it was claimed. A base is older
        // than the sets that share its rows, so the newest are decided first.
        List<ProfileSetVersion> newestFirst = new ArrayList<>(profileSets(transaction));
        Collections.reverse(newestFirst);
        List<Integer> heirs = new ArrayList<>();
        for (ProfileSetVersion set : newestFirst) {
            List<Integer> resting = transaction
                    .select(PROFILE_SET.PROFILE_SET_ID)
                    .from(PROFILE_SET)
                    .where(
                            PROFILE_SET.BASE_PROFILE_SET_ID.eq(set.id()),
                            PROFILE_SET.PROFILE_SET_ID.notIn(pruned.profileSets()))
                    .orderBy(PROFILE_SET.PROFILE_SET_ID)
                    .fetch(PROFILE_SET.PROFILE_SET_ID);
            if (set.runs() > 0) {
                continue;
            }
            if (set.current()) {
                pruned.kept().put(set.id(), "it is the latest of area " + set.area());
            } else if (newestFirst.stream()
                    .anyMatch(other -> Objects.equals(other.addsTo(), set.id())
                            && !pruned.profileSets().contains(other.id()))) {
                pruned.kept().put(set.id(), "the profiles of a situation add to it");
            } else if (resting.size() > 1) {
                String ids = resting.stream().map(String::valueOf).collect(Collectors.joining(", "));
                pruned.kept().put(set.id(), "versions " + ids + " share its rows");
            } else if (!claimed.contains(set.id())
                    || !resting.stream().allMatch(heir -> Pins.claim(transaction, Pins.PROFILE_SETS, heir))) {
                pruned.kept().put(set.id(), "a running command uses it");
            } else {
                pruned.profileSets().add(set.id());
                heirs.addAll(resting);
            }
        }
        return heirs;
    }

    /** Train types stay: they are small, and an area file that names none knows them all. */
    private static void chooseDatasets(DSLContext transaction, PrunedVersions pruned) {
        Set<Integer> claimed = datasets(transaction).stream()
                .filter(dataset -> dataset.kind() != DatasetKind.ROLLING_STOCK)
                .map(DatasetVersion::id)
                .filter(id -> Pins.claim(transaction, Pins.DATASETS, id))
                .collect(Collectors.toSet());
        List<DatasetVersion> newestFirst = new ArrayList<>(datasets(transaction));
        Collections.reverse(newestFirst);
        Set<Integer> needed = new HashSet<>();
        profileSets(transaction).stream()
                .filter(set -> !pruned.profileSets().contains(set.id()))
                .forEach(set -> needed.addAll(set.datasets()));
        Map<DatasetKind, DatasetVersion> latest = new EnumMap<>(DatasetKind.class);
        BinaryOperator<DatasetVersion> later = BinaryOperator.maxBy(Comparator.comparing(DatasetVersion::importedAt));
        newestFirst.forEach(dataset -> latest.merge(dataset.kind(), dataset, later));
        latest.values().forEach(dataset -> needed.add(dataset.id()));
        for (DatasetVersion dataset : newestFirst) {
            if (claimed.contains(dataset.id()) && !needed.contains(dataset.id())) {
                pruned.datasets().add(dataset.id());
            } else {
                needed.add(dataset.overrides());
            }
        }
    }

    /** Copies what a set shares into its own rows. */
    private static void makeWhole(DSLContext transaction, int id) {
        for (String view : SHARED) {
            transaction.execute(
                    "create temporary table whole as select * from " + view + " where profile_set_id = " + id);
            transaction.execute("delete from own_" + view + " where profile_set_id = ?", id);
            transaction.execute("insert into own_" + view + " select * from whole order by 2, 3; drop table whole");
        }
        clear(transaction, BLOCK.BASE_BLOCK_NO, BLOCK.PROFILE_SET_ID.eq(id));
        clear(transaction, PROFILE.BASE_PROFILE_NO, PROFILE.PROFILE_SET_ID.eq(id));
        clear(transaction, TRAIN.BASE_TRAIN_NO, TRAIN.PROFILE_SET_ID.eq(id));
        clear(transaction, PROFILE_SET.BASE_PROFILE_SET_ID, PROFILE_SET.PROFILE_SET_ID.eq(id));
    }

    private static void clear(DSLContext transaction, TableField<?, Integer> column, Condition rows) {
        transaction.update(column.getTable()).setNull(column).where(rows).execute();
    }

    /** Children go before their parents, which is much faster than a cascade row by row. */
    private static void delete(DSLContext transaction, int id) {
        transaction.execute("delete from problem_leg where profile_set_id = ?", id);
        SHARED.forEach(view -> transaction.execute("delete from own_" + view + " where profile_set_id = ?", id));
        transaction
                .deleteFrom(PROFILE_SET)
                .where(PROFILE_SET.PROFILE_SET_ID.eq(id))
                .execute();
    }

    private static List<ProfileSetVersion> profileSets(DSLContext sql) {
        Collection<Integer> current = ProfileStore.latestByArea(sql).values();
        Map<Integer, Integer> trains = counts(sql, TRAIN.PROFILE_SET_ID);
        Map<Integer, Integer> profiles = counts(sql, PROFILE.PROFILE_SET_ID);
        Map<Integer, Integer> runs = counts(sql, RUN.PROFILE_SET_ID);
        Map<Integer, List<Integer>> datasets = sql.selectFrom(PROFILE_SET_SOURCE)
                .orderBy(PROFILE_SET_SOURCE.SEQ, PROFILE_SET_SOURCE.DATASET_ID)
                .fetchGroups(PROFILE_SET_SOURCE.PROFILE_SET_ID, PROFILE_SET_SOURCE.DATASET_ID);
        return sql.selectFrom(PROFILE_SET).orderBy(PROFILE_SET.PROFILE_SET_ID).fetch(row -> {
            int id = row.getProfileSetId();
            return new ProfileSetVersion(
                    id,
                    row.getArea(),
                    row.getPreparedAt().toInstant(),
                    trains.getOrDefault(id, 0),
                    profiles.getOrDefault(id, 0),
                    row.getConflictIntervals(),
                    runs.getOrDefault(id, 0),
                    current.contains(id),
                    row.getFittedAt() != null,
                    row.getFromProblem(),
                    row.getSupplementsProfileSetId(),
                    datasets.getOrDefault(id, List.of()));
        });
    }

    private static List<DatasetVersion> datasets(DSLContext sql) {
        return sql.selectFrom(DATASET)
                .where(DSL.cardinality(DATASET.FILES).gt(0))
                .orderBy(DATASET.DATASET_ID)
                .fetch(row -> {
                    DatasetKind kind = Columns.constant(DatasetKind.class, row.getKind());
                    Instant at = row.getImportedAt().toInstant();
                    return new DatasetVersion(
                            row.getDatasetId(), kind, at, List.of(row.getFiles()), row.getBaseDatasetId());
                });
    }

    private static Map<Integer, Integer> counts(DSLContext sql, TableField<?, Integer> profileSet) {
        return sql.select(profileSet, DSL.count())
                .from(profileSet.getTable())
                .groupBy(profileSet)
                .fetchMap(profileSet, DSL.count());
    }
}
