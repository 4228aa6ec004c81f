package org.trasse.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;

/** Reads the parts of a request, and sends answers. */
final class Http {
    static final String JSON = "application/json; charset=utf-8";

    private static final int MOST_BODY_BYTES = 1 << 20;
    private static final int LONGEST_WAIT_S = 30;

    private Http() {}

    static void file(RoutesConfig routes, String path, String type, String text) {
        routes.get(path, request -> send(request, type, text));
    }

    static void json(RoutesConfig routes, String path, Function<Context, Object> answer) {
        routes.get(path, request -> send(request, JSON, answer.apply(request).toString()));
    }

    static void send(Context request, String type, String text) {
        request.contentType(type).result(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Takes only JSON, because a browser asks the server first before it lets another site send that type. */
    static String body(Context request) throws IOException {
        if (!String.valueOf(request.contentType()).toLowerCase(Locale.ROOT).startsWith("application/json")) {
            throw new Refusal(Refusal.WRONG_TYPE, "Send JSON, with 'Content-Type: application/json'.");
        }
        byte[] bytes = request.req().getInputStream().readNBytes(MOST_BODY_BYTES + 1);
        if (bytes.length > MOST_BODY_BYTES) {
            throw new Refusal(
                    Refusal.TOO_LARGE,
                    "The request is larger than the limit of 1 MB. Send less, or use 'trasse dispatch --situation'.");
        }
        return new String(bytes, StandardCharsets.UTF_8);
    }

    static double waitS(Context request) {
        String text = Objects.requireNonNullElse(request.queryParam("wait"), "0");
        if (!text.matches("\\d{1,2}(\\.\\d{1,3})?") || Double.parseDouble(text) > LONGEST_WAIT_S) {
            throw new Refusal(Refusal.BAD_REQUEST, "'wait' must be from 0 to " + LONGEST_WAIT_S + " seconds.");
        }
        return Double.parseDouble(text);
    }

    static int number(Context request, String name) {
        return number(name, request.pathParam(name), Integer.MAX_VALUE);
    }

    static int number(String name, String text, int most) {
        if (!text.matches("[1-9]\\d{0,8}") || Integer.parseInt(text) > most) {
            throw new Refusal(
                    Refusal.BAD_REQUEST,
                    "'" + name + "' must be a whole number from 1"
                            + (most == Integer.MAX_VALUE ? " on." : " to " + most + "."));
        }
        return Integer.parseInt(text);
    }
}
