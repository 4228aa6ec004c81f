package org.trasse.importer.internal.problem;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.Value;
import org.trasse.model.Numbering;
import org.trasse.model.displib.Displib;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Problem;

/** Reads DISPLIB's problems, and reads and writes its solutions. */
public final class DisplibFiles {
    private static final List<String> OPERATION_KEYS =
            List.of("start_lb", "start_ub", "min_duration", "resources", "successors");
    private static final List<String> COST_KEYS =
            List.of("type", "train", "operation", "threshold", "coeff", "increment");
    private static final int MOST_COEFFICIENT = 1_000_000;

    private final Numbering<String> resources = new Numbering<>();
    private final Map<List<Integer>, List<Displib.Cost>> costs = new HashMap<>();

    private DisplibFiles() {}

    /** Trasse's own files name their format. */
    public static boolean recognises(Value root) {
        return !root.get("format").isPresent()
                && (root.get("objective").isPresent() || root.keys().equals(List.of("trains")));
    }

    public static Displib problem(Value root) {
        root.allowOnly(List.of("trains", "objective"));
        for (String key : List.of("trains", "objective")) {
            if (!root.get(key).isPresent()) {
                throw root.get(key).expected("a list");
            }
        }
        var reader = new DisplibFiles();
        var errors = new Errors();
        List<Value> trainValues = root.get("trains").elements();
        int[] sizes = trainValues.stream()
                .mapToInt(train ->
                        errors.or(List.<Value>of(), train::requiredElements).size())
                .toArray();
        errors.throwIfAny();
        root.get("objective").forEach(errors, term -> reader.cost(term, sizes));
        List<List<Displib.Operation>> trains = IntStream.range(0, sizes.length)
                .mapToObj(train -> errors.or(
                        List.<Displib.Operation>of(),
                        () -> reader.train(train, trainValues.get(train).elements())))
                .toList();
        errors.throwIfAny();
        return new Displib(reader.resources.values(), trains);
    }

    public static List<Displib.Event> events(Value solution) {
        if (!solution.get("events").isPresent()) {
            throw solution.get("events").expected("a list, as the solution of a DISPLIB problem has");
        }
        solution.allowOnly(List.of("objective_value", "events"));
        return solution.get("events").elements().stream()
                .map(event -> {
                    event.allowOnly(List.of("time", "train", "operation"));
                    ToIntFunction<String> number = key -> event.get(key).integer(Integer.MIN_VALUE, Integer.MAX_VALUE);
                    return new Displib.Event(
                            number.applyAsInt("time"), number.applyAsInt("train"), number.applyAsInt("operation"));
                })
                .toList();
    }

    public static JsonNode solution(List<Displib.Event> events, long cost) {
        ObjectNode root = JsonNodeFactory.instance.objectNode().put("objective_value", cost);
        ArrayNode list = root.putArray("events");
        events.forEach(event -> list.addObject()
                .put("time", event.timeS())
                .put("train", event.train())
                .put("operation", event.operation()));
        return root;
    }

    private void cost(Value term, int[] sizes) {
        term.allowOnly(COST_KEYS);
        if (!term.get("type").text().equals("op_delay")) {
            throw term.get("type").expected("\"op_delay\"");
        }
        int train = term.get("train").integer(0, sizes.length - 1);
        costs.computeIfAbsent(
                        List.of(train, term.get("operation").integer(0, sizes[train] - 1)), key -> new ArrayList<>())
                .add(new Displib.Cost(
                        time(term.get("threshold"), 0),
                        term.get("coeff").integerOr(0, 0, MOST_COEFFICIENT),
                        term.get("increment").integerOr(0, 0, Problem.MAX_TIME)));
    }

    private List<Displib.Operation> train(int train, List<Value> values) {
        List<Displib.Operation> operations = new ArrayList<>();
        var reached = new BitSet();
        for (Value value : values) {
            int number = operations.size();
            value.allowOnly(OPERATION_KEYS);
            Value following = value.get("successors");
            if (!following.isPresent() || following.elements().isEmpty() != (number == values.size() - 1)) {
                throw following.expected(
                        number == values.size() - 1
                                ? "an empty list, since the last operation is the exit"
                                : "at least one, since only the last operation is an exit");
            }
            if (number > 0 && !reached.get(number)) {
                throw value.error(
                        "no operation leads here, and only the first is an entry. Make it a successor, or remove it.");
            }
            List<Integer> successors = following.elements().stream()
                    .map(next -> next.integer(number + 1, values.size() - 1))
                    .toList();
            successors.forEach(reached::set);
            operations.add(new Displib.Operation(
                    time(value.get("start_lb"), 0),
                    time(value.get("start_ub"), Leg.NEVER),
                    time(value.get("min_duration"), 0),
                    value.get("resources").elements().stream()
                            .map(use -> new Displib.Use(
                                    resources.numberOf(use.get("resource").text()), time(use.get("release_time"), 0)))
                            .toList(),
                    successors,
                    costs.getOrDefault(List.of(train, number), List.of())));
        }
        return operations;
    }

    private static int time(Value value, int absent) {
        return value.integerOr(absent, 0, Problem.MAX_TIME);
    }
}
