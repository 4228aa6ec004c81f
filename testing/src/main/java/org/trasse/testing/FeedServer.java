package org.trasse.testing;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * A server on loopback that answers as the DB Timetables API is documented to, and serves GTFS Realtime under {@code /realtime}.
 * It can be told to fail in the ways that real ones do.
 */
public final class FeedServer implements AutoCloseable {
    public static final String CLIENT_ID = "client-0123456789";
    public static final String API_KEY = "secret-key-9876543210";

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Map<String, Supplier<byte[]>> bodies = new ConcurrentHashMap<>();
    private final Queue<Fault> faults = new ConcurrentLinkedQueue<>();
    private final List<String> requests = new CopyOnWriteArrayList<>();

    /** How a request goes wrong. */
    public enum Fault {
        UNAUTHORIZED,
        NOT_FOUND,
        /** With a wish to be left alone for two minutes. */
        TOO_MANY,
        SERVER_ERROR,
        REDIRECT,
        EMPTY,
        /** The connection ends in the middle of the body. */
        CUT_OFF,
        /** Half of the body comes, as if that were all. */
        DAMAGED,
        /** Half of the body comes, and then nothing. */
        STALL,
        ENDLESS
    }

    public FeedServer() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::answer);
        server.setExecutor(threads);
        server.start();
    }

    public String address() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** What makes Trasse take this server for the Timetables API. */
    public Map<String, String> environment() {
        return Map.of(
                "TRASSE_TIMETABLES_URL",
                address(),
                "TRASSE_TIMETABLES_CLIENT_ID",
                CLIENT_ID,
                "TRASSE_TIMETABLES_API_KEY",
                API_KEY);
    }

    /** Takes a path such as {@code /plan/8000098/140103/20}. Any other is not found. */
    public FeedServer serve(String path, Supplier<byte[]> body) {
        bodies.put(path, body);
        return this;
    }

    public FeedServer serve(String path, String text) {
        return serve(path, () -> text.getBytes(StandardCharsets.UTF_8));
    }

    /** The next requests fail, one in each way. */
    public void fail(Fault... ways) {
        faults.addAll(List.of(ways));
    }

    /** The paths that have been asked for. */
    public List<String> requests() {
        return requests;
    }

    @Override
    public void close() {
        threads.shutdownNow();
        server.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getPath();
            requests.add(path);
            boolean admitted = path.startsWith("/realtime")
                    || (CLIENT_ID.equals(exchange.getRequestHeaders().getFirst("DB-Client-Id"))
                            && API_KEY.equals(exchange.getRequestHeaders().getFirst("DB-Api-Key")));
            Supplier<byte[]> body = bodies.get(path);
            Fault fault = !admitted ? Fault.UNAUTHORIZED : body == null ? Fault.NOT_FOUND : faults.poll();
            byte[] bytes = body == null ? new byte[0] : body.get();
            if (fault == null) {
                send(exchange, 200, bytes);
            } else {
                fail(exchange, fault, bytes);
            }
        }
    }

    /** A refusal repeats the key, as some gateways do. */
    private void fail(HttpExchange exchange, Fault fault, byte[] body) throws IOException {
        byte[] refusal = ("The key " + API_KEY + " is refused").getBytes(StandardCharsets.UTF_8);
        switch (fault) {
            case UNAUTHORIZED -> send(exchange, 401, refusal);
            case NOT_FOUND -> send(exchange, 404, refusal);
            case TOO_MANY -> {
                exchange.getResponseHeaders().add("Retry-After", "120");
                send(exchange, 429, refusal);
            }
            case SERVER_ERROR -> send(exchange, 503, refusal);
            case REDIRECT -> {
                exchange.getResponseHeaders().add("Location", address() + "/elsewhere");
                send(exchange, 302, refusal);
            }
            case EMPTY -> send(exchange, 200, new byte[0]);
            case DAMAGED -> send(exchange, 200, Arrays.copyOf(body, body.length / 2));
            case CUT_OFF, STALL -> {
                exchange.sendResponseHeaders(200, body.length);
                exchange.getResponseBody().write(body, 0, body.length / 2);
                exchange.getResponseBody().flush();
                while (fault == Fault.STALL && !Thread.currentThread().isInterrupted()) {
                    LockSupport.park();
                }
            }
            case ENDLESS -> {
                exchange.sendResponseHeaders(200, 0);
                byte[] spaces = " ".repeat(1 << 16).getBytes(StandardCharsets.UTF_8);
                while (!Thread.currentThread().isInterrupted()) {
                    exchange.getResponseBody().write(spaces);
                }
            }
        }
    }

    private static void send(HttpExchange exchange, int status, byte[] body) throws IOException {
        exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
        exchange.getResponseBody().write(body);
    }
}
