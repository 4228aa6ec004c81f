package org.trasse.postgres;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Where a PostgreSQL database is and how to log in. Its {@link #toString()} never shows the password. */
public final class ServerAddress {
    private final String hosts;
    private final String database;
    private final Map<String, String> options;

    ServerAddress(String hosts, String database, Map<String, String> options) {
        this.hosts = hosts;
        this.database = database;
        this.options = new TreeMap<>(options);
    }

    static ServerAddress loopback(int port, String database, String user, String password) {
        return new ServerAddress("127.0.0.1:" + port, database, Map.of("user", user, "password", password));
    }

    /** Reads a JDBC URL or a {@code postgres://} URL. */
    public static ServerAddress parse(String url) {
        return ConnectionUrl.parse(url);
    }

    public ServerAddress withLogin(String user, String password) {
        Map<String, String> changed = new HashMap<>(options);
        changed.putAll(Map.of("user", user, "password", password));
        return new ServerAddress(hosts, database, changed);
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
}
