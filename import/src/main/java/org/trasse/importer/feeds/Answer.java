package org.trasse.importer.feeds;

import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.internal.realtime.RealtimeMessage;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.importer.internal.timetablesapi.ChangeFile;
import org.trasse.model.InputException;

/** What a feed said at one time. */
public final class Answer {
    private final Kind kind;
    private final String key;
    private final Instant time;
    private final byte[] body;
    private @Nullable ChangeFile changes;
    private @Nullable RealtimeMessage message;

    /** What was asked for. */
    public enum Kind {
        /** The trains of one station in one hour, from the DB Timetables API. */
        PLAN,
        /** All changes at one station. */
        FCHG,
        /** The changes of the last two minutes. */
        RCHG,
        /** A feed message of GTFS Realtime. */
        REALTIME;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** @param key the station's EVA number, with date and hour for a plan file; or the number of a GTFS Realtime feed */
    public Answer(Kind kind, String key, Instant time, byte[] body) {
        this.kind = kind;
        this.key = key;
        this.time = time;
        this.body = body;
    }

    public static String feedName(Kind kind, String key) {
        return kind == Kind.REALTIME ? "gtfs-rt " + key : "timetables " + key.replaceFirst("-.*", "");
    }

    /** The name by which the board and the metrics know its feed. */
    public String feed() {
        return feedName(kind, key);
    }

    public Kind kind() {
        return kind;
    }

    public Instant time() {
        return time;
    }

    /**
     * Reads it, and returns the time that it describes. For a feed that has stopped being updated, that is long before it came.
     *
     * @throws InputException if it is damaged
     * @throws FeedFailure if its time lies in the future
     */
    public Instant check() {
        if (kind == Kind.REALTIME) {
            Instant stamped = message().time().orElse(time);
            if (stamped.isAfter(time.plus(FeedReports.STALE))) {
                throw new FeedFailure(
                        "its time, " + stamped + ", lies in the future. Check the clocks of both machines.");
            }
            return stamped.isAfter(time) ? time : stamped;
        }
        changes();
        return time;
    }

    /** For an answer from a server. What is wrong with it is not quoted, because a server may repeat the credentials that it was sent. */
    Answer checked() {
        try {
            check();
            return this;
        } catch (InputException e) {
            throw new FeedFailure("its answer is cut off, or is not "
                    + (kind == Kind.REALTIME ? "GTFS Realtime." : "a timetable in XML."));
        }
    }

    String key() {
        return key;
    }

    byte[] body() {
        return body;
    }

    /** Its body as a file, under a name for messages. */
    public SourceFile source() {
        return SourceFile.ofBytes(kind == Kind.REALTIME ? feed() : kind + " " + key, body);
    }

    /** A plan file has the same form. */
    synchronized ChangeFile changes() {
        changes = changes == null ? ChangeFile.read(source(), time) : changes;
        return changes;
    }

    synchronized RealtimeMessage message() {
        message = message == null ? RealtimeMessage.read(source(), time) : message;
        return message;
    }
}
