package org.trasse.importer;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.internal.changes.ChangeFiles;
import org.trasse.importer.internal.changes.ChangesReader;
import org.trasse.importer.internal.realtime.RealtimeMessage;
import org.trasse.importer.internal.situation.AllowanceReader;
import org.trasse.importer.internal.situation.ClosuresReader;
import org.trasse.importer.internal.situation.ConnectionsReader;
import org.trasse.importer.internal.situation.DecisionsReader;
import org.trasse.importer.internal.situation.ExtraTrainsReader;
import org.trasse.importer.internal.situation.Names;
import org.trasse.importer.internal.situation.ReportsReader;
import org.trasse.importer.internal.situation.Times;
import org.trasse.importer.internal.source.Dates;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.importer.internal.source.SourceFiles;
import org.trasse.importer.internal.source.Value;
import org.trasse.importer.internal.source.Warnings;
import org.trasse.model.InputException;
import org.trasse.model.UnknownNames;
import org.trasse.model.history.RunOrders;
import org.trasse.model.orders.Prices;
import org.trasse.model.orders.ServiceMeasure;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Additions;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Objective;
import org.trasse.model.situation.Situation;
import org.trasse.model.situation.Update;
import org.trasse.model.timetable.Published;
import org.trasse.model.timetable.Service;

/**
 * A situation file, or in its place a change file of the DB Timetables API or a feed message of GTFS Realtime. It is read in two steps. First come the
 * closures and extra trains that need additional profiles. Then all of it is read against the set that has them.
 */
public final class SituationFile {
    private static final List<String> KEYS = List.of(
            "now",
            "objective",
            "trains",
            "closures",
            "speedRestrictions",
            "extraTrains",
            "priorities",
            "connections",
            "exitConnections",
            "turnarounds",
            "changes",
            "allow",
            "turnTime",
            "servicePrices",
            "prices",
            "accepted",
            "refused");

    /** Late trains are still under way so long after the timetable's last. */
    private static final int LATEST_MESSAGE_S = 2 * 3600;

    private final Value root;
    private final @Nullable Path folder;
    private final List<SourceFile> ownChanges;
    private final Map<String, Value> mentions = new HashMap<>();

    /** The situation, and what was passed over. */
    public record Reading(Situation situation, List<String> warnings) {}

    /** Gives a stored set the profiles that a situation needs. */
    public interface ProfileMaker {
        ExtendedSet add(Additions additions);
    }

    /**
     * All trains of a set that has the further profiles, with the extra trains last.
     *
     * @param blocks for each work, the blocks to close while it lasts
     */
    public record ExtendedSet(Scenario all, List<List<Integer>> blocks) {}

    private SituationFile(Value root, @Nullable Path folder, List<SourceFile> ownChanges) {
        this.root = root;
        this.folder = folder;
        this.ownChanges = ownChanges;
    }

    public static SituationFile read(Path path) {
        SourceFile file = SourceFile.read(path);
        boolean changes = RealtimeMessage.recognises(file) || file.firstCharacter() == '<';
        return new SituationFile(
                Value.ofYaml(changes ? SourceFile.ofText(path.toString(), "{}") : file),
                Objects.requireNonNullElse(path.getParent(), Path.of("")),
                changes ? List.of(file) : List.of());
    }

    /** The text of a situation that is to be stored with a study. It may name no files, since workers would not have them. */
    public static SituationFile ofText(String name, String text) {
        return within(Value.ofYaml(SourceFile.ofText(name, text)));
    }

    /** The text of a file, in whatever encoding it is saved. */
    public static String textOf(Path path) {
        return SourceFile.read(path).text();
    }

    /** A situation that is part of a request, and may therefore name no files. */
    static SituationFile within(Value situation) {
        return new SituationFile(situation, null, List.of());
    }

    /** Reads a time that is given outside the file, such as in an option, by the same rules. */
    public static int time(Scenario all, String text, String where) {
        return time(all.set().clock(), all.firstS(), all.lastS(), text, where);
    }

    /** The same for a timetable that runs between two times. */
    public static int time(AreaClock clock, int firstS, int lastS, String text, String where) {
        return new Times(clock, firstS, lastS)
                .time(text, wanted -> new InputException(where + " is '" + text + "'. Write " + wanted + "."));
    }

    /** Reads a date and time that is given outside the file, and needs no timetable to tell its day. */
    public static Instant instant(String text, ZoneId zone, String where) {
        return Dates.instant(text)
                .or(() ->
                        Dates.dateAndTime(text).map(local -> local.atZone(zone).toInstant()))
                .orElseThrow(
                        () -> new InputException(where + " is '" + text + "'. Write " + Dates.DATE_AND_TIME + "."));
    }

    /**
     * Reads it for a stored set.
     *
     * @param stored all trains of that set
     * @param maker is called only if the situation needs further profiles
     * @param timetable that from which the set was made; asked for only if there are change files
     * @param history gives the orders of a stored run
     */
    public Reading read(
            Scenario stored,
            ProfileMaker maker,
            Supplier<Published> timetable,
            IntFunction<Optional<RunOrders>> history) {
        var errors = new Errors();
        errors.check(() -> root.allowOnly(KEYS));
        var times = new Times(stored);
        var warnings = new Warnings();
        int nowS = errors.or(
                Constraints.NO_TIME,
                () -> ownChanges.isEmpty() ? times.now(root.get("now")) : timeOfMessage(stored, warnings));
        Objective objective =
                errors.or(Objective.EXIT, () -> root.get("objective").oneOf(Objective.EXIT, Objective.values()));
        Prices prices = errors.or(Prices.NONE, () -> PricesFile.of(root.get("prices")));
        var names = new Names(stored.set());
        var allowed = new AllowanceReader(root, errors);
        var works = new ClosuresReader(root, names, times, errors);
        List<ExtraTrainsReader.Extra> extras = new ExtraTrainsReader(root, names, times, errors).extras();
        if (errors.or(List.of(), root.get("extraTrains")::elements).isEmpty()) {
            // Making profiles takes a while, so the errors that do not depend on them come first.
            new ReportsReader(root, names, times, errors);
            new ConnectionsReader(root, stored, names, errors);
            allowed.allowance(names);
        }
        var changes = new ChangeFiles(changeFiles(times, errors), timetable);
        ChangeFiles.Needs needs = changes.needs(stored, errors);
        errors.throwIfAny();

        works.works().forEach((work, entry) -> mentions.put(work.toString(), entry));
        extras.forEach(extra -> mentions.put(extra.service().name(), extra.entry()));
        extras.stream()
                .filter(extra -> extra.service().trainType() != null)
                .forEach(extra ->
                        mentions.put(extra.service().trainType(), extra.entry().get("type")));
        boolean skips = allowed.allows(ServiceMeasure.SKIP_STOPS);
        boolean turns = allowed.allows(ServiceMeasure.SHORT_TURN);
        Map<Service, Integer> extrasKnownS = new LinkedHashMap<>();
        extras.forEach(extra -> extrasKnownS.put(extra.service(), extra.knownS()));
        extrasKnownS.putAll(needs.added());
        var additions = new Additions(
                List.copyOf(works.works().keySet()),
                List.copyOf(extrasKnownS.keySet()),
                skips || !needs.skipping().isEmpty(),
                turns,
                skips || turns ? works.stations() : List.of(),
                Stream.concat(
                                skips ? names.trainsIn(root.get("trains")).stream() : Stream.empty(),
                                needs.skipping().stream())
                        .distinct()
                        .toList());
        List<Update> announcements = new ArrayList<>();
        Function<Additions, ExtendedSet> making = some -> {
            ExtendedSet set = some.isEmpty() ? new ExtendedSet(stored, List.of()) : maker.add(some);
            some.extraTrains()
                    .forEach(extra -> announcements.add(new Update.ExtraTrain(
                            requireNonNull(extrasKnownS.get(extra)),
                            stored.set().trains().size() + announcements.size())));
            return set;
        };
        ExtendedSet made = locating(() -> additions.madeBy(making, needs.added().keySet(), warnings::addOnce));

        var allNames = new Names(made.all().set());
        List<Update> updates = new ArrayList<>(works.updates(made.blocks()));
        updates.addAll(announcements);
        updates.addAll(changes.updates(made.all(), nowS, warnings));
        var reports = new ReportsReader(root, allNames, times, errors);
        updates.addAll(reports.updates());
        updates.addAll(new DecisionsReader(root, made.all().set(), times, history, errors).updates());
        mentions.putAll(reports.positions());
        Situation situation = new ConnectionsReader(root, made.all(), allNames, errors)
                .situation(nowS, objective, updates, prices, allowed.allowance(allNames));
        errors.throwIfAny();
        return new Reading(situation, warnings.all());
    }

    /** Does work on the situation. If that finds something in it impossible, the error says where this file has it. */
    public <T> T locating(Supplier<T> work) {
        try {
            return work.get();
        } catch (UnknownNames unknown) {
            throw new InputException(
                    unknown.describe(name -> mentions.getOrDefault(name, root).place() + ": "), unknown);
        }
    }

    /** The time of a feed message is the current time, if it lies before the timetable's end. */
    private int timeOfMessage(Scenario stored, Warnings warnings) {
        SourceFile file = ownChanges.get(0);
        AreaClock clock = stored.set().clock();
        Optional<Instant> time = RealtimeMessage.recognises(file)
                ? RealtimeMessage.read(file, null).time()
                : Optional.empty();
        if (time.filter(clock.instant(stored.lastS() + LATEST_MESSAGE_S)::isBefore)
                .isPresent()) {
            warnings.addOnce(file.path()
                    + ": its time lies after the timetable, so no train is taken to be inside the area yet");
            return Constraints.NO_TIME;
        }
        return time.filter(clock.instant(stored.firstS())::isBefore)
                .map(clock::seconds)
                .orElse(Constraints.NO_TIME);
    }

    /** By the time at which they are known. */
    private NavigableMap<Integer, List<SourceFile>> changeFiles(Times times, Errors errors) {
        NavigableMap<Integer, List<SourceFile>> files =
                new TreeMap<>(ownChanges.isEmpty() ? Map.of() : Map.of(Constraints.NO_TIME, ownChanges));
        root.get("changes").forEach(errors, entry -> {
            entry.allowOnly(List.of("file", "known"));
            if (folder == null) {
                throw entry.error("a situation that is not a file cannot name files. Give the delays under 'trains'.");
            }
            Path path = folder.resolve(entry.get("file").text().replace('\\', '/'));
            if (!Files.exists(path)) {
                throw entry.get("file").error(path + " does not exist. Give a path from the folder of this file.");
            }
            files.computeIfAbsent(times.time(entry.get("known"), Constraints.NO_TIME), knownS -> new ArrayList<>())
                    .addAll(SourceFiles.under(List.of(path), ChangesReader.EXTENSIONS));
        });
        return files;
    }
}
