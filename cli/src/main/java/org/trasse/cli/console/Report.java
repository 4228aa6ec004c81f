package org.trasse.cli.console;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The result of a command, for people and for programs. Programs rely on the JSON keys: add, but never change one. */
public record Report(String text, JsonNode json) {
    private static final DateTimeFormatter UTC =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT).withZone(ZoneOffset.UTC);

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    public static void putTexts(ObjectNode json, String key, List<String> texts) {
        texts.forEach(json.putArray(key)::add);
    }

    public static String joined(List<?> values) {
        return values.stream().map(String::valueOf).collect(Collectors.joining(", "));
    }

    /** The first of some names, and how many more there are. */
    public static String firstOf(List<String> names) {
        return names.get(0) + (names.size() > 1 ? " and " + (names.size() - 1) + " more" : "");
    }

    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    public static String utc(Instant time) {
        return UTC.format(time);
    }
}
