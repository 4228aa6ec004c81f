package org.trasse.db.profiles;

import static java.util.Objects.requireNonNull;
import static org.trasse.db.schema.Tables.BLOCK;
import static org.trasse.db.schema.Tables.OWN_CONFLICT_INTERVAL;
import static org.trasse.db.schema.Tables.PROFILE;
import static org.trasse.db.schema.Tables.PROFILE_SET;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.TableField;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyOut;
import org.trasse.db.jdbc.Copy;
import org.trasse.db.jdbc.Rows;
import org.trasse.model.problem.ConflictInterval;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.ProfilePair;

/** Saves and loads conflict intervals. There are millions, so both ways use COPY. */
final class ConflictTables {
    /** A binary COPY begins with a signature, flags and the length of an extension. */
    private static final int HEADER_BYTES = 19;

    private ConflictTables() {}

    /** Returns the number of intervals. */
    static int save(DSLContext sql, int id, Stream<ProfilePair> pairs) {
        var count = new AtomicInteger();
        Copy.into(sql, OWN_CONFLICT_INTERVAL, copy -> {
            pairs.forEachOrdered(pair -> count.addAndGet(write(copy, id, pair)));
        });
        return count.get();
    }

    private static int write(Copy copy, int id, ProfilePair pair) {
        int a = pair.first();
        int b = pair.second();
        for (ConflictInterval i : pair.intervals()) {
            copy.row(id, a, b, i.lower(), i.upper(), i.lowerBlock(), i.upperBlock(), i.firstHeld(), i.secondHeld());
        }
        return pair.intervals().size();
    }

    /** The intervals among profiles given by ascending stored number, indexed by position in that list. */
    static ConflictTable load(DSLContext sql, int id, int[] profiles) {
        var table = new PackedConflicts.Builder(profiles.length);
        Map<Integer, Integer> positions = new HashMap<>();
        IntStream.range(0, profiles.length).forEach(position -> positions.put(profiles[position], position));
        // The view conflict_interval would do the same, but several times as slowly.
        Integer base =
                sql.fetchSingle(PROFILE_SET, PROFILE_SET.PROFILE_SET_ID.eq(id)).getBaseProfileSetId();
        if (base != null) {
            Map<Integer, Integer> shared =
                    byBaseNumber(sql, id, PROFILE.PROFILE_SET_ID, PROFILE.BASE_PROFILE_NO, PROFILE.PROFILE_NO);
            shared.values().retainAll(positions.keySet());
            shared.replaceAll((inBase, own) -> requireNonNull(positions.get(own)));
            int[] blocks = array(byBaseNumber(sql, id, BLOCK.PROFILE_SET_ID, BLOCK.BASE_BLOCK_NO, BLOCK.BLOCK_NO));
            read(sql, base, shared, block -> blocks[block], table);
        }
        read(sql, id, positions, block -> block, table);
        return table.build();
    }

    private static Map<Integer, Integer> byBaseNumber(
            DSLContext sql, int id, TableField<?, Integer> set, Field<Integer> inBase, Field<Integer> own) {
        Map<Integer, Integer> numbers = new HashMap<>();
        Rows.forEach(
                sql.select(inBase, own).from(set.getTable()).where(set.eq(id), inBase.isNotNull()),
                row -> numbers.put(row.getInt(1), row.getInt(2)));
        return numbers;
    }

    private static int[] array(Map<Integer, Integer> numbers) {
        int[] array = new int[numbers.isEmpty() ? 0 : Collections.max(numbers.keySet()) + 1];
        numbers.forEach((index, number) -> array[index] = number);
        return array;
    }

    /** Adds a set's own intervals among some of its profiles, each of which is given with its position in the table. */
    private static void read(
            DSLContext sql,
            int id,
            Map<Integer, Integer> profiles,
            IntUnaryOperator blocks,
            PackedConflicts.Builder table) {
        int[] positions = array(profiles);
        String wanted = profiles.keySet().stream()
                .map(String::valueOf)
                .collect(Collectors.joining(",", "any('{", "}'::integer[])"));
        String query =
                "copy (select first_profile_no, second_profile_no, lower_s, upper_s, lower_block_no, upper_block_no,"
                        + " first_held, second_held from own_conflict_interval where profile_set_id = " + id
                        + " and first_profile_no = " + wanted + " and second_profile_no = " + wanted
                        + ") to stdout (format binary)";
        sql.connection(connection -> {
            CopyOut stream = connection.unwrap(PGConnection.class).getCopyAPI().copyOut(query);
            int skip = HEADER_BYTES;
            for (byte[] bytes = stream.readFromCopy(); bytes != null; bytes = stream.readFromCopy(), skip = 0) {
                ByteBuffer row = ByteBuffer.wrap(bytes).position(skip);
                if (row.getShort() > 0) {
                    int first = positions[integer(row)];
                    int second = positions[integer(row)];
                    int lower = integer(row);
                    int upper = integer(row);
                    int lowerBlock = blocks.applyAsInt(integer(row));
                    int upperBlock = blocks.applyAsInt(integer(row));
                    var interval = new ConflictInterval(lower, upper, flag(row), flag(row), lowerBlock, upperBlock);
                    table.add(first, second, interval);
                }
            }
        });
    }

    /** Each value is preceded by its length. */
    private static int integer(ByteBuffer row) {
        row.getInt();
        return row.getInt();
    }

    private static boolean flag(ByteBuffer row) {
        row.getInt();
        return row.get() != 0;
    }
}
