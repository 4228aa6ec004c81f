package org.trasse.importer.internal.problem;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.Value;
import org.trasse.model.Numbering;
import org.trasse.model.Spelling;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Train;
import org.trasse.model.problem.TrainConnection;

/** Reads and validates a {@code trasse-problem/1} file. */
public final class ProblemReader {
    public static final String FORMAT = "trasse-problem/1";

    private static final int MAX_WEIGHT = 1_000_000;
    private static final int MAX_PENALTY = 1_000_000_000;

    private final Numbering<String> blocks = new Numbering<>();
    private final Map<String, Integer> profileNumbers;

    private ProblemReader(Map<String, Integer> profileNumbers) {
        this.profileNumbers = profileNumbers;
    }

    public static Problem read(Value root) {
        if (!root.get("format").isPresent() || !root.get("format").text().equals(FORMAT)) {
            throw root.get("format")
                    .expected("\"" + FORMAT + "\", the format that this release reads beside DISPLIB's");
        }
        for (String key : List.of("profiles", "trains")) {
            if (!root.get(key).isPresent()) {
                throw root.get(key).expected("a list");
            }
        }
        List<Value> profileValues = root.get("profiles").elements();
        List<Value> trainValues = root.get("trains").elements();
        var reader = new ProblemReader(numberByIds(profileValues));
        Map<String, Integer> trainNumbers = numberByIds(trainValues);
        var errors = new Errors();
        List<Profile> profiles = new ArrayList<>();
        List<Train> trains = new ArrayList<>();
        profileValues.forEach(value -> errors.check(() -> profiles.add(reader.profile(value))));
        trainValues.forEach(value -> errors.check(() -> trains.add(reader.train(value))));
        errors.throwIfAny();
        List<TrainConnection> connections = new ArrayList<>();
        root.get("connections")
                .elements()
                .forEach(value -> errors.check(() -> connections.add(new TrainConnection(
                        side(value.get("feeder"), trainNumbers, trains),
                        side(value.get("onward"), trainNumbers, trains),
                        time(value.get("transfer")),
                        value.get("cost").integer(0, MAX_PENALTY)))));
        errors.throwIfAny();
        return new Problem(reader.blocks.values(), profiles, trains, connections);
    }

    private static TrainConnection.Side side(Value value, Map<String, Integer> trainNumbers, List<Train> trains) {
        int train = lookUp(value.get("train"), trainNumbers, "train");
        Map<String, Integer> legNumbers =
                numbered(trains.get(train).legs().stream().map(Leg::id).toList());
        if (!value.get("legs").isPresent()) {
            throw value.get("legs").expected("a list");
        }
        return new TrainConnection.Side(train, lookUp(value.get("legs").elements(), legNumbers));
    }

    private Profile profile(Value value) {
        List<BlockUse> uses = new ArrayList<>();
        for (Value use : value.get("blocks").elements()) {
            int from = time(use.get("from"));
            int to = time(use.get("to"));
            if (from >= to) {
                throw use.error("'from' (" + from + ") must be less than 'to' (" + to + ").");
            }
            uses.add(new BlockUse(
                    blocks.numberOf(use.get("block").text()),
                    from,
                    to,
                    use.get("held").flag()));
        }
        return new Profile(
                value.get("id").text(),
                value.get("duration").integer(0, Problem.MAX_TIME),
                value.get("halt").flag(),
                uses);
    }

    private Train train(Value value) {
        List<Value> legValues = value.get("legs").requiredElements();
        Map<String, Integer> legNumbers = numberByIds(legValues);
        List<Leg> legs = legValues.stream().map(leg -> leg(leg, legNumbers)).toList();
        var train = new Train(
                value.get("id").text(), legs, lookUp(value.get("start").requiredElements(), legNumbers));
        if (train.legsInRunningOrder().size() < legs.size()) {
            throw value.get("legs")
                    .error("following 'next' leads round in a circle. A train's legs must form no cycle.");
        }
        return train;
    }

    private Leg leg(Value value, Map<String, Integer> legNumbers) {
        int weight = value.get("weight").integerOr(1, 0, MAX_WEIGHT);
        int penalty = value.get("penalty").integerOr(0, 0, MAX_PENALTY);
        return new Leg(
                value.get("id").text(),
                lookUp(value.get("profile"), profileNumbers, "profile"),
                value.get("earliest").isPresent() ? time(value.get("earliest")) : 0,
                value.get("latest").isPresent() ? time(value.get("latest")) : Leg.NEVER,
                lookUp(value.get("next").elements(), legNumbers),
                value.get("due").isPresent() ? new Leg.Due(time(value.get("due")), weight, penalty) : Leg.Due.NONE,
                Leg.Preference.NONE);
    }

    private static int time(Value value) {
        return value.integer(-Problem.MAX_TIME, Problem.MAX_TIME);
    }

    private static Map<String, Integer> numberByIds(List<Value> values) {
        Map<String, Integer> numbers = new HashMap<>();
        for (Value value : values) {
            String id = value.get("id").text();
            if (numbers.putIfAbsent(id, numbers.size()) != null) {
                throw value.get("id").error("'" + id + "' is used twice. Give each its own id.");
            }
        }
        return numbers;
    }

    private static List<Integer> lookUp(List<Value> ids, Map<String, Integer> legNumbers) {
        return ids.stream()
                .map(id -> lookUp(id, legNumbers, "leg of this train"))
                .distinct()
                .toList();
    }

    static int lookUp(Value id, Map<String, Integer> numbers, String what) {
        Integer number = numbers.get(id.text());
        if (number == null) {
            throw id.error("no " + what + " has the id '" + id.text() + "'."
                    + Spelling.suggestion(id.text(), numbers.keySet()));
        }
        return number;
    }

    static Map<String, Integer> numbered(List<String> ids) {
        return IntStream.range(0, ids.size()).boxed().collect(Collectors.toMap(ids::get, number -> number));
    }
}
