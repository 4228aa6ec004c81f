package org.trasse.importer.internal.source;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads dates and times as ISO and German write them, whatever the locale and the time zone of the machine. */
public final class Dates {
    /** What to write where a date or a time was not understood. */
    public static final String DATE = "a date such as 2024-05-14 or 14.05.2024";

    public static final String DATE_AND_TIME = "a date and time such as 2024-05-14 07:00 or 14.05.2024 07:00";

    private static final Pattern ISO = Pattern.compile("(?<y>\\d{4})([-/.])(?<m>\\d{1,2})\\2(?<d>\\d{1,2})");
    private static final Pattern COMPACT = Pattern.compile("(?<y>\\d{4})(?<m>\\d\\d)(?<d>\\d\\d)");
    private static final Pattern GERMAN = Pattern.compile("(?<d>\\d{1,2})\\. ?(?<m>\\d{1,2})\\. ?(?<y>\\d{4}|\\d\\d)");
    private static final Pattern WITH_TIME = Pattern.compile(
            "(?<date>.+?)(T|,? +)(?<time>\\d{1,2}:\\d\\d(:\\d\\d)?([.,]0+)?( Uhr| ?[AaPp]\\.? ?[Mm]\\.?)?) ?(?<offset>Z|[-+]\\d\\d(:?\\d\\d)?)?");
    /** The dates that spreadsheets and their libraries put before a time that has none. */
    private static final Pattern DUMMY_DATE = Pattern.compile(
            "^(3[01][./]12[./]1899|12/3[01]/1899|1899-12-3[01]|0?[01][./]0?[01][./](190[04]|1970)|(190[04]|1970)-01-0[01])(T|,? +)");

    private static final Pattern TIME_OF_DAY =
            Pattern.compile("(?i)(?<time>[\\d:]+)([.,]0+)?( Uhr| ?(?<half>[ap])\\.? ?m\\.?)?");
    private static final int HALF_DAY_S = 12 * 3600;
    private static final int CENTURY = 2000;
    /** An earlier date is a spreadsheet's way of saying that there is none. */
    private static final int FIRST_YEAR = 1971;

    private static final int MOST_HOUR_DIGITS = 3;

    private Dates() {}

    public static Optional<LocalDate> date(String text) {
        for (Pattern form : List.of(COMPACT, ISO, GERMAN)) {
            Matcher date = form.matcher(text.strip());
            if (date.matches()) {
                int year = Integer.parseInt(date.group("y")) + (date.group("y").length() == 2 ? CENTURY : 0);
                try {
                    return Optional.of(LocalDate.of(
                                    year, Integer.parseInt(date.group("m")), Integer.parseInt(date.group("d"))))
                            .filter(day -> year >= FIRST_YEAR);
                } catch (DateTimeException noSuchDay) {
                    return Optional.empty();
                }
            }
        }
        return Optional.empty();
    }

    /** A date and time without an offset. */
    public static Optional<LocalDateTime> dateAndTime(String text) {
        Matcher parts = WITH_TIME.matcher(text.strip());
        return parts.matches() && parts.group("offset") == null ? local(parts) : Optional.empty();
    }

    /** A date and time with an offset from UTC. */
    public static Optional<Instant> instant(String text) {
        Matcher parts = WITH_TIME.matcher(text.strip());
        try {
            return parts.matches() && parts.group("offset") != null
                    ? local(parts).map(time -> time.toInstant(ZoneOffset.of(parts.group("offset"))))
                    : Optional.empty();
        } catch (DateTimeException noSuchOffset) {
            return Optional.empty();
        }
    }

    /**
     * The seconds in a time of day such as {@code 7:05}, {@code 25:10:00} or {@code 7:05 PM}, also after a spreadsheet's
     * dummy date; -1 for anything else.
     */
    public static int seconds(String text) {
        int plainS = plainSeconds(text);
        if (plainS >= 0 || text.isEmpty()) {
            return plainS;
        }
        Matcher parts = TIME_OF_DAY.matcher(DUMMY_DATE.matcher(text).replaceFirst(""));
        int seconds = parts.matches() ? plainSeconds(parts.group("time")) : -1;
        if (seconds < 0 || parts.group("half") == null) {
            return seconds;
        }
        return seconds >= HALF_DAY_S + 3600
                ? -1
                : seconds % HALF_DAY_S + (parts.group("half").equalsIgnoreCase("p") ? HALF_DAY_S : 0);
    }

    /** Only {@code H:MM} or {@code H:MM:SS}, without a regular expression, since a feed has millions. */
    private static int plainSeconds(String text) {
        int colon = text.indexOf(':');
        int rest = text.length() - colon;
        if (colon < 1 || colon > MOST_HOUR_DIGITS || (rest != 3 && (rest != 6 || text.charAt(colon + 3) != ':'))) {
            return -1;
        }
        int hours = digits(text, 0, colon);
        int minutes = digits(text, colon + 1, colon + 3);
        int seconds = rest == 3 ? 0 : digits(text, colon + 4, colon + 6);
        return (hours | minutes | seconds) < 0 || minutes >= 60 || seconds >= 60
                ? -1
                : (hours * 60 + minutes) * 60 + seconds;
    }

    /** Why a text that looks like a date is none, as a clause to follow it. */
    public static String doubt(String text) {
        return text.strip().matches("\\d{1,2}[/-]\\d{1,2}[/-]\\d{2,4}.*")
                ? ", in which day and month cannot be told apart"
                : "";
    }

    private static Optional<LocalDateTime> local(Matcher parts) {
        int seconds = seconds(parts.group("time"));
        return date(parts.group("date"))
                .filter(day -> seconds >= 0 && seconds <= Duration.ofDays(1).toSeconds())
                .map(day -> day.atStartOfDay().plusSeconds(seconds));
    }

    private static int digits(String text, int from, int to) {
        int number = 0;
        for (int i = from; i < to; i++) {
            char digit = text.charAt(i);
            if (digit < '0' || digit > '9') {
                return -1;
            }
            number = 10 * number + digit - '0';
        }
        return number;
    }
}
