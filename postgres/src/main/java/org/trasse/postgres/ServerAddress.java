package org.trasse.postgres;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.trasse.model.InputException;

/** Where a PostgreSQL database is and how to log in. Its {@link #toString()} never shows the password. */
public final class ServerAddress {
    private static final int DEFAULT_PORT = 5432;
    private static final Pattern FORM = Pattern.compile(
            "(?:jdbc:)?postgres(?:ql)?://(?:(?<login>[^/]*)@)?(?<hosts>[^/?@]+)(?:/(?<database>[^?]*))?(?:\\?(?<query>.*))?");

    private final String hosts;
    private final String database;
    private final Map<String, String> options;

    private ServerAddress(String hosts, String database, Map<String, String> options) {
        this.hosts = hosts;
        this.database = database;
        this.options = new TreeMap<>(options);
    }

    static ServerAddress loopback(int port, String database, String user, String password) {
        return new ServerAddress("127.0.0.1:" + port, database, Map.of("user", user, "password", password));
    }

    /** Reads a JDBC URL or a {@code postgres://} URL. */
    public static ServerAddress parse(String url) {
        Matcher parts = FORM.matcher(url.strip());
        if (!parts.matches() || !parts.group("hosts").matches("([\\w.-]+|\\[[\\da-fA-F:.]+])(:\\d{1,5})?(,.+)?")) {
            throw malformed();
        }
        // A password with a bare slash, or one after the wrong separator, would pass for the database and be shown as
        // that.
        if (Objects.requireNonNullElse(parts.group("database"), "").matches("(?s).*[@=].*")
                || Objects.requireNonNullElse(parts.group("query"), "").matches("(?s)[^=]*@.*")) {
            throw malformed();
        }
        Map<String, String> options = new HashMap<>();
        if (parts.group("login") != null) {
            String[] login = parts.group("login").replace("+", "%2B").split(":", 2);
            options.put("user", decode(login[0]));
            if (login.length > 1) {
                options.put("password", decode(login[1]));
            }
        }
        for (String option :
                Objects.requireNonNullElse(parts.group("query"), "").split("&", -1)) {
            String[] pair = option.split("=", 2);
            if (pair.length == 2) {
                options.put(pair[0], decode(pair[1]));
            }
        }
        String hosts = parts.group("hosts");
        String database = decode(Objects.requireNonNullElse(parts.group("database"), ""));
        return new ServerAddress(hosts.matches(".*:\\d+") ? hosts : hosts + ":" + DEFAULT_PORT, database, options);
    }

    public ServerAddress withDatabase(String name) {
        return new ServerAddress(hosts, name, options);
    }

    /** Without login and options, which {@link #properties()} holds. */
    public String jdbcUrl() {
        return "jdbc:postgresql://" + hosts + "/" + encode(database);
    }

    public Properties properties() {
        var properties = new Properties();
        properties.setProperty("connectTimeout", "10");
        properties.setProperty("ApplicationName", "trasse");
        options.forEach(properties::setProperty);
        return properties;
    }

    public Connection connect() throws SQLException {
        return DriverManager.getConnection(jdbcUrl(), properties());
    }

    /** A URL for psql and notebooks, password included. */
    public String urlWithPassword() {
        return url(true);
    }

    @Override
    public String toString() {
        return url(false);
    }

    private String url(boolean secrets) {
        Map<String, String> rest = new TreeMap<>(options);
        String user = rest.remove("user");
        String password = rest.remove("password");
        String login =
                user == null ? "" : encode(user) + (secrets && password != null ? ":" + encode(password) : "") + "@";
        String query = rest.entrySet().stream()
                .map(option -> option.getKey() + "=" + encode(option.getValue()))
                .collect(Collectors.joining("&"));
        return "postgresql://" + login + hosts + "/" + encode(database)
                + (secrets && !query.isEmpty() ? "?" + query : "");
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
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
