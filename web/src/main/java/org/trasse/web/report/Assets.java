package org.trasse.web.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.trasse.usecase.history.RunJson;

/** The scripts and styles, which the report and the app share. Scripts import one another as {@code trasse/NAME}. */
public final class Assets {
    /** The scripts that draw a run, and the answers to a planner's questions. */
    public static final List<String> DRAWING = List.of(
            "dom",
            "model",
            "figure",
            "services",
            "corridor",
            "corridor-services",
            "train-label",
            "time-distance",
            "platforms",
            "map",
            "speed",
            "delays",
            "sheet",
            "orders",
            "progress",
            "track",
            "track-plan",
            "track-traffic",
            "run",
            "network-map",
            "stairways",
            "capacity",
            "slots",
            "comparison",
            "planning");

    /** The scripts that only the app needs. */
    public static final List<String> APP = List.of(
            "client",
            "traffic-map",
            "traffic-view",
            "board-orders",
            "board-notices",
            "board-page",
            "timetable-view",
            "dispatch-page",
            "history-pages",
            "planning-page",
            "app");

    private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";

    private Assets() {}

    public static String text(String name) {
        String path = name.startsWith("/") ? name : "/org/trasse/web/" + name;
        try (InputStream in = requireNonNull(Assets.class.getResourceAsStream(path), path)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The d3 library with its licence, which must go with every copy. */
    public static String d3() {
        return "/*\n" + text(D3 + "LICENSE") + "*/\n" + text(D3 + "dist/d3.min.js");
    }

    public static String importMap(List<String> scripts, UnaryOperator<String> address) {
        ObjectNode map = RunJson.object();
        ObjectNode imports = map.putObject("imports");
        scripts.forEach(name -> imports.put("trasse/" + name, address.apply(name + ".js")));
        return map.toString();
    }

    /** Fills each {@code {{name}}} in one pass, so that inserted text is never taken for another placeholder. */
    public static String filled(String template, Map<String, String> parts) {
        return Pattern.compile("\\{\\{(\\w+)}}")
                .matcher(text(template))
                .replaceAll(gap -> Matcher.quoteReplacement(requireNonNull(parts.get(gap.group(1)), gap.group())));
    }
}
