package org.trasse.benchmark;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.postgres.Folders;
import org.trasse.testing.Waiting;
import org.trasse.usecase.Feedback;
import org.trasse.usecase.Workspace;

/**
 * Kills a real live service or its database at random moments, while a dispatcher accepts orders. Whatever the service has
 * confirmed must be there afterwards: each cycle that it called stored, and each order that it called accepted.
 */
final class KillTrial {
    private static final int LONGEST_LIFE_MS = 4000;
    private static final int TRIES_FOR_A_DECISION = 50;

    /** In the time of its first answers the demo has too few trains for orders, so they are not played. */
    private static final int QUIET_ANSWERS = 60;

    /** Slow enough that the trial takes less than the hour after which cycles are thinned out. */
    private static final String SPEED = "10";

    private final Processes processes;
    private final Path recording;
    private final SplittableRandom random = new SplittableRandom(1);
    private final Set<Integer> stored = ConcurrentHashMap.newKeySet();
    private final List<Accepted> accepted = new CopyOnWriteArrayList<>();
    private final Set<Integer> lostCycles = new TreeSet<>();
    private final Set<Accepted> lostOrders = new HashSet<>();
    private final Set<Accepted> lapsedOrders = new HashSet<>();
    private int ordersChecked;

    /**
     * What came of it.
     *
     * @param ordersChecked how often an accepted order whose deadline was still ahead was looked for after a kill
     * @param lapsedOrders those that the service gave up and named, because the recorded trains had not obeyed them
     */
    record Result(
            int serviceKills,
            int databaseKills,
            int cycles,
            int lostCycles,
            int orders,
            int ordersChecked,
            int lapsedOrders,
            int lostOrders) {}

    private record Accepted(int run, String kind, String train, String point, String by) {}

    private record Served(Process process, LiveClient client) {}

    KillTrial(Processes processes, Path work) {
        this.processes = processes;
        recording = work.resolve("recording");
    }

    Result run(int kills) throws IOException, InterruptedException {
        record();
        Served service = play();
        int databaseKills = 0;
        try {
            for (int kill = 0; kill < kills; kill++) {
                LiveClient client = service.client();
                var dispatcher = new Thread(() -> dispatch(client));
                int before = accepted.size();
                dispatcher.start();
                // A service that has just started is slow, and a kill before any decision would show little.
                for (int tries = 0; tries < TRIES_FOR_A_DECISION && accepted.size() == before; tries++) {
                    Thread.sleep(100);
                }
                Thread.sleep(random.nextInt(LONGEST_LIFE_MS));
                boolean database = kill % 3 != 0;
                boolean process = kill % 3 != 1;
                if (database) {
                    killDatabase();
                    databaseKills++;
                }
                if (process) {
                    service.process().destroyForcibly().waitFor();
                }
                dispatcher.interrupt();
                dispatcher.join();
                service = process ? play() : service;
                check(service.client());
            }
        } finally {
            service.process().destroy();
            service.process().waitFor();
        }
        int serviceKills =
                (int) IntStream.range(0, kills).filter(kill -> kill % 3 != 1).count();
        return new Result(
                serviceKills,
                databaseKills,
                stored.size(),
                lostCycles.size(),
                accepted.size(),
                ordersChecked,
                lapsedOrders.size(),
                lostOrders.size());
    }

    private void record() throws IOException, InterruptedException {
        Folders.delete(recording);
        Served demo = start(
                "demo",
                "--live",
                "--seed=1",
                "--delayed-share=0.9",
                "--mean-delay=600",
                "--speed=10000",
                "--record=" + recording,
                "--port=0");
        Waiting.until(
                "the end of the demo",
                () -> demo.client()
                        .get("api/health")
                        .filter(health -> health.get("finished").asBoolean())
                        .isPresent());
        demo.process().destroy();
        demo.process().waitFor();
        try (Stream<Path> files = Files.walk(recording)) {
            for (Path early : files.filter(Files::isRegularFile)
                    .sorted()
                    .limit(QUIET_ANSWERS)
                    .toList()) {
                Files.delete(early);
            }
        }
    }

    private Served play() throws IOException {
        return start(
                "live", "demo", "--play", recording.toString(), "--speed", SPEED, "--prices", "none", "--port", "0");
    }

    private Served start(String... arguments) throws IOException {
        Process process = processes
                .launch(arguments)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String greeting =
                requireNonNull(process.inputReader(StandardCharsets.UTF_8).readLine(), "The service has not started.");
        var client = new LiveClient(greeting.replaceFirst(".*(http\\S+).*", "$1"));
        Waiting.until("the first plan", () -> client.get("api/health").isPresent());
        return new Served(process, client);
    }

    private void killDatabase() throws IOException {
        long pid = Long.parseLong(Files.readAllLines(processes.location().home().resolve("data/postmaster.pid"))
                .get(0));
        ProcessHandle server = ProcessHandle.of(pid).orElseThrow();
        List<ProcessHandle> all =
                Stream.concat(Stream.of(server), server.descendants()).toList();
        all.forEach(ProcessHandle::destroyForcibly);
    }

    /** Accepts the order with the latest deadline, again and again. */
    private void dispatch(LiveClient client) {
        while (!Thread.currentThread().isInterrupted()) {
            storedRun(client).ifPresent(stored::add);
            client.get("api/live")
                    .flatMap(plan -> plan.get("orders")
                            .valueStream()
                            .filter(order -> !order.get("accepted").asBoolean())
                            .reduce((one, later) -> later))
                    .ifPresent(order -> client.post("api/live/decisions", "{\"accept\": " + order.get("id") + "}")
                            .ifPresent(answer -> {
                                int run = answer.get("run").asInt();
                                stored.add(run);
                                accepted.add(new Accepted(
                                        run,
                                        order.get("kind").asText(),
                                        order.get("train").asText(),
                                        order.get("at").asText(),
                                        order.get("by").asText()));
                            }));
            LockSupport.parkNanos(Duration.ofMillis(300).toNanos());
        }
    }

    private static Optional<Integer> storedRun(LiveClient client) {
        return client.get("api/health")
                .map(health -> health.get("storedRun"))
                .filter(JsonNode::isInt)
                .map(JsonNode::asInt);
    }

    /** An order may be missing only if its deadline has passed, or if the service has said that it has lapsed. */
    private void check(LiveClient client) {
        int before = storedRun(client).orElse(0);
        int latest = Waiting.of(
                "a cycle that is stored after the kill", () -> storedRun(client).filter(run -> run > before));
        String now = client.get("api/health").orElseThrow().get("now").asText();
        try (Workspace workspace = new Workspace(processes::location, Feedback.NONE)) {
            stored.stream()
                    .filter(run ->
                            LiveClient.number(workspace, "select count(*) from run_step where run_id = " + run) == 0)
                    .forEach(lostCycles::add);
            for (Accepted order : accepted.stream()
                    .filter(each -> each.by().compareTo(now) > 0)
                    .toList()) {
                ordersChecked++;
                long found =
                        LiveClient.number(workspace, """
                        select count(*) from run_order join run using (run_id) join train using (profile_set_id, train_no)
                        where run_id = %d and role = 'accepted' and run_order.kind = '%s' and name = '%s' and point_code = '%s'""".formatted(latest, order.kind(), order.train(), order.point()));
                if (found == 0) {
                    long lapses = LiveClient.number(workspace, """
                            select count(*) from live_contradiction
                            where run_id > %d and train = '%s' and description like '%%has lapsed.'""".formatted(order.run(), order.train()));
                    (lapses > 0 ? lapsedOrders : lostOrders).add(order);
                }
            }
        }
    }
}
