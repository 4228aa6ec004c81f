package org.trasse.importer.internal.situation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.Value;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.TrainTrip;
import org.trasse.model.situation.LineWork;
import org.trasse.model.variant.Change;

/** Reads the changes of a variant. They name the points and trains of its base, as a situation does. */
public final class VariantChangesReader {
    /** Most changes to the track have the whole area laid out again. */
    private static final int MOST = 200;

    private static final int LONGEST_M = 2000;

    private final Names names;
    private final ExtraTrainsReader extras;
    private final Map<Change, Value> changes = new LinkedHashMap<>();

    public VariantChangesReader(Value list, Names names, Times times, Errors errors) {
        this.names = names;
        extras = new ExtraTrainsReader(names, times);
        errors.check(() -> {
            if (list.requiredElements().size() > MOST) {
                throw list.error("there are more than the limit of " + MOST
                        + " changes. Export the area as tables, and edit those.");
            }
            list.forEach(errors, entry -> {
                if (changes.putIfAbsent(read(entry), entry) != null) {
                    throw entry.error("the same change stands further up. Leave one of them out.");
                }
            });
        });
    }

    /** In their order, each with its entry in the file. */
    public Map<Change, Value> changes() {
        return changes;
    }

    private Change read(Value entry) {
        Value word = entry.get("change");
        if (!word.isPresent()) {
            throw word.expected("one of "
                    + Stream.of(Change.Kind.values()).map(String::valueOf).collect(Collectors.joining(", ")));
        }
        return switch (word.oneOf(Change.Kind.SPEED, Change.Kind.values())) {
            case SPEED ->
                new Change.Speed(
                        section(entry, "speedKmh", "track"),
                        entry.get("speedKmh").integer(ClosuresReader.SLOWEST_KMH, ClosuresReader.FASTEST_KMH));
            case ADD_TRACK -> new Change.SecondTrack(Change.Action.ADD, section(entry));
            case REMOVE_TRACK -> new Change.SecondTrack(Change.Action.REMOVE, section(entry));
            case ADD_SIGNAL -> new Change.Signal(Change.Action.ADD, place(entry));
            case REMOVE_SIGNAL -> new Change.Signal(Change.Action.REMOVE, place(entry));
            case MOVE_SIGNAL ->
                new Change.MovedSignal(place(entry, "byM"), entry.get("byM").integer(-10 * LONGEST_M, 10 * LONGEST_M));
            case ADD_CROSSOVER -> new Change.Crossover(Change.Action.ADD, place(entry));
            case REMOVE_CROSSOVER -> new Change.Crossover(Change.Action.REMOVE, place(entry));
            case ADD_PLATFORM ->
                new Change.AddedPlatform(
                        station(entry, "beside", "lengthM"),
                        entry.get("track").text(),
                        entry.get("beside").text(),
                        entry.get("lengthM").integer(0, LONGEST_M));
            case REMOVE_PLATFORM ->
                new Change.RemovedPlatform(station(entry), entry.get("track").text());
            case TRAIN_TYPE ->
                new Change.OtherType(trips(entry, "type"), entry.get("type").text());
            case SHIFT_TRAIN ->
                new Change.ShiftedTrain(trips(entry, "by"), Times.duration(entry.get("by"), -Times.DAY_S));
            case DROP_TRAIN -> new Change.DroppedTrain(trips(entry));
            case ADD_TRAIN -> new Change.AddedTrain(extras.read(allowing(entry, List.of("train", "type", "stops"))));
        };
    }

    private static Value allowing(Value entry, List<String> keys, String... further) {
        entry.allowOnly(Stream.of(List.of("change"), keys, List.of(further))
                .flatMap(List::stream)
                .toList());
        return entry;
    }

    private LineWork.LineSection section(Value entry, String... further) {
        allowing(entry, List.of("between", "line", "fromM", "toM"), further);
        if (Stream.of("between", "fromM", "toM", "track")
                .noneMatch(key -> entry.get(key).isPresent())) {
            throw entry.error("say where: 'between' two points, or 'line' with 'fromM' and 'toM'.");
        }
        return LineSectionReader.read(entry, names);
    }

    private Change.Place place(Value entry, String... further) {
        Value between =
                allowing(entry, List.of("between", "line", "afterM"), further).get("between");
        between.requiredElements();
        var ends = (LineWork.Between) LineSectionReader.read(entry, names);
        return new Change.Place(
                ends.from(), ends.to(), ends.line(), entry.get("afterM").integer(0, LineSectionReader.FURTHEST_M));
    }

    private String station(Value entry, String... further) {
        return names.point(allowing(entry, List.of("at", "track"), further).get("at"));
    }

    /** The name of one trip of a train means only that trip. */
    private Change.Trips trips(Value entry, String... further) {
        Value train = allowing(entry, List.of("train", "category"), further).get("train");
        List<Integer> trains = names.trainOrCategory(entry);
        AreaTrain first = names.set().trains().get(trains.get(0));
        Optional<TrainTrip> one =
                train.isPresent() ? names.trains().tripOf(train.text(), trains.get(0)) : Optional.empty();
        Stream<TrainTrip> all = trains.stream().flatMap(number -> names.set().trains().get(number).trips().stream());
        List<String> ids =
                one.map(Stream::of).orElse(all).map(TrainTrip::id).distinct().toList();
        if (ids.isEmpty()) {
            throw entry.error(
                    "an earlier release stored the base without the trips of its trains. Run 'trasse preprocess' on its area file first.");
        }
        return new Change.Trips(
                train.isPresent() ? one.map(TrainTrip::name).orElse(first.name()) : "Every " + first.category(), ids);
    }
}
