package org.trasse.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.trasse.model.InputException;
import org.trasse.testing.Waiting;

class ApiTest {
    private static final String ENDLESS =
            "{\"area\": \"demo\", \"delayedShare\": 1, \"meanDelay\": 1500, \"timeLimit\": 600, \"k\": 1}";
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static WebApp app;

    private record Answer(int status, String text) {
        JsonNode json() {
            try {
                return new ObjectMapper().readTree(text);
            } catch (IOException e) {
                throw new AssertionError(text, e);
            }
        }

        void refuses(int expected, String... parts) {
            assertThat(status).as(text).isEqualTo(expected);
            assertThat(json().get("error").asText()).contains(parts);
        }
    }

    @BeforeAll
    static void start() {
        app = Served.start(null, 2);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static Answer ask(WebApp server, String method, String path, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + server.port() + path))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .header("Content-Type", "application/json");
        IntStream.range(0, headers.length / 2).forEach(i -> request.setHeader(headers[2 * i], headers[2 * i + 1]));
        HttpResponse<String> response = HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
        return new Answer(response.statusCode(), response.body());
    }

    private static Answer get(String path) {
        return ask(app, "GET", path, "");
    }

    private static Answer post(String body) {
        return ask(app, "POST", "/api/dispatches?wait=30", body);
    }

    private static String late(int delayS) {
        return "{\"area\": \"demo\", \"situation\": {\"trains\": [{\"train\": \"ICE 102\", \"delay\": " + delayS
                + "}]}}";
    }

    @Test
    void aServerWithoutAServiceIsHealthyAndSaysThatItFollowsNoFeed() {
        assertThat(get("/api/health").json().get("status").asText()).isEqualTo("ok");
        assertThat(get("/metrics").text()).contains("trasse_heap_bytes").doesNotContain("trasse_open_orders");
        get("/api/live").refuses(404, "trasse live");
    }

    @Test
    void aLiveServiceGivesItsPlanItsFeedAndItsMetricsBehindTheSameGuards() throws Exception {
        String token = "0123456789abcdef";
        String[] bearer = {"Authorization", "Bearer " + token};
        try (var live = new ServedLive(token)) {
            JsonNode plan = Waiting.of(
                    "an order",
                    () -> Optional.of(ask(live.app, "GET", "/api/live", "", bearer)
                                    .json())
                            .filter(json -> json.at("/orders/0").isObject()));
            String accept = "{\"accept\": " + plan.at("/orders/0/id") + "}";
            Stream.of("/api/live", "/api/health", "/metrics", "/api/live/trip-updates", "/app/board")
                    .forEach(path -> ask(live.app, "GET", path, "").refuses(401, "token"));
            ask(live.app, "POST", "/api/live/decisions", accept, bearer[0], bearer[1], "Origin", "http://other.example")
                    .refuses(403, "other sites");
            ask(live.app, "POST", "/api/live/decisions", "{\"accept\": \"old-1\"}", bearer)
                    .refuses(409, "no longer has this order");
            ask(live.app, "POST", "/api/live/decisions", "{}", bearer).refuses(400, "give the id of an order");

            JsonNode run = ask(live.app, "POST", "/api/live/decisions", accept, bearer)
                    .json()
                    .get("run");

            assertThat(ask(live.app, "GET", "/api/runs/" + run, "", bearer)
                            .json()
                            .at("/orders/0/accepted")
                            .asBoolean())
                    .isTrue();
            assertThat(ask(live.app, "GET", "/api/live?wait=30&after=" + plan.get("cycle"), "", bearer)
                            .json()
                            .get("cycle")
                            .asInt())
                    .isGreaterThan(plan.get("cycle").asInt());
            assertThat(ask(live.app, "GET", "/api/live/trip-updates", "", bearer)
                            .text())
                    .contains("2.0", "101-2603020640");
            assertThat(ask(live.app, "GET", "/api/health", "", bearer)
                            .json()
                            .at("/feeds/0/feed")
                            .asText())
                    .isEqualTo("gtfs-rt 1");
            assertThat(ask(live.app, "GET", "/metrics", "", bearer).text())
                    .contains(
                            "trasse_feed_age_seconds{feed=\"gtfs-rt 1\"}",
                            "trasse_cycle_seconds_count",
                            "trasse_plan_gap_ratio",
                            "trasse_open_orders");
        }
    }

    @Test
    void aMalformedRequestIsRefusedInJson() {
        get("/api/runs?area=%00").refuses(400, "NUL");
        get("/api/runs/%00").refuses(400, "cannot be read");
        ask(app, "PUT", "/api/runs/%2F..%2F%ff", "").refuses(400, "cannot be read");
        ask(app, "GET", "/api/areas", "", "X-Long", "x".repeat(20_000)).refuses(431, "cannot be read");
    }

    @Test
    void aSituationGivesAStoredRunAndEveryDescribedRouteAnswers() {
        JsonNode job = post(late(600)).json();
        JsonNode result = job.get("result");

        assertThat(job.get("state").asText()).isEqualTo("done");
        assertThat(result.get("cost").asLong())
                .isPositive()
                .isEqualTo(result.get("lowerBound").asLong());
        assertThat(job.get("progress").findValues("cost")).last().isEqualTo(result.get("cost"));
        assertThat(get("/api/runs/" + result.get("run")).json()).isEqualTo(result);
        assertThat(get("/api/runs/" + result.get("run") + "/plan").json().get("cost"))
                .isEqualTo(result.get("cost"));
        assertThat(get("/api/runs/" + result.get("run") + "/timetable")
                        .json()
                        .get("calls")
                        .valueStream()
                        .filter(call -> call.get("train").asText().equals("ICE 102"))
                        .findFirst()
                        .orElseThrow()
                        .get("delay")
                        .asInt())
                .isGreaterThanOrEqualTo(600);
        askAPlannersQuestions();
        List<String> described = get("/api/openapi.json")
                .json()
                .get("paths")
                .propertyStream()
                .filter(path -> path.getValue().has("get") && !path.getKey().startsWith("/api/live"))
                .map(Map.Entry::getKey)
                .toList();
        assertThat(described)
                .hasSize(15)
                .allSatisfy(path -> assertThat(get(path.replaceAll(
                                                "\\{(run|other)}",
                                                result.get("run").asText())
                                        .replace("{id}", "1"))
                                .status())
                        .as(path)
                        .isEqualTo(200));
    }

    private static void askAPlannersQuestions() {
        String variant = "{\"file\": \"{name: fewer, base: demo, changes: [{change: dropTrain, train: ICE 102}]}\"}";
        assertThat(ask(app, "POST", "/api/variants?wait=30", variant)
                        .json()
                        .at("/result/changes/0")
                        .asText())
                .isEqualTo("ICE 102 does not run");
        JsonNode compared = ask(
                        app,
                        "POST",
                        "/api/comparisons?wait=30",
                        "{\"base\": \"demo\", \"variant\": \"fewer\", \"draws\": 2, \"trains\": 5}")
                .json()
                .get("result");
        assertThat(get("/api/comparisons/" + compared.get("comparison")).json()).isEqualTo(compared);
        assertThat(ask(
                                app,
                                "POST",
                                "/api/slots?wait=30",
                                "{\"area\": \"demo\", \"from\": \"Westerau\", \"to\": \"Birkenau West\"}")
                        .json()
                        .at("/result/slots"))
                .isNotEmpty();
        assertThat(get("/api/profile-sets/1/capacity?from=XWA&to=XEL")
                        .json()
                        .get("occupancy")
                        .asDouble())
                .isBetween(0.01, 0.9);
        get("/api/profile-sets/1/capacity?from=Westerao").refuses(400, "Did you mean 'Westerau'");
        get("/api/comparisons/99").refuses(404, "no comparison 99");
        ask(app, "POST", "/api/slots", "{\"area\": \"demo\", \"from\": \"XWA\", \"to\": \"XEL\", \"length\": 0}")
                .refuses(400, "length");
    }

    @Test
    void aDecisionOnAnOrderGivesANewRun() {
        JsonNode first =
                post("{\"area\": \"demo\", \"prices\": \"default\", \"situation\": {\"closures\": [{\"at\": \"XKZ\", \"track\": 5, \"from\": \"07:36\", \"to\": \"08:00\"}]}}")
                        .json()
                        .get("result");
        Function<String, Answer> decide =
                body -> ask(app, "POST", "/api/runs/" + first.get("run") + "/decisions?wait=30", body);
        String text = first.at("/orders/0/text").asText();

        assertThat(decide.apply("{\"refuse\": 1}").json().at("/result/orders").findValuesAsText("text"))
                .isNotEmpty()
                .doesNotContain(text);
        JsonNode accepted = decide.apply("{\"accept\": 1}").json().get("result");
        assertThat(accepted.get("cost")).isEqualTo(first.get("cost"));
        assertThat(accepted.get("orders"))
                .filteredOn(order -> order.get("accepted").asBoolean())
                .map(order -> order.get("text").asText())
                .containsExactly(text);
        decide.apply("{\"refuse\": 999}").refuses(400, "refuse", "from 1 to");
        decide.apply("{}").refuses(400, "'accept'", "'refuse'");
    }

    @Test
    void aRunningSolveIsCancelledWithItsBestPlanAndAQueuedOneNeverRuns() throws InterruptedException {
        IntFunction<String> job = id -> "/api/dispatches/" + id;
        List<Integer> ids = Stream.generate(() -> ask(app, "POST", "/api/dispatches", ENDLESS)
                        .json()
                        .get("id")
                        .asInt())
                .limit(3)
                .toList();
        ask(app, "POST", "/api/dispatches", ENDLESS).refuses(503, "busy");
        while (get(job.apply(ids.get(0))).json().get("progress").isEmpty()) {
            Thread.sleep(20);
        }

        for (int queued : ids.subList(1, 3)) {
            assertThat(ask(app, "DELETE", job.apply(queued), "")
                            .json()
                            .get("state")
                            .asText())
                    .isEqualTo("cancelled");
        }
        JsonNode stopped =
                ask(app, "DELETE", job.apply(ids.get(0)) + "?wait=30", "").json();
        assertThat(stopped.get("state").asText() + " "
                        + stopped.at("/result/status").asText())
                .isEqualTo("done feasible");
    }

    @Test
    void twentyClientsAtOnceGetTheirOwnAnswerOrBusy() {
        ExecutorService clients = Executors.newFixedThreadPool(20);
        List<CompletableFuture<Answer>> answers = IntStream.range(0, 20)
                .mapToObj(client -> CompletableFuture.supplyAsync(() -> post(late(300 + client)), clients))
                .toList();
        clients.shutdown();

        int served = 0;
        for (int client = 0; client < 20; client++) {
            Answer answer = answers.get(client).join();
            if (answer.status() == 503) {
                answer.refuses(503, "busy");
            } else {
                assertThat(answer.json()
                                .at("/result/byTrain")
                                .valueStream()
                                .mapToInt(train -> train.get("entryDelay").asInt())
                                .sum())
                        .isEqualTo(300 + client);
                served++;
            }
        }
        assertThat(served).isGreaterThanOrEqualTo(3);
    }

    @Test
    void badRequestsAreRefusedWithTheirCause() {
        post("{\"area\": \"deno\"}").refuses(400, "Did you mean 'demo'?");
        post("{\"area\": \"demo\", \"timeLimit\": 601, \"sead\": 1}")
                .refuses(400, "from 0.01 to 600", "Did you mean 'seed'?");
        post("{\"area\": ").refuses(400, "not valid JSON");
        post(" ".repeat((1 << 20) + 1)).refuses(413, "1 MB");
        ask(app, "POST", "/api/dispatches", "{}", "Content-Type", "text/plain").refuses(415, "application/json");
        get("/api/runs/999999").refuses(404, "no run 999999");
        get("/api/runs/x").refuses(400, "whole number");
        get("/api/nothing").refuses(404, "openapi.json");
        JsonNode wrong =
                post("{\"area\": \"demo\", \"situation\": {\"trains\": [{\"train\": \"ICE 1002\"}], \"changes\": [{\"file\": \"fchg.xml\"}]}}")
                        .json();
        assertThat(wrong.get("state").asText()).isEqualTo("badInput");
        assertThat(wrong.get("error").asText()).contains("situation.trains[0].train", "cannot name files");
    }

    @Test
    void otherHostsAndOriginsAreKeptOut() throws IOException {
        ask(app, "GET", "/api/areas", "", "Origin", "http://other.invalid").refuses(403, "other sites");
        assertThat(ask(app, "GET", "/api/areas", "", "Origin", "http://127.0.0.1:" + app.port())
                        .status())
                .isEqualTo(200);
        try (var socket = new Socket("127.0.0.1", app.port())) {
            socket.getOutputStream()
                    .write("GET /api/areas HTTP/1.1\r\nHost: localhost.other.invalid\r\nConnection: close\r\n\r\n"
                            .getBytes(StandardCharsets.US_ASCII));
            assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .startsWith("HTTP/1.1 403")
                    .contains("only as localhost");
        }
    }

    @Test
    void anyOtherAddressNeedsATokenWhichThenGuardsAllData() {
        String token = "0123456789abcdef";
        assertThatThrownBy(() -> new WebApp.Options("0.0.0.0", 0, null, 60, 8, 1))
                .hasMessageContaining("needs a token");
        assertThatThrownBy(() -> new WebApp.Options("0.0.0.0", 0, "short", 60, 8, 1))
                .hasMessageContaining("at least 16");
        assertThatThrownBy(() ->
                        new WebApp(Served.workspace(), new WebApp.Options("127.0.0.1", app.port(), null, 60, 8, 1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--port");
        try (WebApp guarded = Served.start(token, 2)) {
            ask(guarded, "GET", "/api/areas", "").refuses(401, "Bearer");
            ask(guarded, "GET", "/app/runs/1/picture", "", "Authorization", "Bearer " + token + "0")
                    .refuses(401, "Bearer");
            assertThat(ask(guarded, "GET", "/api/areas", "", "Authorization", "Bearer " + token)
                            .status())
                    .isEqualTo(200);
            assertThat(ask(guarded, "GET", "/", "").status()).isEqualTo(200);
        }
    }
}
