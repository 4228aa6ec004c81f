package org.trasse.importer.internal.situation;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.importer.internal.source.Dates;
import org.trasse.importer.internal.source.Value;
import org.trasse.model.InputException;
import org.trasse.model.problem.Problem;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;

/** Reads the times and durations of a situation, on the clock of one profile set. */
public final class Times {
    static final int DAY_S = 86_400;

    /** In a timetable longer than this, a time of day may mean either of two days. */
    private static final int ONE_DAY_AT_MOST_S = 22 * 3600;

    private static final Pattern DURATION =
            Pattern.compile("(?<amount>[-+]?\\d{1,9}([.,]\\d{1,2})?) ?(?<unit>s|min|h)?");

    private final AreaClock clock;
    private final int firstS;
    private final int lastS;
    private int nowS = Constraints.NO_TIME;

    public Times(Scenario all) {
        this(all.set().clock(), all.firstS(), all.lastS());
    }

    /** For a timetable that runs between two times. */
    public Times(AreaClock clock, int firstS, int lastS) {
        this.clock = clock;
        this.firstS = firstS;
        this.lastS = lastS;
    }

    /** Reads the current time, if it is given. Times of day then mean the day that is nearest to it. */
    public int now(Value value) {
        nowS = time(value, Constraints.NO_TIME);
        return nowS;
    }

    int nowS() {
        return nowS;
    }

    /** The time before which nothing needs to be known: now, or else well before the first train. */
    int beginS() {
        return nowS == Constraints.NO_TIME ? firstS - 3600 : nowS;
    }

    /** Reads a time that may be absent. */
    public int time(Value value, int absentS) {
        return value.isPresent() ? time(value) : absentS;
    }

    int time(Value value) {
        return time(value.isPresent() ? value.text() : "", value::expected);
    }

    /** Reads a time of day, or a date and time. */
    public int time(String text, Function<String, InputException> expected) {
        if (Dates.seconds(text.strip()) >= 0 && nowS == Constraints.NO_TIME && lastS - firstS > ONE_DAY_AT_MOST_S) {
            throw expected.apply(Dates.DATE_AND_TIME + ", since the timetable spans several days");
        }
        int timeS = parse(text, nowS == Constraints.NO_TIME ? (firstS + lastS) / 2 : nowS, expected);
        if (timeS > lastS + DAY_S || timeS < firstS - DAY_S) {
            throw expected.apply("a time within a day of the timetable, which runs from " + clock.text(firstS) + " to "
                    + clock.text(lastS));
        }
        return timeS;
    }

    /** The end of a time window. A time of day is the next such time, so a window may run over midnight. */
    int end(Value value, int fromS) {
        String text = value.isPresent() ? value.text().strip() : "";
        int toS = parse(text, fromS + DAY_S / 2, value::expected);
        boolean nextDay = Dates.seconds(text) >= 0
                && Dates.seconds(text) <= clock.local(fromS).toLocalTime().toSecondOfDay();
        if (toS <= fromS || (nextDay && toS - fromS > DAY_S / 2)) {
            throw value.expected("a time after " + clock.text(fromS) + ", with its date if it is on another day");
        }
        return Math.min(toS, Math.max(fromS, lastS) + 7 * DAY_S);
    }

    /** The start of a time window, which may lie long before the timetable. */
    int start(Value value) {
        return !value.isPresent()
                ? beginS()
                : Dates.seconds(value.text().strip()) >= 0
                        ? time(value)
                        : Math.max(firstS - DAY_S, parse(value.text(), 0, value::expected));
    }

    /** Seconds, or a number with the unit s, min or h. */
    static int duration(Value value, int leastS) {
        Matcher parts = DURATION.matcher(value.isPresent() ? value.text().strip() : "");
        String unit = parts.matches() ? Objects.requireNonNullElse(parts.group("unit"), "s") : "";
        double seconds = unit.isEmpty()
                ? Double.NaN
                : Double.parseDouble(parts.group("amount").replace(',', '.'))
                        * (unit.equals("h") ? 3600 : unit.equals("min") ? 60 : 1);
        if (!(seconds >= leastS && seconds <= DAY_S)) {
            throw value.expected("seconds, or a duration such as '5 min', "
                    + (leastS > 0 ? "from " + leastS + " s " : "") + "up to a day");
        }
        return (int) Math.round(seconds);
    }

    private int parse(String text, int nearS, Function<String, InputException> expected) {
        int ofDayS = Dates.seconds(text.strip());
        Stream<LocalDateTime> local = ofDayS < 0
                ? Dates.dateAndTime(text).stream()
                : IntStream.rangeClosed(-1, 1)
                        .mapToObj(days -> clock.local(nearS)
                                .toLocalDate()
                                .plusDays(days)
                                .atStartOfDay()
                                .plusSeconds(ofDayS % DAY_S));
        return Stream.concat(
                        Dates.instant(text).stream(),
                        local.map(time -> time.atZone(clock.zone()).toInstant()))
                .map(instant -> (int) Math.max(
                        -Problem.MAX_TIME / 2,
                        Math.min(
                                Problem.MAX_TIME / 2,
                                Duration.between(clock.origin(), instant).toSeconds())))
                .min(Comparator.comparingInt(timeS -> Math.abs(timeS - nearS - 1)))
                .orElseThrow(() -> expected.apply("a time such as 07:30, or " + Dates.DATE_AND_TIME));
    }
}
