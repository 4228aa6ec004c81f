package org.trasse.usecase;

import com.github.benmanes.caffeine.cache.Cache;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.trasse.db.Database;
import org.trasse.db.profiles.ProfileStore;
import org.trasse.model.InputException;
import org.trasse.model.Progress;
import org.trasse.model.Spelling;
import org.trasse.model.area.Area;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.RunInput;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Additions;
import org.trasse.model.timetable.Traffic;
import org.trasse.preprocess.Preprocessor;

/** Finds stored profile sets and loads them. A set that has been found is pinned, so that nobody can prune it. */
public final class ProfileSets {
    private final Database database;
    private final @Nullable Cache<Integer, Loaded> cache;

    /** All that a dispatching run reads from the database. */
    public record Loaded(RunInput input, ConflictTable conflicts) {
        /** For a profile set that is known to have stations. */
        public Scenario scenario() {
            return input.railway().orElseThrow();
        }

        /** For a profile set that stores no conflict intervals. */
        public static Loaded withConflictsOnDemand(Scenario scenario) {
            return new Loaded(scenario, ProfileStore.conflictsOnDemand(scenario.set()));
        }
    }

    ProfileSets(Database database, @Nullable Cache<Integer, Loaded> cache) {
        this.database = database;
        this.cache = cache;
    }

    /** The latest profile set of an area. */
    public int latestOf(String area) {
        Map<String, Integer> areas = database.profiles().latestByArea();
        Integer id = areas.get(area);
        if (id == null) {
            throw new InputException(
                    "No profiles are stored for area '" + area + "'." + Spelling.suggestion(area, areas.keySet())
                            + (areas.isEmpty() ? "" : " Stored areas: " + String.join(", ", areas.keySet()) + ".")
                            + " Make them with 'trasse preprocess AREA.yaml'.");
        }
        return database.profiles().pin(id) ? id : latestOf(area);
    }

    /** A profile set by its number, which must be finished. */
    public int finished(int id) {
        if (!database.profiles().pin(id) || !database.profiles().hasReference(id)) {
            throw new InputException(
                    "There is no finished profile set " + id + ". 'trasse versions list' shows those there are.");
        }
        return id;
    }

    /** Refuses a DISPLIB instance, because a solution of an altered instance could not be checked against it. */
    public void requireAlterable(int profileSetId) {
        if (database.profiles().displib(profileSetId).isPresent()) {
            throw new InputException(
                    "Profile set " + profileSetId
                            + " is a DISPLIB instance, which is solved as it stands. Leave out the options for trains, delays and routes.");
        }
    }

    /** All trains of a profile set that is made from an area file, for a command that needs its stations. */
    public ProfileSet railway(int profileSetId) {
        requireRailway(profileSetId);
        return database.profiles().load(profileSetId, trains(profileSetId));
    }

    /** The same on time in their reference timetable, for work that needs no conflict intervals. */
    public Scenario timetable(int profileSetId) {
        requireRailway(profileSetId);
        return cached(profileSetId)
                .map(Loaded::scenario)
                .orElseGet(() -> database.profiles().scenario(profileSetId, trains(profileSetId)));
    }

    /** The area that a profile set was made from. */
    public Area area(int profileSetId) {
        requireRailway(profileSetId);
        return database.profiles()
                .area(profileSetId)
                .orElseThrow(() -> new InputException("An earlier release stored area '"
                        + database.profiles().areaName(profileSetId) + "' without its area file. Give that file."));
    }

    public void requireRailway(int profileSetId) {
        if (database.profiles().isProblem(profileSetId)) {
            throw new InputException("Profile set " + profileSetId
                    + " is an imported problem file, which has no stations or train types."
                    + " This needs one that 'trasse preprocess' has made.");
        }
    }

    public List<Integer> trains(int profileSetId) {
        return trains(profileSetId, OptionalInt.empty());
    }

    /** The same as {@link #trains(int, OptionalInt)}, with a warning if there are fewer trains than were asked for. */
    public List<Integer> trains(int profileSetId, OptionalInt limit, Feedback feedback) {
        List<Integer> numbers = trains(profileSetId, limit);
        if (numbers.size() < limit.orElse(0)) {
            feedback.warn(
                    "the area has only " + numbers.size() + " regional and long-distance trains; all of them run.");
        }
        return numbers;
    }

    /** The numbers of all trains, or of the first so many that are neither suburban nor freight. */
    public List<Integer> trains(int profileSetId, OptionalInt limit) {
        List<Integer> numbers = database.profiles()
                .trainsExcept(profileSetId, limit.isEmpty() ? Set.of() : Set.of(Traffic.SUBURBAN, Traffic.FREIGHT));
        if (numbers.isEmpty() && limit.isPresent()) {
            throw new InputException(
                    "The area has no regional or long-distance trains. Leave out --trains to run the others.");
        }
        return numbers.subList(0, Math.min(numbers.size(), limit.orElse(Integer.MAX_VALUE)));
    }

    public Loaded load(int profileSetId, List<Integer> trains) {
        return cached(profileSetId)
                .map(all -> new Loaded(all.scenario().only(trains), all.conflicts()))
                .orElseGet(() -> read(profileSetId, trains));
    }

    /** All trains of the set that has a situation's additional profiles. One that is made now is not read back. */
    public Loaded extended(Scenario stored, Additions additions, Progress progress) {
        Preprocessor.Extended extended = new Preprocessor(database, progress).prepareAdditions(stored, additions);
        Optional<Loaded> made = extended.made().map(Loaded::withConflictsOnDemand);
        if (cache != null) {
            made.ifPresent(loaded -> cache.put(extended.id(), loaded));
        }
        return made.orElseGet(() -> load(extended.id(), trains(extended.id())));
    }

    /** The whole set from the cache, into which it is loaded if need be. Empty without a cache, or for a problem file. */
    public Optional<Loaded> cached(int profileSetId) {
        if (cache == null
                || (cache.getIfPresent(profileSetId) == null
                        && database.profiles().isProblem(profileSetId))) {
            return Optional.empty();
        }
        return Optional.of(cache.get(profileSetId, id -> read(id, trains(id))));
    }

    /** Reads the conflict intervals on a second thread, while this one reads the trains and profiles. */
    private Loaded read(int profileSetId, List<Integer> trains) {
        if (!database.profiles().storesConflicts(profileSetId)) {
            return Loaded.withConflictsOnDemand(database.profiles().scenario(profileSetId, trains));
        }
        return Threads.whileLoading(
                () -> database.profiles().conflicts(profileSetId, trains),
                conflicts -> new Loaded(database.profiles().input(profileSetId, trains), conflicts.get()));
    }
}
