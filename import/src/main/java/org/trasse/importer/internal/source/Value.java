package org.trasse.importer.internal.source;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.InputException;
import org.trasse.model.Spelling;

/** A value in a JSON or YAML file that knows where it is, so that its getters can fail with file, line, column and key. */
public final class Value {
    private static final int SHOWN_CHARACTERS = 60;
    private final Document document;
    private final @Nullable Value parent;

    /** Its key in the parent, or its position there. */
    private final Object step;

    private final JsonNode node;

    private Value(Document document, @Nullable Value parent, Object step, JsonNode node) {
        this.document = document;
        this.parent = parent;
        this.step = step;
        this.node = node;
    }

    public static Value ofJson(SourceFile file) {
        return rootOf(Document.json(file));
    }

    /** YAML, of which JSON is a part, as people type it. */
    public static Value ofYaml(SourceFile file) {
        boolean json =
                file.text().stripLeading().startsWith("{\"") || file.name().endsWith(".json");
        return rootOf((json ? Document.json(file) : Document.yaml(file)).typedByHand());
    }

    private static Value rootOf(Document document) {
        return new Value(document, null, "", document.parse());
    }

    public boolean isPresent() {
        return !node.isMissingNode() && !node.isNull();
    }

    /** Whether it is neither a list nor keys and values. */
    public boolean isSingle() {
        return node.isValueNode();
    }

    public boolean isMap() {
        return node.isObject();
    }

    /** Whether it is this word, in any case. */
    public boolean isText(String word) {
        return node.isTextual() && node.asText().strip().equalsIgnoreCase(word);
    }

    /** The value under a key, which may be absent. */
    public Value get(String key) {
        if (isPresent() && !node.isObject()) {
            throw expected("keys and values");
        }
        return new Value(document, this, key, node.path(key));
    }

    public List<String> keys() {
        if (isPresent() && !node.isObject()) {
            throw expected("keys and values");
        }
        return node.properties().stream().map(Map.Entry::getKey).toList();
    }

    /** What a reader makes of the value under each key. Its errors are collected. */
    public <T> Map<String, T> entries(Errors errors, Function<Value, T> reader) {
        Map<String, T> entries = new LinkedHashMap<>();
        errors.or(List.<String>of(), this::keys)
                .forEach(key -> errors.check(() -> entries.put(key, reader.apply(get(key)))));
        return entries;
    }

    /** Refuses any other key, since a mistyped one would silently have no effect. */
    public void allowOnly(List<String> known) {
        var errors = new Errors();
        keys().stream()
                .filter(key -> !known.contains(key))
                .forEach(key -> errors.check(() -> {
                    throw get(key).error("unknown key." + Spelling.suggestion(key, known) + " Known keys: "
                            + String.join(", ", known) + ".");
                }));
        errors.throwIfAny();
    }

    /** The elements of a list; none if the value is absent. */
    public List<Value> elements() {
        if (isPresent() && !node.isArray()) {
            throw expected("a list");
        }
        return IntStream.range(0, node.size())
                .mapToObj(i -> new Value(document, this, i, node.get(i)))
                .toList();
    }

    /** Reads each element of a list that may be absent. The errors are collected. */
    public void forEach(Errors errors, Consumer<Value> reader) {
        errors.or(List.<Value>of(), this::elements).forEach(element -> errors.check(() -> reader.accept(element)));
    }

    public List<Value> requiredElements() {
        if (!node.isArray() || node.isEmpty()) {
            throw expected("a list with at least one entry");
        }
        return elements();
    }

    /** A list of texts, or a single text for a list of one. */
    public List<String> texts() {
        return isPresent() && node.isValueNode()
                ? List.of(text())
                : elements().stream().map(Value::text).toList();
    }

    public String text() {
        if (!(node.isTextual() || node.isNumber())
                || node.asText().isEmpty()
                || node.asText().indexOf('\0') >= 0) {
            throw expected("a text");
        }
        return document.isTypedByHand() && node.isFloatingPointNumber() && node.canConvertToExactIntegral()
                ? node.bigIntegerValue().toString()
                : node.asText();
    }

    /** A number, also in quotes or with a decimal comma. */
    public double number(double least, double greatest) {
        double number = node.isNumber() ? node.asDouble() : Double.NaN;
        if (node.isTextual() && node.asText().strip().matches("[-+]?\\d+(\\.\\d+|,\\d{1,2})?")) {
            number = Double.parseDouble(node.asText().replace(',', '.'));
        }
        if (!(number >= least && number <= greatest)) {
            throw expected("a number from " + plain(least) + " to " + plain(greatest));
        }
        return number;
    }

    /** Kilometres have three decimals, so here a comma before three digits is a decimal comma. */
    public double kilometre(double furthest) {
        String text = node.asText().strip();
        double number = text.matches("-?\\d+,\\d{3}") ? Double.parseDouble(text.replace(',', '.')) : Double.NaN;
        return Math.abs(number) <= furthest ? number : number(-furthest, furthest);
    }

    public LocalDateTime dateAndTime() {
        return Dates.dateAndTime(node.asText())
                .orElseThrow(() -> error((isPresent() ? "found " + shown() + Dates.doubt(node.asText()) : "missing")
                        + ". Write " + Dates.DATE_AND_TIME + "."));
    }

    public double numberOr(double absent, double least, double greatest) {
        return isPresent() ? number(least, greatest) : absent;
    }

    public int integer(int least, int greatest) {
        boolean quoted = document.isTypedByHand()
                && node.isTextual()
                && node.asText().strip().matches("[-+]?\\d+(\\.0)?");
        if (!(quoted || (node.isNumber() && node.canConvertToExactIntegral()))
                || node.asDouble() < least
                || node.asDouble() > greatest) {
            throw expected("a whole number from " + least + " to " + greatest);
        }
        return (int) node.asDouble();
    }

    public long wholeNumber() {
        if (!node.isNumber() || !node.canConvertToExactIntegral() || !node.canConvertToLong()) {
            throw expected("a whole number");
        }
        return node.asLong();
    }

    public int integerOr(int absent, int least, int greatest) {
        return isPresent() ? integer(least, greatest) : absent;
    }

    /** One of some constants, by the text that each gives of itself, in any case. */
    public <T> T oneOf(T absent, T[] choices) {
        return !isPresent()
                ? absent
                : Stream.of(choices)
                        .filter(choice -> choice.toString().equalsIgnoreCase(node.asText()))
                        .findFirst()
                        .orElseThrow(() -> expected("one of "
                                + Stream.of(choices)
                                        .map(String::valueOf)
                                        .map(word -> word.matches("[A-Z_]+") ? word.toLowerCase(Locale.ROOT) : word)
                                        .collect(Collectors.joining(", "))));
    }

    /** False if absent. */
    public boolean flag() {
        if (isPresent() && !node.isBoolean()) {
            throw expected("true or false");
        }
        return node.asBoolean();
    }

    public InputException error(String what) {
        return new InputException(place() + ": " + what);
    }

    /** File, line, column and key, as a message begins. */
    public String place() {
        List<Object> steps = new ArrayList<>();
        for (Value at = this; at.parent != null; at = at.parent) {
            steps.add(0, at.step);
        }
        String keys = steps.stream()
                .map(each -> each instanceof Integer ? "[" + each + "]" : "." + each)
                .collect(Collectors.joining());
        return document.file().path()
                + (steps.isEmpty() ? "" : ", " + document.locate(steps) + ", " + keys.substring(1));
    }

    public InputException expected(String what) {
        return error((isPresent() ? "found " + shown() : "missing") + ". Write " + what + ".");
    }

    private String shown() {
        String found = node.toString();
        return found.length() > SHOWN_CHARACTERS ? found.substring(0, SHOWN_CHARACTERS) + "..." : found;
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
