package org.trasse.usecase.live;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.trasse.importer.DecisionRequest;
import org.trasse.importer.feeds.FeedFailure;
import org.trasse.model.RailwayClock;
import org.trasse.model.situation.Update;
import org.trasse.usecase.Feedback;
import org.trasse.usecase.Workspace;

/**
 * Keeps a current plan for an area. It makes a new one whenever a report or a decision comes, and otherwise at regular times.
 * Nothing that a feed says or that fails once it is running ends it. {@link #run} works on the caller's thread, and any other
 * may ask for the plan or decide on an order.
 */
public final class LiveService implements AutoCloseable {
    private static final int FAILURES_BEFORE_A_FRESH_START = 3;
    private static final Duration FIRST_RETRY = Duration.ofSeconds(30);
    private static final Duration LONGEST_RETRY = Duration.ofMinutes(5);

    private final Feedback feedback;
    private final LiveRequest request;
    private final Semaphore news = new Semaphore(0);
    private final Decisions decisions = new Decisions();
    private final Boards boards = new Boards();
    private final Inbox inbox;
    private final Setup setup;
    private final Source source;
    private final WindowSupply supply;
    private final CycleWriter writer;
    private volatile LiveStatus.Phase phase = LiveStatus.Phase.STARTING;
    private volatile Optional<String> problem = Optional.empty();
    private volatile boolean stopped;
    private final Set<String> logged = new HashSet<>();
    private int failures;

    /** Checks the request and imports the area's files. The caller closes the workspace, after it has closed the service. */
    public LiveService(Workspace workspace, LiveRequest request) {
        this.request = request;
        feedback = workspace.feedback();
        inbox = new Inbox(request.record(), feedback, news::release);
        setup = Setup.of(workspace, request, inbox);
        source = setup.source();
        supply = new WindowSupply(setup.windows(), request.windowS(), feedback, news::release);
        writer = new CycleWriter(workspace, setup.store(), request);
    }

    /**
     * Dispatches until it is stopped, or until its recording or simulation is over.
     *
     * @throws InputException if the area has no trains at the time at which it starts
     */
    public void run() {
        Heap.keepInProportion();
        try {
            do {
                Optional<Dispatching> begun = begin();
                if (begun.isPresent()) {
                    follow(begun.get());
                }
            } while (!stopped && source.repeats());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            phase = LiveStatus.Phase.FINISHED;
            decisions.end();
        }
    }

    /** Makes {@link #run} return after the cycle that it is in. */
    public void stop() {
        stopped = true;
        news.release();
    }

    public Boards boards() {
        return boards;
    }

    public LiveStatus status() {
        List<String> problems = Stream.of(problem, supply.problem(), writer.problem(), inbox.recordingFault())
                .flatMap(Optional::stream)
                .toList();
        RailwayClock clock = source.clock();
        return new LiveStatus(
                setup.area(),
                phase,
                clock.now(),
                setup.zone(),
                clock.speed(),
                inbox.feeds(),
                problems,
                writer.storedRun(),
                writer.unstored());
    }

    /**
     * Accepts or refuses an order of the current plan, and returns the number of the stored run that obeys that.
     *
     * @param json in the form of the web API
     * @throws DecisionException if there is none
     */
    public int decide(String json) throws InterruptedException {
        DecisionRequest.OfLiveOrder decision = DecisionRequest.ofLiveOrder(json);
        return decisions.await(decision.id(), decision.accepted(), news::release);
    }

    @Override
    public void close() {
        stop();
        source.close();
        supply.close();
        writer.close();
    }

    /** Tries again for as long as the plan files or the database fail. Empty if it is stopped meanwhile. */
    private Optional<Dispatching> begin() throws InterruptedException {
        for (Duration wait = FIRST_RETRY;
                !stopped;
                wait = Collections.min(List.of(wait.multipliedBy(2), LONGEST_RETRY))) {
            try {
                return Optional.of(setup.begin(request, feedback));
            } catch (RuntimeException e) {
                if (!(e.getCause() instanceof FeedFailure)
                        && Workspace.explain(e).isEmpty()) {
                    throw e;
                }
                problem = Optional.of(Workspace.describe(e));
                feedback.warn(problem.get() + " It is tried again in " + wait.toSeconds() + " s.");
                news.drainPermits();
                if (!stopped) {
                    news.tryAcquire(
                            source.clock()
                                    .until(source.clock().now().plus(wait))
                                    .toNanos(),
                            TimeUnit.NANOSECONDS);
                }
            }
        }
        return Optional.empty();
    }

    private void follow(Dispatching dispatching) throws InterruptedException {
        source.start();
        Instant now = source.clock().now();
        Instant nextCycle = now;
        while (!stopped) {
            news.drainPermits();
            // The machine's clock may be put back, but the trains never go back.
            now = Collections.max(List.of(now, source.clock().now()));
            nextCycle = step(dispatching, now, nextCycle);
            if (source.isOver()) {
                return;
            }
            Instant wake = source.runUntil(nextCycle, supply.isBusy());
            news.tryAcquire(source.clock().until(wake).toNanos(), TimeUnit.NANOSECONDS);
        }
    }

    /** Takes in what has come, and plans if there is anything new or it is time to. Returns when the next cycle is due. */
    private Instant step(Dispatching dispatching, Instant now, Instant due) {
        Instant next = now.plusSeconds(request.cycleS());
        try {
            boolean moved = moveOn(dispatching, now);
            source.deliver(now, dispatching);
            List<Inbox.Received> answers = inbox.take();
            answers.forEach(received -> dispatching.reports().add(received.answer()));
            int nowS = dispatching.window().clock().seconds(now);
            List<Update> decided = decisions.take(dispatching, nowS);
            List<Update> updates = Stream.concat(dispatching.reports().news(nowS).stream(), decided.stream())
                    .toList();
            supply.provideFor(dispatching, now);
            writer.makingProfiles(supply.isBusy());
            if (updates.isEmpty() && !moved && now.isBefore(due) && !source.isOver()) {
                return due;
            }
            source.runUntil(next, supply.isBusy());
            OptionalLong sinceNanos =
                    answers.stream().mapToLong(Inbox.Received::nanos).findFirst();
            Dispatching.Result result = dispatching.cycle(boards.nextNumber(), now, updates, sinceNanos);
            writer.store(result, !decided.isEmpty(), decisions.confirmation(dispatching));
            publish(result.board());
        } catch (RuntimeException e) {
            recover(dispatching, now, e);
        }
        return next;
    }

    private boolean moveOn(Dispatching dispatching, Instant now) {
        Optional<Window> made = supply.take(now);
        made.ifPresent(window -> {
            window.notes().stream()
                    .filter(note -> !dispatching.window().notes().contains(note))
                    .forEach(feedback::warn);
            dispatching.moveTo(window, now);
            logged.clear();
        });
        return made.isPresent();
    }

    private void publish(Board board) {
        failures = 0;
        problem = Optional.empty();
        phase = LiveStatus.Phase.RUNNING;
        boards.publish(board);
        // The board has the names as they change. The log gets each reason once for a window.
        board.passedOver().stream()
                .filter(sentence -> logged.add(sentence.replaceFirst("\\d+ of \\d+ (entries[^:]*):.*", "$1")))
                .forEach(feedback::warn);
        source.planned(board.cycle());
    }

    private void recover(Dispatching dispatching, Instant now, RuntimeException failure) {
        decisions.fail();
        String why =
                "The last cycle has found no plan, so the one before it still stands. " + Workspace.describe(failure);
        if (problem.isEmpty()) {
            feedback.warn(why);
        }
        if (Boolean.getBoolean("trasse.trace")) {
            failure.printStackTrace();
        }
        problem = Optional.of(why);
        if (++failures % FAILURES_BEFORE_A_FRESH_START == 0) {
            dispatching.startAfresh(now);
        }
    }
}
