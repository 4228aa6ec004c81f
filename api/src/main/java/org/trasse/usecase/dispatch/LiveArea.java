package org.trasse.usecase.dispatch;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trasse.db.Database;
import org.trasse.db.profiles.ProfileStore;
import org.trasse.dispatch.state.Snapshot;
import org.trasse.importer.SituationFile;
import org.trasse.model.InputException;
import org.trasse.model.orders.Prices;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Disturbance;
import org.trasse.model.situation.Situation;
import org.trasse.model.situation.Update;
import org.trasse.model.timetable.Published;
import org.trasse.usecase.ProfileSets;
import org.trasse.usecase.ProfileSets.Loaded;
import org.trasse.usecase.Workspace;

/**
 * All trains of a profile set with their conflict intervals, and an operating situation that refers to them.
 *
 * @param warnings the entries of the situation's files that were passed over
 * @param file where the situation was read from, so that an error can point into it; null if there is no file
 */
public record LiveArea(
        Scenario all,
        ConflictTable conflicts,
        Situation situation,
        List<String> warnings,
        @Nullable SituationFile file) {
    /** If the situation needs additional profiles, such as for a diversion, they are made first unless they are stored. */
    public static LiveArea load(Workspace workspace, int profileSetId, @Nullable SituationFile file) {
        ProfileSets sets = workspace.profileSets();
        sets.requireRailway(profileSetId);
        List<Integer> trains = sets.trains(profileSetId);
        if (file == null) {
            Loaded loaded = sets.load(profileSetId, trains);
            return new LiveArea(loaded.scenario(), loaded.conflicts(), Situation.NONE, List.of(), null);
        }
        Database database = workspace.database();
        ProfileStore store = database.profiles();
        // The conflict intervals are read last, because additional profiles would bring their own.
        Optional<Loaded> cached = sets.cached(profileSetId);
        Scenario stored = cached.map(Loaded::scenario).orElseGet(() -> store.scenario(profileSetId, trains));
        var used = new AtomicReference<>(cached);
        SituationFile.ProfileMaker additionalProfiles = additions -> {
            Loaded extended = sets.extended(stored, additions, workspace.feedback());
            used.set(Optional.of(extended));
            return new SituationFile.ExtendedSet(
                    extended.scenario(), store.workSites(extended.scenario().profileSetId()));
        };
        SituationFile.Reading reading =
                file.read(stored, additionalProfiles, () -> published(database, stored), database.runs()::orders);
        Loaded loaded =
                requireNonNull(used.get()).orElseGet(() -> new Loaded(stored, store.conflicts(profileSetId, trains)));
        return new LiveArea(loaded.scenario(), loaded.conflicts(), reading.situation(), reading.warnings(), file);
    }

    /**
     * Draws delays for some trains. A train about which the situation has a report keeps that report instead.
     *
     * @param noticeS how long before a train is due in its delay becomes known; empty if all are known from the start
     */
    public LiveArea disturbed(Disturbance disturbance, List<Integer> trains, OptionalInt noticeS) {
        return delayed(disturbance.draw(trains.size()), trains, noticeS);
    }

    /** The same with a given delay for each of the trains. */
    public LiveArea delayed(List<Integer> delaysS, List<Integer> trains, OptionalInt noticeS) {
        List<Update.Report> drawn = IntStream.range(0, trains.size())
                .filter(i -> delaysS.get(i) > 0)
                .mapToObj(i -> Update.Report.ofDelay(
                        noticeS.isEmpty() ? Constraints.NO_TIME : all.appearsS(trains.get(i)) - noticeS.getAsInt(),
                        trains.get(i),
                        delaysS.get(i)))
                .toList();
        return new LiveArea(all, conflicts, situation.withUnreported(drawn), warnings, file);
    }

    /** The same with prices in place of the situation's own, unless there are none. */
    public LiveArea pricedAt(Prices prices) {
        return prices.isEmpty() ? this : new LiveArea(all, conflicts, situation.pricedAt(prices), warnings, file);
    }

    /** For a horizon, which moves the trains itself. */
    void requireNoPositions() {
        if (situation.updates().stream()
                .anyMatch(update -> update instanceof Update.Report report && report.position() != null)) {
            throw new InputException(
                    "The situation gives positions of trains, but a rolling horizon moves the trains itself. Give their delays alone, or use 'trasse dispatch'.");
        }
    }

    /** Where the given trains are at the situation's current time. Those that are cancelled or have left are dropped. */
    public Snapshot snapshot(List<Integer> trains) {
        Supplier<Snapshot> placed = () -> Snapshot.of(all, conflicts, situation, trains);
        return file == null ? placed.get() : file.locating(placed);
    }

    /** The timetable from which a set was made. */
    public static Published published(Database database, Scenario stored) {
        AreaClock clock = stored.set().clock();
        return database.datasets()
                .published(
                        database.profiles().sources(stored.profileSetId()).timetable(),
                        clock.local(stored.firstS()),
                        clock.local(stored.lastS()));
    }
}
