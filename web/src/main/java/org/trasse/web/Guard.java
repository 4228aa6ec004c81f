package org.trasse.web;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decides who may ask. Without a token the server is for this machine alone, so it must also refuse the pages of other
 * sites that are open in a local browser. The Origin header shows a cross-site request, and the Host header shows a
 * site that has pointed its own name at the loopback address (DNS rebinding).
 */
final class Guard {
    private static final Pattern LOOPBACK = Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d{1,5})?");

    private final @Nullable String token;

    Guard(@Nullable String token) {
        this.token = token;
    }

    /** Takes a request's headers. The page and its scripts hold no data, and need no token. */
    void check(Function<String, @Nullable String> header, boolean wantsData) {
        String host = Objects.requireNonNullElse(header.apply("Host"), "");
        String origin = header.apply("Origin");
        if (token == null && !LOOPBACK.matcher(host).matches()) {
            throw new Refusal(
                    Refusal.FORBIDDEN,
                    "This server answers only as localhost. To reach it by another name, start it with TRASSE_TOKEN.");
        }
        if (origin != null
                && !origin.equalsIgnoreCase("http://" + host)
                && !origin.equalsIgnoreCase("https://" + host)) {
            throw new Refusal(Refusal.FORBIDDEN, "Pages of other sites may not use this server.");
        }
        String given =
                Objects.requireNonNullElse(header.apply("Authorization"), "").replaceFirst("(?i)^Bearer +", "");
        if (token != null
                && wantsData
                && !MessageDigest.isEqual(
                        token.getBytes(StandardCharsets.UTF_8), given.getBytes(StandardCharsets.UTF_8))) {
            throw new Refusal(
                    Refusal.UNAUTHORIZED, "This server needs its token, in the header 'Authorization: Bearer TOKEN'.");
        }
    }
}
