package org.trasse.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The result of a command, for people and for programs. Programs rely on the JSON keys: add, but never change one. */
record Report(String text, JsonNode json) {
    static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    static void putTexts(ObjectNode json, String key, List<String> texts) {
        texts.forEach(json.putArray(key)::add);
    }

    static String joined(List<?> values) {
        return values.stream().map(String::valueOf).collect(Collectors.joining(", "));
    }

    /** The first of some names, and how many more there are. */
    static String firstOf(List<String> names) {
        return names.get(0) + (names.size() > 1 ? " and " + (names.size() - 1) + " more" : "");
    }

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    static double rounded(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .doubleValue();
    }
}
