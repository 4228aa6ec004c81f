package org.trasse.importer.internal;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.InputException;
import org.trasse.model.Spelling;

/** A value in a JSON or YAML file that knows where it is, so that its getters can fail with file and key. */
public final class Value {
    private static final int SHOWN_CHARACTERS = 60;
    /** What the parser says to programmers, and a full stop at the end. */
    private static final Pattern PARSER_ADVICE = Pattern.compile(
            " \\((start marker|for \\w+ starting|bound as|not recognized as).*|: enable `.*|, from `[^`]*`|\\.$");

    private final SourceFile file;
    private final @Nullable Value parent;
    private final String step;
    private final JsonNode node;

    private Value(SourceFile file, @Nullable Value parent, String step, JsonNode node) {
        this.file = file;
        this.parent = parent;
        this.step = step;
        this.node = node;
    }

    public static Value ofJson(SourceFile file) {
        return parse(
                file,
                "JSON",
                JsonMapper.builder()
                        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                        .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                        .build());
    }

    /** YAML, of which JSON is a part. */
    public static Value ofYaml(SourceFile file) {
        if (file.text().stripLeading().startsWith("{\"")
                || file.path().toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
            return ofJson(file);
        }
        return parse(
                file,
                "YAML",
                YAMLMapper.builder()
                        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                        .enable(YAMLParser.Feature.PARSE_BOOLEAN_LIKE_WORDS_AS_STRINGS)
                        .build());
    }

    private static Value parse(SourceFile file, String format, ObjectMapper mapper) {
        try {
            JsonNode root = mapper.readTree(file.text());
            if (!root.isObject()) {
                throw file.error(
                        root.isMissingNode()
                                ? "the file is empty."
                                : "it is not " + format + " with keys and values. Check that it is the right file.");
            }
            return new Value(file, null, "", root);
        } catch (JacksonException e) {
            JsonLocation at = e.getLocation();
            String where = at == null || at.getLineNr() < 1
                    ? ""
                    : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            String why = e.getOriginalMessage()
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith(" "))
                    .collect(Collectors.joining(": "));
            throw file.error("not valid " + format + where + ": "
                    + PARSER_ADVICE.matcher(why).replaceAll("") + ". Correct it there.");
        }
    }

    public boolean isPresent() {
        return !node.isMissingNode() && !node.isNull();
    }

    /** The value under a key, which may be absent. */
    public Value get(String key) {
        if (isPresent() && !node.isObject()) {
            throw expected("keys and values");
        }
        return new Value(file, this, parent == null ? key : "." + key, node.path(key));
    }

    public List<String> keys() {
        if (isPresent() && !node.isObject()) {
            throw expected("keys and values");
        }
        return node.properties().stream().map(Map.Entry::getKey).toList();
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
                .mapToObj(i -> new Value(file, this, "[" + i + "]", node.get(i)))
                .toList();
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
        return node.asText();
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

    public double numberOr(double absent, double least, double greatest) {
        return isPresent() ? number(least, greatest) : absent;
    }

    public int integer(int least, int greatest) {
        if (!node.isNumber()
                || !node.canConvertToExactIntegral()
                || node.asDouble() < least
                || node.asDouble() > greatest) {
            throw expected("a whole number from " + least + " to " + greatest);
        }
        return node.asInt();
    }

    public int integerOr(int absent, int least, int greatest) {
        return isPresent() ? integer(least, greatest) : absent;
    }

    /** False if absent. */
    public boolean flag() {
        if (isPresent() && !node.isBoolean()) {
            throw expected("true or false");
        }
        return node.asBoolean();
    }

    public InputException error(String what) {
        return parent == null ? file.error(what) : new InputException(file.path() + ", " + where() + ": " + what);
    }

    public InputException expected(String what) {
        String found = node.toString();
        String shown = found.length() > SHOWN_CHARACTERS ? found.substring(0, SHOWN_CHARACTERS) + "..." : found;
        return error((isPresent() ? "found " + shown : "missing") + ". Write " + what + ".");
    }

    private String where() {
        return parent == null ? "" : parent.where() + step;
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
