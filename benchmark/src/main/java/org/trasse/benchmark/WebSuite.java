package org.trasse.benchmark;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trasse.optimizer.internal.threads.Deadline;

/** Measures the report page and the server on Nuremberg. It needs Chromium for the page. */
final class WebSuite {
    private static final int REQUESTS = 20;
    private static final int CLIENTS = 20;
    private static final int BUSY = 503;

    private final Processes processes;
    private final Path work;
    private final HttpClient http = HttpClient.newHttpClient();

    WebSuite(Processes processes, Path work) {
        this.processes = processes;
        this.work = work;
    }

    void run() {
        var table = new Table("Report and server", "Figure | Value");
        try {
            page(table);
            Process server = processes
                    .launch("serve", "--port", "0")
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            try {
                String greeting = requireNonNull(
                        server.inputReader(StandardCharsets.UTF_8).readLine());
                requests(table, greeting.replaceFirst(".*(http\\S+).*", "$1"));
            } finally {
                server.destroy();
                server.onExit().join();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A script at the end of a copy of the page notes when the diagrams are built and laid out. */
    private void page(Table table) throws IOException {
        Path page = work.resolve("report.html");
        JsonNode run = processes
                .command("dispatch", "nuremberg", "--seed", 2, "--json")
                .json();
        processes.command("report", run.get("run"), "--out", page);
        Path timed = Files.writeString(
                work.resolve("timed.html"),
                Files.readString(page)
                        + "<script type=module>document.title = document.body.offsetHeight + ' after ' + performance.now()</script>");
        String flags = "--headless --no-sandbox --disable-gpu --disable-background-networking --dump-dom";
        var chromium = new ProcessBuilder(("chromium " + flags + " " + timed.toUri()).split(" "));
        Process browser =
                chromium.redirectError(ProcessBuilder.Redirect.DISCARD).start();
        String shown = new String(browser.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        table.row("page of all trains, MB", Files.size(page) / 1e6);
        Matcher title = Pattern.compile("<title>\\d+ after ([\\d.]+)").matcher(shown);
        table.row("until it is drawn, s", title.find() ? Double.parseDouble(title.group(1)) / 1000 : "-");
    }

    private void requests(Table table, String url) {
        IntStream.range(0, REQUESTS).forEach(seed -> dispatch(url, 1000 + seed));
        List<Double> extraS = new ArrayList<>();
        List<JsonNode> costs = new ArrayList<>();
        for (int seed = 0; seed < REQUESTS; seed++) {
            var clock = new Deadline(0);
            JsonNode result = dispatch(url, seed).orElseThrow();
            extraS.add(clock.elapsedS() - result.get("seconds").asDouble());
            costs.add(result.get("cost"));
        }
        table.row(
                "a warm request for 60 trains beyond its solve, median of " + REQUESTS + ", s",
                Benchmark.median(extraS, Double::doubleValue));
        table.row("the same, greatest", Collections.max(extraS));
        List<CompletableFuture<Optional<JsonNode>>> answers = IntStream.range(0, CLIENTS)
                .mapToObj(seed ->
                        CompletableFuture.supplyAsync(() -> dispatch(url, seed), task -> new Thread(task).start()))
                .toList();
        Map<String, Long> outcomes = IntStream.range(0, CLIENTS)
                .mapToObj(seed -> answers.get(seed)
                        .join()
                        .map(result -> result.get("cost").equals(costs.get(seed))
                                ? "the cost that they get alone"
                                : "another cost")
                        .orElse("busy"))
                .collect(Collectors.groupingBy(outcome -> outcome, TreeMap::new, Collectors.counting()));
        outcomes.forEach((outcome, count) -> table.row("of " + CLIENTS + " clients at once: " + outcome, count));
    }

    /** The result of one request, which is empty if the server is busy. */
    private Optional<JsonNode> dispatch(String url, int seed) {
        String body = "{\"area\": \"nuremberg\", \"trains\": 60, \"seed\": " + seed + "}";
        HttpRequest request = HttpRequest.newBuilder(URI.create(url + "api/dispatches?wait=30"))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build();
        var answer =
                http.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
        return answer.statusCode() == BUSY
                ? Optional.empty()
                : Optional.of(Processes.json(answer.body()).get("result"));
    }
}
