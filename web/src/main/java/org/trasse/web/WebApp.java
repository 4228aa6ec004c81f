package org.trasse.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.util.JavalinException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.InputException;
import org.trasse.usecase.Feedback;
import org.trasse.usecase.Workspace;
import org.trasse.usecase.area.Preparation;
import org.trasse.usecase.dispatch.Dispatch;
import org.trasse.usecase.history.RunJson;
import org.trasse.usecase.history.Runs;
import org.trasse.usecase.planning.Capacities;
import org.trasse.usecase.planning.Slots;
import org.trasse.usecase.study.Comparisons;
import org.trasse.web.report.Assets;

/** The web app and its JSON API. {@code openapi.yaml} describes the routes under {@code /api}. */
public final class WebApp implements AutoCloseable {
    private static final int MOST_BODY_BYTES = 1 << 20;
    private static final int SHORTEST_TOKEN = 16;
    private static final int LONGEST_WAIT_S = 30;
    private static final int MOST_RUNS = 1000;
    private static final int ACCEPTED = 202;
    private static final int FAULT = 500;
    private static final String JSON = "application/json; charset=utf-8";
    private static final String HTML = "text/html; charset=utf-8";
    private static final String SCRIPT = "text/javascript; charset=utf-8";

    private static final String DISPATCHES = "/api/dispatches/";
    private static final String JOBS = "/api/jobs/";

    private final Workspace workspace;
    private final Options options;
    private final Jobs jobs;
    private final Answers answers;
    private final Javalin server;

    /**
     * Where it listens, and its limits.
     *
     * @param port 0 for any that is free
     * @param token what clients must present; needed unless the host is loopback
     * @param longestS the greatest time limit that a request may ask for
     * @param mostWaiting how many solves may wait while one runs
     */
    public record Options(
            String host, int port, @Nullable String token, double longestS, int mostWaiting, int threads) {
        public Options {
            if (token != null && !token.matches("[!-~]{" + SHORTEST_TOKEN + ",}")) {
                throw new InputException("TRASSE_TOKEN must have at least " + SHORTEST_TOKEN
                        + " ASCII characters and no space. 'openssl rand -hex 16' makes one.");
            }
            if (token == null && !isLoopback(host)) {
                throw new InputException("Other machines could reach " + host
                        + ", so it needs a token. Set TRASSE_TOKEN to a secret of at least " + SHORTEST_TOKEN
                        + " characters.");
            }
        }

        private static boolean isLoopback(String host) {
            try {
                return Stream.of(InetAddress.getAllByName(host)).allMatch(InetAddress::isLoopbackAddress);
            } catch (UnknownHostException e) {
                throw new InputException("There is no address '" + host + "'. Give one of this machine's.", e);
            }
        }

        @Override
        public String toString() {
            return host + ":" + port;
        }
    }

    /** Starts to listen. The caller closes the workspace, after it has closed the app. */
    public WebApp(Workspace workspace, Options options) {
        this.options = options;
        this.workspace = workspace.forServer();
        jobs = new Jobs(options.mostWaiting());
        answers = new Answers(this.workspace);
        server = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.startup.startupWatcherEnabled = false;
            config.jetty.modifyServer(jetty -> jetty.setErrorHandler(new JsonErrors()));
            pages(config.routes);
            api(config.routes);
            planning(config.routes, "/api", PlanningForms.OFFERED);
            planning(config.routes, "/app", PlanningForms.PICTURES);
            failures(config.routes);
        });
        try {
            server.start(options.host(), options.port());
        } catch (JavalinException e) {
            throw new InputException(
                    "Cannot listen on " + options
                            + ". Another program may have the port, or the address is not this machine's; choose others with --port and --host.",
                    e);
        }
    }

    public int port() {
        return server.port();
    }

    @Override
    public void close() {
        jobs.close();
        server.stop();
    }

    static String explain(Throwable failure) {
        return Workspace.explain(failure)
                .orElse(
                        failure instanceof OutOfMemoryError
                                ? "The server ran out of memory. Start it with more, such as TRASSE_JAVA_OPTS=-Xmx8g."
                                : "Trasse failed on a fault of its own: " + failure);
    }

    private void pages(RoutesConfig routes) {
        List<String> scripts =
                Stream.concat(Assets.DRAWING.stream(), Assets.APP.stream()).toList();
        String imports = Assets.importMap(scripts, name -> "/assets/" + name);
        String policy = "default-src 'self'; script-src 'self' 'sha256-" + sha256(imports)
                + "'; img-src 'self' data:; base-uri 'none'; frame-ancestors 'none'";
        var guard = new Guard(options.token());
        routes.before(request -> {
            request.header("X-Content-Type-Options", "nosniff")
                    .header("Cache-Control", "no-store")
                    .header("Referrer-Policy", "no-referrer")
                    .header("Content-Security-Policy", policy);
            guard.check(
                    request::header,
                    !request.path().equals("/") && !request.path().startsWith("/assets/"));
            if (request.queryParamMap().values().stream()
                    .flatMap(List::stream)
                    .anyMatch(value -> value.indexOf(0) >= 0)) {
                throw new Refusal(
                        Refusal.BAD_REQUEST, "A parameter holds the character NUL, which no name has. Leave it out.");
            }
        });
        file(routes, "/", HTML, Assets.filled("app.html", Map.of("imports", imports)));
        file(routes, "/assets/style.css", "text/css; charset=utf-8", Assets.text("style.css"));
        file(routes, "/assets/d3.js", SCRIPT, Assets.d3());
        scripts.forEach(name -> file(routes, "/assets/" + name + ".js", SCRIPT, Assets.text(name + ".js")));
        json(routes, "/app/runs/{run}/picture", request -> answers.withRun(number(request, "run"), answers::picture));
    }

    private void api(RoutesConfig routes) {
        file(routes, "/api/openapi.json", JSON, description());
        json(routes, "/api/areas", request -> answers.areas());
        json(routes, "/api/profile-sets/{id}", request -> answers.profileSet(number(request, "id")));
        json(routes, "/app/profile-sets/{id}/track", request -> answers.track(number(request, "id")));
        routes.post("/api/dispatches", request -> {
            Dispatch.Accepted asked =
                    new Dispatch(workspace).accept(body(request), options.longestS(), options.threads());
            submit(request, asked);
        });
        routes.post("/api/runs/{run}/decisions", request -> {
            String body = body(request);
            Dispatch.Accepted asked = answers.withRun(
                    number(request, "run"),
                    run -> new Dispatch(workspace).decide(run, body, options.longestS(), options.threads()));
            submit(request, asked);
        });
        for (String path : List.of(DISPATCHES + "{id}", JOBS + "{id}")) {
            routes.get(path, request -> answer(request, jobs.get(number(request, "id")), waitS(request)));
            routes.delete(path, request -> {
                Job job = jobs.get(number(request, "id"));
                double waitS = waitS(request);
                job.cancel();
                answer(request, job, waitS);
            });
        }
        var runs = new Runs(workspace);
        json(routes, "/api/runs", request -> {
            int limit = number("limit", Objects.requireNonNullElse(request.queryParam("limit"), "100"), MOST_RUNS);
            String study = request.queryParam("study");
            return answers.runs(
                    study == null
                            ? runs.list(request.queryParam("area"), "true".equals(request.queryParam("all")), limit)
                            : runs.ofStudy(number("study", study, Integer.MAX_VALUE), limit));
        });
        json(routes, "/api/runs/{run}", request -> answers.withRun(number(request, "run"), RunJson::of));
        json(routes, "/api/runs/{run}/plan", request -> answers.withRun(number(request, "run"), runs::planFile));
        json(
                routes,
                "/api/runs/{run}/timetable",
                request -> answers.withRun(number(request, "run"), answers::timetable));
        json(
                routes,
                "/api/runs/{run}/changes/{other}",
                request -> answers.changes(number(request, "run"), number(request, "other")));
        routes.get("/api/runs/{run}/report", request -> {
            int run = number(request, "run");
            send(request, HTML, answers.withRun(run, answers::report));
            request.header("Content-Disposition", "attachment; filename=run-" + run + ".html");
        });
        json(routes, "/api/studies", request -> answers.studies());
    }

    private void planning(RoutesConfig routes, String root, PlanningForms forms) {
        routes.post(
                root + "/variants",
                request -> submit(
                        request,
                        JOBS,
                        new Preparation(workspace)
                                .acceptVariant(body(request), options.threads())
                                .andThen(PlanningForms::variant)));
        json(routes, root + "/profile-sets/{id}/capacity", request -> {
            List<String> places = Stream.of("from", "to")
                    .flatMap(end -> Stream.ofNullable(request.queryParam(end)))
                    .toList();
            var asked = new Capacities.Request(places, request.queryParam("earliest"), request.queryParam("latest"));
            return answers.loading(() ->
                    forms.capacity().apply(new Capacities(workspace).of(number(request, "id"), asked)));
        });
        routes.post(
                root + "/slots",
                request -> submit(
                        request,
                        JOBS,
                        new Slots(workspace)
                                .accept(body(request), options.longestS(), options.threads())
                                .andThen(forms.slots())));
        routes.post(
                root + "/comparisons",
                request -> submit(
                        request,
                        JOBS,
                        new Comparisons(workspace)
                                .accept(body(request), options.longestS(), options.threads())
                                .andThen(forms.comparison())));
        json(routes, root + "/comparisons", request -> answers.comparisons());
        json(
                routes,
                root + "/comparisons/{id}",
                request -> answers.withComparison(number(request, "id"), forms.comparison()));
    }

    private void submit(Context request, Dispatch.Accepted asked) throws InterruptedException {
        submit(request, DISPATCHES, feedback -> RunJson.of(asked.run(feedback)));
    }

    private void submit(Context request, String location, Function<Feedback, JsonNode> work)
            throws InterruptedException {
        double waitS = waitS(request);
        Job job = jobs.submit(work);
        request.status(ACCEPTED).header("Location", location + job.id());
        answer(request, job, waitS);
    }

    private static void failures(RoutesConfig routes) {
        routes.exception(Refusal.class, (e, request) -> refuse(request, e.status(), e.getMessage()));
        routes.exception(InputException.class, (e, request) -> refuse(request, Refusal.BAD_REQUEST, e.getMessage()));
        routes.exception(
                HttpResponseException.class,
                (e, request) -> refuse(
                        request,
                        e.getStatus(),
                        e.getStatus() == Refusal.NOT_FOUND
                                ? "There is no such route. /api/openapi.json describes them."
                                : e.getMessage()));
        routes.exception(Exception.class, (e, request) -> refuse(request, FAULT, explain(e)));
    }

    private static void refuse(Context request, int status, @Nullable String why) {
        if (status == Refusal.BUSY) {
            request.header("Retry-After", "2");
        } else if (status == Refusal.UNAUTHORIZED) {
            request.header("WWW-Authenticate", "Bearer");
        }
        send(request.status(status), JSON, RunJson.object().put("error", why).toString());
    }

    private static void answer(Context request, Job job, double waitS) throws InterruptedException {
        job.await(waitS);
        send(request, JSON, job.json().toString());
    }

    private static void file(RoutesConfig routes, String path, String type, String text) {
        routes.get(path, request -> send(request, type, text));
    }

    private static void json(RoutesConfig routes, String path, Function<Context, Object> answer) {
        routes.get(path, request -> send(request, JSON, answer.apply(request).toString()));
    }

    private static void send(Context request, String type, String text) {
        request.contentType(type).result(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Takes only JSON, because a browser asks the server first before it lets another site send that type. */
    private static String body(Context request) throws IOException {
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

    private static double waitS(Context request) {
        String text = Objects.requireNonNullElse(request.queryParam("wait"), "0");
        if (!text.matches("\\d{1,2}(\\.\\d{1,3})?") || Double.parseDouble(text) > LONGEST_WAIT_S) {
            throw new Refusal(Refusal.BAD_REQUEST, "'wait' must be from 0 to " + LONGEST_WAIT_S + " seconds.");
        }
        return Double.parseDouble(text);
    }

    private static int number(Context request, String name) {
        return number(name, request.pathParam(name), Integer.MAX_VALUE);
    }

    private static int number(String name, String text, int most) {
        if (!text.matches("[1-9]\\d{0,8}") || Integer.parseInt(text) > most) {
            throw new Refusal(
                    Refusal.BAD_REQUEST,
                    "'" + name + "' must be a whole number from 1"
                            + (most == Integer.MAX_VALUE ? " on." : " to " + most + "."));
        }
        return Integer.parseInt(text);
    }

    private static String description() {
        try {
            return new YAMLMapper().readTree(Assets.text("openapi.yaml")).toPrettyString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String sha256(String text) {
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
