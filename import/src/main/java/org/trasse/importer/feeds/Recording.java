package org.trasse.importer.feeds;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.trasse.importer.internal.realtime.RealtimeMessage;
import org.trasse.model.InputException;

/** A folder with what feeds have said: one file for each answer, as it came, named after its time in UTC, its kind and its key. */
public final class Recording implements PlanFiles {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final Pattern NAME =
            Pattern.compile("(\\d{8}T\\d{6}\\.\\d{3}Z)_(plan|fchg|rchg|realtime)_([\\w-]+)\\.(xml|pb)(\\.gz)?");

    private final List<Entry> reports;
    private final Map<String, Entry> plans = new TreeMap<>();
    private int next;

    private record Entry(Path file, Answer.Kind kind, String key, Instant time) {
        Answer read() {
            try (InputStream in = Files.newInputStream(file)) {
                return new Answer(kind, key, time, in.readNBytes(RealtimeMessage.MOST_BYTES + 1));
            } catch (IOException e) {
                throw InputException.cannot("read", file, e);
            }
        }
    }

    private Recording(List<Entry> entries) {
        reports = entries.stream()
                .filter(entry -> entry.kind() != Answer.Kind.PLAN)
                .toList();
        entries.stream()
                .filter(entry -> entry.kind() == Answer.Kind.PLAN)
                .forEach(entry -> plans.put(entry.key(), entry));
    }

    /** Opens one to play it. Files with other names are passed over, and the listener is told. */
    public static Recording open(Path folder, Consumer<String> warnings) {
        if (!Files.isDirectory(folder)) {
            throw new InputException(folder + " is no folder. Give one that 'trasse live --record' has written.");
        }
        List<Entry> entries = new ArrayList<>();
        try (Stream<Path> files = Files.walk(folder, 2)) {
            files.filter(Files::isRegularFile)
                    .filter(file -> !String.valueOf(file.getFileName()).startsWith("."))
                    .forEach(file -> entry(file)
                            .ifPresentOrElse(
                                    entries::add,
                                    () -> warnings.accept(
                                            file + " is not named as a recorded answer is, and is passed over")));
        } catch (IOException e) {
            throw InputException.cannot("read", folder, e);
        } catch (UncheckedIOException e) {
            throw InputException.cannot("read", folder, requireNonNull(e.getCause()));
        }
        entries.sort(Comparator.comparing(Entry::time).thenComparing(Entry::file));
        var recording = new Recording(entries);
        if (recording.reports.isEmpty()) {
            throw new InputException(
                    folder + " has no recorded reports. Give a folder that 'trasse live --record' has written.");
        }
        return recording;
    }

    /** Makes the folder, so that a fault shows before anything is to be recorded. */
    public static void prepare(Path folder) {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw InputException.cannot("write to", folder, e);
        }
    }

    /** Adds an answer, in a folder for its day. A file has its name only once it is whole. */
    public static void write(Path folder, Answer answer) {
        Path day = folder.resolve(
                LocalDate.ofInstant(answer.time(), ZoneOffset.UTC).toString());
        String name = TIME.format(answer.time()) + "_" + answer.kind() + "_" + answer.key()
                + (answer.kind() == Answer.Kind.REALTIME ? ".pb" : ".xml");
        try {
            Path part = Files.write(Files.createDirectories(day).resolve("." + name), answer.body());
            Files.move(part, day.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw InputException.cannot("write to", day, e);
        }
    }

    public Instant begin() {
        return reports.get(0).time();
    }

    public Instant end() {
        return reports.get(reports.size() - 1).time();
    }

    public boolean hasPlans() {
        return !plans.isEmpty();
    }

    public List<String> feeds() {
        return reports.stream()
                .map(entry -> Answer.feedName(entry.kind(), entry.key()))
                .distinct()
                .toList();
    }

    /** The time of the next answer. Empty once all have been played. */
    public Optional<Instant> nextTime() {
        return next < reports.size() ? Optional.of(reports.get(next).time()) : Optional.empty();
    }

    /** Plays the answers up to some time. Of feed messages that would be stale by then, none is read. */
    public void playUntil(Instant time, Polling.Listener listener) {
        while (nextTime().filter(at -> !at.isAfter(time)).isPresent()) {
            Entry entry = reports.get(next++);
            if (entry.kind() != Answer.Kind.REALTIME
                    || entry.time().plus(FeedReports.STALE).isAfter(time)) {
                try {
                    Answer answer = entry.read();
                    answer.check();
                    listener.answered(answer);
                } catch (InputException | FeedFailure e) {
                    listener.failed(
                            Answer.feedName(entry.kind(), entry.key()),
                            "its answer " + entry.file() + " cannot be used. " + e.getMessage(),
                            nextTime().orElse(time));
                }
            }
        }
    }

    @Override
    public List<Answer> between(Instant from, Instant to, Consumer<String> missing) {
        List<String> hours = PlanFiles.hours(from, to);
        hours.stream()
                .filter(hour -> plans.keySet().stream().noneMatch(key -> key.endsWith(hour)))
                .forEach(hour -> missing.accept("The recording has no plan file " + hour.replace('-', '/')
                        + ", so the trains of that hour are missing"));
        return plans.values().stream()
                .filter(entry -> hours.stream().anyMatch(entry.key()::endsWith))
                .map(Entry::read)
                .toList();
    }

    private static Optional<Entry> entry(Path file) {
        Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
        try {
            return name.matches()
                    ? Optional.of(new Entry(
                            file,
                            Answer.Kind.valueOf(name.group(2).toUpperCase(Locale.ROOT)),
                            name.group(3),
                            Instant.from(TIME.parse(name.group(1)))))
                    : Optional.empty();
        } catch (DateTimeException impossible) {
            return Optional.empty();
        }
    }
}
