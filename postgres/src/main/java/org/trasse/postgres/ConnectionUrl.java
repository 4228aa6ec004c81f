package org.trasse.postgres;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.postgresql.PGProperty;
import org.trasse.model.InputException;
import org.trasse.model.Spelling;

/**
 * Reads the two forms of a database URL. A {@code postgres://} URL means what it means to libpq, so that psql, pg_dump and
 * Trasse reach the same database in the same way. A {@code jdbc:postgresql://} URL means what it means to the driver.
 */
final class ConnectionUrl {
    private static final String DEFAULT_PORT = "5432";
    private static final Pattern FORM = Pattern.compile(
            "(?<jdbc>jdbc:)?postgres(?:ql)?://(?:(?<login>[^/?]*|[^/=]*)@)?(?<hosts>[^/?@]*)(?:/(?<database>[^?]*))?(?:\\?(?<query>.*))?");
    private static final Pattern HOST =
            Pattern.compile("(?:\\[(?<v6>[\\da-fA-F:.]+)]|(?<name>[\\w.%-]*))(?::(?<port>\\d{1,5})?)?");

    /** libpq's parameters that the driver has under another name, with the same values. */
    private static final Map<String, String> DRIVER_NAMES = Map.of(
            "application_name", "ApplicationName",
            "channel_binding", "channelBinding",
            "connect_timeout", "connectTimeout",
            "gssencmode", "gssEncMode",
            "krbsrvname", "kerberosServerName",
            "require_auth", "requireAuth",
            "sslnegotiation", "sslNegotiation");

    private static final Map<String, String> SERVER_TYPES = Map.of(
            "any", "any",
            "read-write", "primary",
            "primary", "primary",
            "read-only", "secondary",
            "standby", "secondary",
            "prefer-standby", "preferSecondary");

    private ConnectionUrl() {}

    static ServerAddress parse(String url) {
        Matcher parts = FORM.matcher(url.strip());
        // A password with a bare slash, or after the wrong separator, would pass for the database and be shown as that.
        if (!parts.matches()
                || part(parts, "database").matches("(?s).*[@=].*")
                || part(parts, "query").matches("(?s)[^=]*@.*")) {
            throw malformed();
        }
        boolean jdbc = parts.group("jdbc") != null;
        Map<String, String> given = new LinkedHashMap<>();
        String[] login = part(parts, "login").split(":", 2);
        given.put("user", decode(login[0], false));
        given.put("password", login.length > 1 ? decode(login[1], false) : "");
        given.put("dbname", decode(part(parts, "database"), jdbc));
        readHosts(part(parts, "hosts"), given);
        for (String parameter : part(parts, "query").split("&", -1)) {
            String[] pair = parameter.split("=", 2);
            if (pair.length == 2) {
                given.put(decode(pair[0], jdbc), decode(pair[1], jdbc));
            } else if (!parameter.isEmpty() && !jdbc) {
                throw malformed();
            }
        }
        given.values().removeIf(String::isEmpty);
        String hosts = hosts(given);
        String database = Objects.requireNonNullElse(given.remove("dbname"), "");
        Map<String, String> options = new HashMap<>(jdbc ? given : Map.of());
        if (!jdbc) {
            given.forEach((name, value) -> translate(name, value, options));
        }
        return new ServerAddress(hosts, database, options);
    }

    private static void readHosts(String authority, Map<String, String> given) {
        List<String> names = new ArrayList<>();
        List<String> ports = new ArrayList<>();
        for (String each : authority.split(",", -1)) {
            Matcher host = HOST.matcher(each);
            if (!host.matches()) {
                throw malformed();
            }
            names.add(decode(part(host, "v6") + part(host, "name"), false));
            ports.add(part(host, "port"));
        }
        given.put("host", String.join(",", names));
        given.put("port", String.join(",", ports));
    }

    /** Takes hosts and ports out of the parameters. One port serves all hosts. */
    private static String hosts(Map<String, String> given) {
        String host = Objects.requireNonNullElse(given.remove("host"), "");
        String[] names =
                Objects.requireNonNullElse(given.remove("hostaddr"), host).split(",", -1);
        String[] ports = Objects.requireNonNullElse(given.remove("port"), "").split(",", -1);
        List<String> hosts = new ArrayList<>();
        for (String name : names) {
            if (name.isEmpty() || name.startsWith("/") || name.startsWith("@")) {
                throw new InputException(
                        "TRASSE_DB_URL means a Unix socket, since its host is empty or a folder, and Trasse connects by TCP only. Give a host, as in postgres://user:password@localhost:5432/database.");
            }
            String port = ports[Math.min(hosts.size(), ports.length - 1)];
            if (!name.matches("[\\w.:-]+")
                    || !port.matches("\\d{0,5}")
                    || (ports.length > 1 && ports.length != names.length)) {
                throw malformed();
            }
            hosts.add((name.contains(":") ? "[" + name + "]" : name) + ":" + (port.isEmpty() ? DEFAULT_PORT : port));
        }
        return String.join(",", hosts);
    }

    /** A parameter that the driver cannot honour is refused: to pass it over could mean connecting where one must not. */
    private static void translate(String name, String value, Map<String, String> options) {
        switch (name) {
            case "target_session_attrs" -> options.put("targetServerType", choice(name, value, SERVER_TYPES));
            case "load_balance_hosts" ->
                options.put("loadBalanceHosts", choice(name, value, Map.of("disable", "false", "random", "true")));
            case "keepalives" -> options.put("tcpKeepAlive", String.valueOf(!value.equals("0")));
            case "fallback_application_name" -> options.putIfAbsent("ApplicationName", value);
            case "client_encoding" ->
                choice(name, value.toUpperCase(Locale.ROOT).replace("-", ""), Map.of("UTF8", "", "AUTO", ""));
            case "ssl" ->
                options.putIfAbsent("sslmode", choice(name, value, Map.of("true", "verify-full", "false", "prefer")));
            default -> {
                String own = DRIVER_NAMES.getOrDefault(name, name);
                if (PGProperty.forName(own) == null || name.equals("service")) {
                    throw new InputException("TRASSE_DB_URL has the parameter '" + name
                            + "', which Trasse cannot honour."
                            + Spelling.suggestion(
                                    name,
                                    Stream.concat(
                                                    DRIVER_NAMES.keySet().stream(),
                                                    Stream.of("dbname", "password", "sslmode", "target_session_attrs"))
                                            .toList())
                            + " Leave it out; docs/database.md lists the parameters.");
                }
                options.put(own, value);
            }
        }
    }

    private static String choice(String name, String value, Map<String, String> meanings) {
        return Optional.ofNullable(meanings.get(value))
                .orElseThrow(() -> new InputException("TRASSE_DB_URL has " + name + "=" + value + ". Write one of "
                        + String.join(", ", new TreeSet<>(meanings.keySet())) + "."));
    }

    private static String part(Matcher parts, String name) {
        return Objects.requireNonNullElse(parts.group(name), "");
    }

    private static String decode(String text, boolean plusIsSpace) {
        try {
            return URLDecoder.decode(plusIsSpace ? text : text.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw malformed();
        }
    }

    private static InputException malformed() {
        return new InputException(
                "TRASSE_DB_URL is not a PostgreSQL URL. Write postgres://user:password@host:5432/database or"
                        + " jdbc:postgresql://host:5432/database?user=...&password=..., with special characters percent-encoded.");
    }
}
