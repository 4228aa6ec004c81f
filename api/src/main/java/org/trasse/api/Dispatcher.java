package org.trasse.api;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.SituationFile;
import org.trasse.model.InputException;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.orders.Prices;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.TrainNames;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.Method;
import org.trasse.model.search.NoPlanException;
import org.trasse.model.search.Settings;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Update;
import org.trasse.usecase.Feedback;
import org.trasse.usecase.Workspace;
import org.trasse.usecase.dispatch.LiveArea;
import org.trasse.usecase.dispatch.StoredHorizon;

/**
 * Keeps dispatching one area while time moves on. Tell it what happens, and call {@link #cycle} again and again. Between
 * two cycles the trains are taken to follow the last plan, and what they are committed to by the next stays as it is.
 * Each cycle is stored as a run. Times are those of the timetable's clocks. One thread at a time may use a dispatcher.
 */
public final class Dispatcher implements AutoCloseable {
    private static final Duration LONGEST = Duration.ofDays(1);

    private final Workspace workspace;
    private final Scenario all;
    private final TrainNames trains;
    private final StoredHorizon replay;
    private int nowS = Constraints.NO_TIME;
    private @Nullable Cycle last;

    /** How a dispatcher is to work. */
    public static final class Builder {
        private final String area;
        private Map<String, String> environment = System.getenv();
        private Duration window = Duration.ofHours(1);
        private Duration timeLimit = Duration.ofSeconds(5);
        private @Nullable Path situation;
        private Prices prices = Prices.NONE;

        private Builder(String area) {
            this.area = area;
        }

        /** Uses the PostgreSQL at this URL, and not the one that the {@code trasse} command would. */
        public Builder database(String url) {
            environment = Map.of("TRASSE_DB_URL", url);
            return this;
        }

        /** A cycle takes the trains that are inside, or due in within this time. The default is an hour. */
        public Builder window(Duration length) {
            window = require(length, Duration.ofSeconds(1), "window");
            return this;
        }

        /** A cycle returns its best plan after this long. The default is five seconds. */
        public Builder timeLimit(Duration length) {
            timeLimit = require(length, Duration.ofMillis(1), "time limit");
            return this;
        }

        /** Starts from a situation file, which can give works on the line, extra trains, priorities and connections. */
        public Builder situation(Path file) {
            situation = file;
            return this;
        }

        /** Puts the default prices on orders, in place of any that the situation file gives. */
        public Builder defaultPrices() {
            prices = Prices.DEFAULT;
            return this;
        }

        /**
         * Loads the area's latest profiles.
         *
         * @throws DispatchException if there are none, or the database or the situation cannot be used
         */
        public Dispatcher open() {
            return explained(() -> {
                Workspace workspace = Workspace.of(environment, Feedback.NONE);
                try {
                    return new Dispatcher(workspace, this);
                } catch (RuntimeException e) {
                    workspace.close();
                    throw e;
                }
            });
        }
    }

    private Dispatcher(Workspace workspace, Builder builder) {
        this.workspace = workspace;
        int id = workspace.profileSets().latestOf(builder.area);
        SituationFile file = builder.situation == null ? null : SituationFile.read(builder.situation);
        LiveArea area = LiveArea.load(workspace, id, file).pricedAt(builder.prices);
        all = area.all();
        trains = new TrainNames(all.set());
        int threads = Runtime.getRuntime().availableProcessors();
        Settings settings = Settings.of(Method.PMC_CG, builder.timeLimit.toMillis() / 1000.0, threads);
        replay = new StoredHorizon(workspace.database().runs(), area, settings, (int) builder.window.toSeconds());
    }

    /** Begins with the name of an area that {@code trasse preprocess} has stored. */
    public static Builder of(String area) {
        return new Builder(area);
    }

    /** When the timetable's first train comes into the area. */
    public LocalDateTime start() {
        return all.set().clock().local(all.firstS());
    }

    /** Reports a train so much late on entering the area or, if it is under way, on leaving its next stop. */
    public void delay(String train, Duration delay) {
        int number = number(train);
        int delayS = (int) require(delay, Duration.ZERO, "delay").toSeconds();
        replay.horizon().report(Update.Report.ofDelay(nowS, number, delayS));
    }

    /** Cancels a train. One that is under way ends at its next stop. */
    public void cancel(String train) {
        replay.horizon().report(new Update.Cancellation(nowS, number(train)));
    }

    /** Closes a station track. Trains that can no longer avoid it use it first. */
    public void closeTrack(String station, String track, LocalDateTime from, LocalDateTime to) {
        if (!from.isBefore(to)) {
            throw new DispatchException("The closure ends at " + to + ", which is not after " + from + ".");
        }
        ProfileSet set = all.set();
        Constraints.Closure closure = explained(() -> Constraints.Closure.ofTracks(
                set, set.requirePoint(station), List.of(track), seconds(from), seconds(to), InputException::new));
        replay.horizon().report(new Update.Works(nowS, closure));
    }

    /**
     * Plans for a time that is later than that of the last cycle, with all that has been reported.
     *
     * @throws DispatchException if the time is not later, or there is no plan
     */
    public Cycle cycle(LocalDateTime now) {
        int timeS = seconds(now);
        if (timeS <= nowS) {
            throw new DispatchException("The cycle at " + now + " is not later than the last, at "
                    + all.set().clock().local(nowS) + ".");
        }
        nowS = timeS;
        last = new Cycle(explained(() -> replay.cycle(timeS)));
        return last;
    }

    /**
     * Fixes an order of the last cycle, and plans again for the same time.
     *
     * @throws DispatchException if the last cycle does not have the order
     */
    public Cycle accept(Cycle.Order order) {
        return decide(order, true);
    }

    /**
     * Rules out an order of the last cycle, and plans again for the same time.
     *
     * @throws DispatchException if the last cycle does not have the order, or there is no plan without it. Its plan then still holds.
     */
    public Cycle refuse(Cycle.Order order) {
        return decide(order, false);
    }

    /** Whether every train has been planned to its end, and nothing can be changed any more. */
    public boolean isOver() {
        return replay.horizon().isOver();
    }

    @Override
    public void close() {
        workspace.close();
    }

    private Cycle decide(Cycle.Order order, boolean accepted) {
        if (last == null) {
            throw new DispatchException("There is no order yet. Run a cycle first.");
        }
        OrderBook.Decision decision = last.decision(order, accepted);
        last = new Cycle(explained(() -> replay.decide(decision)));
        return last;
    }

    private int number(String train) {
        return trains.find(train)
                .orElseThrow(() -> new DispatchException("Cannot find the train: " + trains.whyNot(train)));
    }

    /** When summer time ends, an hour occurs twice. A time in it means its first occurrence that is still ahead. */
    private int seconds(LocalDateTime time) {
        AreaClock clock = all.set().clock();
        ZonedDateTime zoned = time.atZone(clock.zone());
        if (Duration.between(clock.origin(), zoned.toInstant()).abs().toDays() > 365) {
            throw new DispatchException(
                    time + " is more than a year from the timetable, which begins at " + start() + ".");
        }
        int earlierS = clock.seconds(zoned.toInstant());
        return earlierS > nowS
                ? earlierS
                : clock.seconds(zoned.withLaterOffsetAtOverlap().toInstant());
    }

    private static Duration require(Duration length, Duration least, String what) {
        if (length.compareTo(least) < 0 || length.compareTo(LONGEST) > 0) {
            throw new DispatchException("The " + what + " is " + length + ", but must be from " + least + " to a day.");
        }
        return length;
    }

    private static <T> T explained(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException | NoPlanException e) {
            throw new DispatchException(String.valueOf(e.getMessage()), e);
        } catch (RuntimeException e) {
            throw Workspace.explain(e)
                    .<RuntimeException>map(why -> new DispatchException(why, e))
                    .orElse(e);
        }
    }
}
