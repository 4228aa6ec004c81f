package org.trasse.db;

import static org.trasse.db.schema.Tables.CONFLICT_INTERVAL;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jooq.DSLContext;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyOut;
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
        Copy.into(
                sql,
                CONFLICT_INTERVAL,
                copy -> pairs.forEachOrdered(pair -> {
                    count.addAndGet(pair.intervals().size());
                    for (ConflictInterval i : pair.intervals()) {
                        copy.row(
                                id,
                                pair.first(),
                                pair.second(),
                                i.lower(),
                                i.upper(),
                                i.lowerBlock(),
                                i.upperBlock(),
                                i.firstHeld(),
                                i.secondHeld());
                    }
                }));
        return count.get();
    }

    /** The intervals among profiles given by ascending stored number, indexed by position in that list. */
    static ConflictTable load(DSLContext sql, int id, int[] profiles) {
        int[] positions = new int[profiles.length == 0 ? 0 : profiles[profiles.length - 1] + 1];
        for (int position = 0; position < profiles.length; position++) {
            positions[profiles[position]] = position;
        }
        String wanted = Arrays.stream(profiles)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(",", "any('{", "}'::integer[])"));
        String query =
                "copy (select first_profile_no, second_profile_no, lower_s, upper_s, lower_block_no, upper_block_no,"
                        + " first_held, second_held from conflict_interval where profile_set_id = " + id
                        + " and first_profile_no = " + wanted + " and second_profile_no = " + wanted
                        + ") to stdout (format binary)";
        var table = new PackedConflicts.Builder(profiles.length);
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
                    int lowerBlock = integer(row);
                    int upperBlock = integer(row);
                    table.add(
                            first,
                            second,
                            new ConflictInterval(lower, upper, flag(row), flag(row), lowerBlock, upperBlock));
                }
            }
        });
        return table.build();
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
