package org.trasse.web;

import static org.trasse.web.Http.JSON;
import static org.trasse.web.Http.body;
import static org.trasse.web.Http.file;
import static org.trasse.web.Http.json;
import static org.trasse.web.Http.number;
import static org.trasse.web.Http.send;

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
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.InputException;
import org.trasse.usecase.Workspace;
import org.trasse.usecase.dispatch.Dispatch;
import org.trasse.usecase.history.RunJson;
import org.trasse.usecase.history.Runs;
import org.trasse.usecase.live.DecisionException;
import org.trasse.usecase.live.LiveService;
import org.trasse.web.report.Assets;

/** The web app and its JSON API. {@code openapi.yaml} describes the routes under {@code /api}. */
public final class WebApp implements AutoCloseable {
    private static final int SHORTEST_TOKEN = 16;
    private static final int MOST_RUNS = 1000;
    private static final int FAULT = 500;
    private static final String HTML = "text/html; charset=utf-8";
    private static final String SCRIPT = "text/javascript; charset=utf-8";

    private final Workspace workspace;
    private final Options options;
    private final Jobs jobs;
    private final JobRoutes jobRoutes;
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
        this(workspace, options, Optional.empty());
    }

    /** The same with the board and the routes of a live service. */
    public WebApp(Workspace workspace, Options options, Optional<LiveService> live) {
        this.options = options;
        this.workspace = workspace.forServer();
        jobs = new Jobs(options.mostWaiting());
        jobRoutes = new JobRoutes(jobs);
        answers = new Answers(this.workspace);
        server = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.startup.startupWatcherEnabled = false;
            config.jetty.modifyServer(jetty -> jetty.setErrorHandler(new JsonErrors()));
            pages(config.routes);
            api(config.routes);
            jobRoutes.addTo(config.routes);
            new PlanningRoutes(this.workspace, options.longestS(), options.threads(), answers, jobRoutes)
                    .addTo(config.routes);
            new LiveRoutes(this.workspace, live).addTo(config.routes);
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
        file(routes, "/assets/board.css", "text/css; charset=utf-8", Assets.text("board.css"));
        file(routes, "/assets/d3.js", SCRIPT, Assets.d3());
        scripts.forEach(name -> file(routes, "/assets/" + name + ".js", SCRIPT, Assets.text(name + ".js")));
        json(routes, "/app/runs/{run}/picture", request -> answers.withRun(number(request, "run"), answers::picture));
    }

    private void api(RoutesConfig routes) {
        file(routes, "/api/openapi.json", JSON, description());
        json(routes, "/api/areas", request -> answers.areas());
        json(routes, "/api/profile-sets/{id}", request -> answers.profileSet(number(request, "id")));
        json(routes, "/app/profile-sets/{id}/timetable", request -> answers.timetablePicture(number(request, "id")));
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

    private void submit(Context request, Dispatch.Accepted asked) throws InterruptedException {
        jobRoutes.submit(request, JobRoutes.DISPATCHES, feedback -> RunJson.of(asked.run(feedback)));
    }

    private static void failures(RoutesConfig routes) {
        routes.exception(Refusal.class, (e, request) -> refuse(request, e.status(), e.getMessage()));
        routes.exception(
                DecisionException.class,
                (e, request) -> refuse(request, e.isPassing() ? Refusal.BUSY : Refusal.CONFLICT, e.getMessage()));
        routes.exception(InputException.class, (e, request) -> refuse(request, Refusal.BAD_REQUEST, e.getMessage()));
        routes.exception(
                HttpResponseException.class,
                (e, request) -> refuse(
                        request,
                        e.getStatus(),
                        e.getStatus() == Refusal.NOT_FOUND
                                ? "There is no such route. /api/openapi.json describes them."
                                : e.getMessage()));
        routes.exception(Exception.class, (e, request) -> refuse(request, FAULT, Workspace.describe(e)));
    }

    private static void refuse(Context request, int status, @Nullable String why) {
        if (status == Refusal.BUSY) {
            request.header("Retry-After", "2");
        } else if (status == Refusal.UNAUTHORIZED) {
            request.header("WWW-Authenticate", "Bearer");
        }
        send(request.status(status), JSON, RunJson.object().put("error", why).toString());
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
