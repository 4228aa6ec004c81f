package org.trasse.preprocess;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.db.Database;
import org.trasse.db.datasets.DatasetStore;
import org.trasse.db.datasets.Sources;
import org.trasse.db.profiles.ProfileStore;
import org.trasse.db.profiles.ProfileWriter;
import org.trasse.model.Fingerprint;
import org.trasse.model.InputException;
import org.trasse.model.Progress;
import org.trasse.model.UnknownNames;
import org.trasse.model.area.Area;
import org.trasse.model.history.DatasetKind;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Profile;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.TrackMap;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Additions;
import org.trasse.model.timetable.Service;
import org.trasse.preprocess.internal.conflicts.ConflictFinder;
import org.trasse.preprocess.internal.itinerary.Findings;
import org.trasse.preprocess.internal.itinerary.UnusableTrain;
import org.trasse.preprocess.internal.profile.AdditionalProfiles;
import org.trasse.preprocess.internal.profile.ProfileGenerator;
import org.trasse.preprocess.internal.routing.Fleet;

/**
 * Makes the profile set of an area from imported datasets and stores it. Unchanged inputs do no work, and after a change
 * only the profiles and conflict intervals that it touches are worked out and stored.
 */
public final class Preprocessor {
    /** More pairs of uses of one block than this would fill the disk with conflict intervals. */
    private static final long MOST_MEETINGS = 500_000_000;

    private static final String STORING = "Storing profiles and conflicts";

    private final Database database;
    private final Progress progress;

    /**
     * A stored profile set, and whether this call made it.
     *
     * @param made all of it, if this call made it from an area
     */
    public record Prepared(int id, boolean fresh, Optional<ProfileSet> made) {}

    /**
     * The stored profile set of a situation.
     *
     * @param made all its trains, if this call made it
     */
    public record Extended(int id, Optional<Scenario> made) {}

    /** The train types that an area may use, and the datasets that define them. */
    private record Stock(Fleet fleet, List<DatasetStore.Dataset> datasets) {}

    private interface Saver {
        int save(
                ProfileWriter.Origin origin,
                ProfileSet set,
                TrackMap map,
                Map<String, byte[]> packedLegs,
                Progress.Task task);
    }

    public Preprocessor(Database database, Progress progress) {
        this.database = database;
        this.progress = progress;
    }

    public Prepared prepare(Area area, Sources sources) {
        return prepare(area, sources, OptionalInt.empty(), set -> {});
    }

    /**
     * The same for a variant, which shares all that it can with its base.
     *
     * @param beforeStoring is given a set that has been made, so that work on it can begin
     * @throws UnknownNames by the {@code toString()} of a change that does not fit
     */
    public Prepared prepare(Area area, Sources sources, OptionalInt base, Consumer<ProfileSet> beforeStoring) {
        Supplier<Map<String, byte[]>> cachedLegs = () -> base.isPresent()
                ? database.profileWriter().cachedLegs(base.getAsInt())
                : database.profileWriter().cachedLegs(area.name());
        return make(area, sources, base, cachedLegs, (origin, set, map, legs, task) -> {
            beforeStoring.accept(set);
            return database.profileWriter().save(origin, base, set, map, legs, conflicts(set.profiles(), task));
        });
    }

    /**
     * The same for a window of a live service.
     *
     * @param followed the name of the area that the service follows, whose legs the first window takes over
     */
    public Prepared prepareWindow(Area window, Sources sources, String followed) {
        Supplier<Map<String, byte[]>> cachedLegs =
                () -> Optional.of(database.profileWriter().cachedLegs(window.name()))
                        .filter(legs -> !legs.isEmpty())
                        .orElseGet(() -> database.profileWriter().cachedLegs(followed));
        return make(
                window,
                sources,
                OptionalInt.empty(),
                cachedLegs,
                (origin, set, map, legs, task) -> database.profileWriter().saveWindow(origin, set, map, legs));
    }

    private Prepared make(
            Area area, Sources sources, OptionalInt base, Supplier<Map<String, byte[]>> cachedLegs, Saver saver) {
        Stock stock = stock(area, sources, List.of());
        String hash = hashOf(area, sources, base, stock);
        return reuseOr(hash, () -> {
            var cached = CompletableFuture.supplyAsync(cachedLegs);
            var findings = new Findings();
            AreaBuilder builder = builder(area, sources, stock.fleet(), findings);
            ProfileGenerator generator = builder.generate(cached.join());
            try (Progress.Task task = progress.begin(STORING, generator.profileCount())) {
                ProfileSet set = builder.finish(generator);
                var used = new Sources(sources.infrastructure(), sources.timetable(), stock.datasets());
                var origin = new ProfileWriter.Origin(
                        hash, area, used, findings.doubts(), findings.warnings(), findings.leftOut());
                return new Prepared(
                        saver.save(origin, set, builder.track.map(), generator.packedLegs(), task),
                        true,
                        Optional.of(set));
            }
        });
    }

    /** Stores profiles that another tool made, with their conflict intervals, as a version of an area; a DISPLIB instance also with its text. */
    public Prepared adopt(String area, Problem problem, @Nullable String displib) {
        if (ConflictFinder.meetings(problem.profiles()) > MOST_MEETINGS) {
            throw new InputException(
                    "The problem has more than the limit of 500 million pairs of uses of one block. 'trasse solve' takes it without storing their conflicts.");
        }
        var fingerprint =
                new Fingerprint().add("problem").add(area).add(problem.blocks().toString());
        Stream.of(problem.profiles(), problem.trains(), problem.connections())
                .flatMap(List::stream)
                .forEach(part -> fingerprint.add(part.toString()));
        Optional.ofNullable(displib).ifPresent(fingerprint::add);
        String hash = fingerprint.hex();
        return reuseOr(hash, () -> {
            try (Progress.Task task = progress.begin(STORING, problem.profiles().size())) {
                int id = database.profileWriter()
                        .save(area, hash, problem, displib, conflicts(problem.profiles(), task));
                return new Prepared(id, true, Optional.empty());
            }
        });
    }

    /**
     * Makes the profiles that a situation needs, and stores them as a set beside the one they add to, which stays as it is.
     *
     * @param stored all trains of that set
     * @throws UnknownNames by the {@code toString()} of each work and the name of each extra train that does not fit
     */
    public Extended prepareAdditions(Scenario stored, Additions additions) {
        ProfileStore store = database.profiles();
        int id = stored.profileSetId();
        Area area = store.area(id)
                .orElseThrow(
                        () -> new InputException(
                                "An earlier release stored area " + stored.area()
                                        + " without its area file, and this situation needs further profiles. Run 'trasse preprocess' on that file first."));
        Sources sources = sourcesWithAllTypes(id);
        Stream<String> named = additions.extraTrains().stream().flatMap(train -> Stream.ofNullable(train.trainType()));
        Stock stock = stock(area, sources, named.toList());
        var fingerprint = new Fingerprint()
                .add("supplement " + ProfileGenerator.MODEL_VERSION + "." + AdditionalProfiles.VERSION)
                .add(id)
                .add(additions.toString());
        stock.fleet().inUse().forEach(type -> type.addTo(fingerprint));
        String hash = fingerprint.hex();
        Optional<Integer> known = store.reuse(hash);
        if (known.isPresent()) {
            return new Extended(known.get(), Optional.empty());
        }
        var cached =
                CompletableFuture.supplyAsync(() -> database.profileWriter().cachedLegs(id));
        var builder = new SituationSetBuilder(builder(area, sources, stock.fleet(), new Findings()));
        ProfileWriter.SituationSet made = builder.build(stored, additions, cached.join());
        try (Progress.Task task = progress.begin("Storing profiles", 1)) {
            var used = new Sources(sources.infrastructure(), sources.timetable(), stock.datasets());
            var origin = new ProfileWriter.Origin(hash, area, used, List.of(), List.of(), List.of());
            int madeId = database.profileWriter().saveSituationSet(origin, made);
            task.advance();
            List<Integer> trains =
                    IntStream.range(0, made.set().trains().size()).boxed().toList();
            return new Extended(
                    madeId, Optional.of(Scenario.undisturbed(madeId, made.set(), trains, made.reference())));
        }
    }

    /** The datasets of a stored set. A further train may be of any imported type, but the stored trains keep theirs. */
    public Sources sourcesWithAllTypes(int profileSetId) {
        Sources own = database.profiles().sources(profileSetId);
        List<DatasetStore.Dataset> types = new ArrayList<>(database.datasets().fromFiles(DatasetKind.ROLLING_STOCK));
        types.addAll(own.rollingStock());
        return new Sources(own.infrastructure(), own.timetable(), types);
    }

    /**
     * The profiles of one further train on the track of a stored set. They are not stored.
     *
     * @param train it must name its type
     * @param lengthM in place of that of its type
     */
    public ProfileSet profilesOf(Service train, OptionalInt lengthM, int profileSetId, Area area) {
        Sources sources = sourcesWithAllTypes(profileSetId);
        String id = requireNonNull(train.trainType());
        Fleet fleet = stock(area, sources, List.of(id)).fleet();
        TrainType type = fleet.type(id);
        TrainType own = type.withLength(lengthM.isPresent() ? lengthM.getAsInt() : type.lengthM());
        try {
            return builder(area, sources, fleet.with(own), new Findings()).alone(train.runBy(own.id()));
        } catch (UnusableTrain e) {
            throw new InputException("The train cannot run: " + e.getMessage(), e);
        }
    }

    /** Works the area's profiles out without storing them. */
    public AreaCheck check(Area area, Sources sources) {
        var findings = new Findings();
        AreaBuilder builder =
                builder(area, sources, stock(area, sources, List.of()).fleet(), findings);
        ProfileGenerator generator = builder.generate(database.profileWriter().cachedLegs(area.name()));
        return AreaCheck.of(builder, builder.finish(generator), findings);
    }

    public AreaExtract extract(Area area, Sources sources) {
        Fleet fleet = stock(area, sources, List.of()).fleet();
        Railway railway = railway(area, sources, fleet);
        return new AreaExtractor(area, railway.network(), railway.timetable(), fleet, progress).extract();
    }

    /** The set that {@link #prepare(Area, Sources, OptionalInt, Consumer)} would find stored. */
    public Optional<Integer> stored(Area area, Sources sources, OptionalInt base) {
        return database.profiles().reuse(hashOf(area, sources, base, stock(area, sources, List.of())));
    }

    private static String hashOf(Area area, Sources sources, OptionalInt base, Stock stock) {
        var fingerprint = new Fingerprint()
                .add("model " + ProfileGenerator.MODEL_VERSION)
                .add("portions are booked with their leaders")
                .add(sources.infrastructure().hash())
                .add(sources.timetable().hash());
        area.addTo(fingerprint);
        base.ifPresent(fingerprint::add);
        stock.fleet().inUse().forEach(type -> type.addTo(fingerprint));
        return fingerprint.hex();
    }

    private Prepared reuseOr(String hash, Supplier<Prepared> make) {
        return database.profiles()
                .reuse(hash)
                .map(id -> new Prepared(id, false, Optional.empty()))
                .orElseGet(make);
    }

    private static ProfileWriter.Conflicts conflicts(List<Profile> profiles, Progress.Task task) {
        return shared -> {
            var finder = new ConflictFinder(profiles, shared);
            return IntStream.range(0, profiles.size()).boxed().flatMap(first -> {
                task.advance();
                return finder.pairsOf(first).stream();
            });
        };
    }

    private AreaBuilder builder(Area area, Sources sources, Fleet fleet, Findings findings) {
        Railway railway = railway(area, sources, fleet);
        var builder = new AreaBuilder(area, railway.network(), railway.timetable(), fleet, findings, progress);
        builder.trains.name(database.datasets().leftOut(sources.timetable(), area.from(), area.to()));
        return builder;
    }

    private Railway railway(Area area, Sources sources, Fleet fleet) {
        DatasetStore datasets = database.datasets();
        return new Railway(
                        datasets.infrastructure(sources.infrastructure()),
                        datasets.timetable(sources.timetable(), area.from(), area.to()))
                .variedAs(area, fleet);
    }

    private Stock stock(Area area, Sources sources, List<String> alsoNamed) {
        Map<String, TrainType> types = new TreeMap<>();
        Map<String, DatasetStore.Dataset> datasets = new HashMap<>();
        for (DatasetStore.Dataset dataset : sources.rollingStock()) {
            for (TrainType type : database.datasets().trainTypes(dataset)) {
                types.put(type.id(), type);
                datasets.put(type.id(), dataset);
            }
        }
        List<String> named = new ArrayList<>(database.datasets().trainTypesNamedBy(sources.timetable()));
        named.addAll(area.typesOfChanges());
        named.addAll(alsoNamed);
        var fleet = new Fleet(area, List.copyOf(types.values()), named);
        Set<DatasetStore.Dataset> used =
                fleet.inUse().stream().map(type -> datasets.get(type.id())).collect(Collectors.toSet());
        Stream<DatasetStore.Dataset> inOrder = sources.rollingStock().stream().filter(used::contains);
        return new Stock(fleet, inOrder.distinct().toList());
    }
}
