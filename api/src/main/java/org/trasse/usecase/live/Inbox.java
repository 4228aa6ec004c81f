package org.trasse.usecase.live;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.feeds.Answer;
import org.trasse.importer.feeds.Polling;
import org.trasse.importer.feeds.Recording;
import org.trasse.model.InputException;
import org.trasse.usecase.Feedback;

/** Takes the answers and failures of the feeds from any thread, records the answers, and knows how each feed is doing. */
final class Inbox implements Polling.Listener {
    private final @Nullable Path record;
    private final Feedback feedback;
    private final Runnable wakeUp;
    private final Queue<Received> answers = new ConcurrentLinkedQueue<>();
    private final Map<String, LiveStatus.Feed> feeds = new TreeMap<>();
    private volatile Optional<String> recordingFault = Optional.empty();

    /** An answer, and the value of {@link System#nanoTime} when it came. */
    record Received(Answer answer, long nanos) {}

    Inbox(@Nullable Path record, Feedback feedback, Runnable wakeUp) {
        this.record = record;
        this.feedback = feedback;
        this.wakeUp = wakeUp;
        Optional.ofNullable(record).ifPresent(Recording::prepare);
    }

    synchronized void expect(String feed) {
        feeds.put(feed, new LiveStatus.Feed(feed, Optional.empty(), Optional.empty(), Optional.empty(), 0));
    }

    synchronized List<LiveStatus.Feed> feeds() {
        return List.copyOf(feeds.values());
    }

    Optional<String> recordingFault() {
        return recordingFault;
    }

    @Override
    public void answered(Answer answer) {
        long nanos = System.nanoTime();
        Instant known = answer.check();
        synchronized (this) {
            LiveStatus.Feed before = stateOf(answer.feed());
            before.failure().ifPresent(why -> feedback.note("Feed " + answer.feed() + " answers again."));
            Instant latest = before.knownAt().filter(known::isBefore).orElse(known);
            feeds.put(
                    answer.feed(),
                    new LiveStatus.Feed(
                            answer.feed(), Optional.of(latest), Optional.empty(), Optional.empty(), before.failures()));
        }
        record(answer);
        answers.add(new Received(answer, nanos));
        wakeUp.run();
    }

    @Override
    public synchronized void failed(String feed, String why, Instant nextTry) {
        LiveStatus.Feed before = stateOf(feed);
        if (!before.failure().equals(Optional.of(why))) {
            feedback.warn("feed " + feed + " fails: " + why + " It is tried again.");
        }
        feeds.put(
                feed,
                new LiveStatus.Feed(
                        feed, before.knownAt(), Optional.of(why), Optional.of(nextTry), before.failures() + 1));
    }

    /** A disk that is full ends the recording, and not the service. */
    void record(Answer answer) {
        try {
            Optional.ofNullable(record).ifPresent(folder -> Recording.write(folder, answer));
            recordingFault = Optional.empty();
        } catch (InputException e) {
            if (recordingFault.isEmpty()) {
                feedback.warn("answers are not recorded. " + e.getMessage());
            }
            recordingFault = Optional.of("Answers are not recorded. " + e.getMessage());
        }
    }

    List<Received> take() {
        return Stream.generate(answers::poll).takeWhile(Objects::nonNull).toList();
    }

    private LiveStatus.Feed stateOf(String feed) {
        return requireNonNull(feeds.get(feed), feed);
    }
}
