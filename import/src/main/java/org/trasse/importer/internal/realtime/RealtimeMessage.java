package org.trasse.importer.internal.realtime;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.TextFormat;
import com.google.transit.realtime.GtfsRealtime.FeedEntity;
import com.google.transit.realtime.GtfsRealtime.FeedMessage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.internal.source.SourceFile;

/**
 * A feed message of GTFS Realtime.
 *
 * @param time that of its header, or else that at which it came
 */
public record RealtimeMessage(String name, Optional<Instant> time, List<FeedEntity> entities) {
    public static final int MOST_BYTES = 64 << 20;

    /** The year 2500. A larger number is a time in milliseconds, or none at all. */
    private static final long LATEST_S = 16_725_225_600L;

    private static final Pattern TEXT_FORM = Pattern.compile("header\\s*:?\\s*\\{");

    /** A binary message begins with its header, and that with the length of its version, which no text has in that place. */
    public static boolean recognises(SourceFile file) {
        byte[] first = file.beginning();
        return (first.length > 3 && first[0] == '\n' && first[2] == '\n' && first[3] > 0 && first[3] < '\t')
                || file.name().endsWith(".pb")
                || isText(file);
    }

    /** Reads the binary form, or Protocol Buffers' text form. */
    public static RealtimeMessage read(SourceFile file, @Nullable Instant answeredAt) {
        FeedMessage message = parse(file);
        if (!message.hasHeader()) {
            throw file.error("it is empty, or no feed message of GTFS Realtime. Check where it comes from.");
        }
        long stamp = message.getHeader().getTimestamp();
        if (stamp != 0 && instant(stamp).isEmpty()) {
            throw file.error("its timestamp " + Long.toUnsignedString(stamp)
                    + " is no time in seconds since 1970. Check where it comes from.");
        }
        return new RealtimeMessage(
                file.path().toString(),
                instant(stamp).or(() -> Optional.ofNullable(answeredAt)),
                message.getEntityList());
    }

    /** Empty for 0, which stands for a time that is not given. */
    static Optional<Instant> instant(long seconds) {
        return seconds > 0 && seconds < LATEST_S ? Optional.of(Instant.ofEpochSecond(seconds)) : Optional.empty();
    }

    /** An entity's own time counts, if it lies within the day before that of the message. */
    public Optional<Instant> timeOf(FeedEntity entity) {
        return instant(
                        entity.hasTripUpdate()
                                ? entity.getTripUpdate().getTimestamp()
                                : entity.getVehicle().getTimestamp())
                .filter(own -> time.isPresent()
                        && !own.isAfter(time.get())
                        && own.isAfter(time.get().minus(Duration.ofDays(1))))
                .or(() -> time);
    }

    private static boolean isText(SourceFile file) {
        return new String(file.beginning(), StandardCharsets.UTF_8)
                .replace("\uFEFF", "")
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .limit(1)
                .anyMatch(line -> TEXT_FORM.matcher(line).lookingAt());
    }

    private static FeedMessage parse(SourceFile file) {
        try (InputStream in = file.open()) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw file.error(
                        "it is larger than the limit of " + (MOST_BYTES >> 20) + " MB. Use a feed with fewer trips.");
            }
            if (isText(file)) {
                FeedMessage.Builder message = Bindings.newMessage();
                TextFormat.merge(file.text(), message);
                return message.buildPartial();
            }
            return Bindings.parse(bytes, file);
        } catch (TextFormat.ParseException e) {
            throw file.error(
                    "line " + e.getLine() + " is not GTFS Realtime in text form: " + e.getMessage() + " Correct it.");
        } catch (InvalidProtocolBufferException e) {
            throw file.error(
                    "it is damaged, or no feed message of GTFS Realtime. If it is cut off, download it again.");
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }
}
