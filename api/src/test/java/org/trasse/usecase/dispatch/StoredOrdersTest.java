package org.trasse.usecase.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trasse.usecase.TestUser.STORY;
import static org.trasse.usecase.TestUser.assertRefused;
import static org.trasse.usecase.TestUser.stored;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trasse.model.history.StoredRun;
import org.trasse.model.orders.Baseline;
import org.trasse.model.orders.Prices;
import org.trasse.postgres.ScratchDatabase;
import org.trasse.testing.TestDatabases;
import org.trasse.usecase.TestUser;
import org.trasse.usecase.area.Imports;
import org.trasse.usecase.history.AdviceJson;
import org.trasse.usecase.history.RunJson;

/** Orders, prices and decisions on their way from a situation file to the database and back. */
class StoredOrdersTest {
    private static final String CLOSED = "closures: [{at: Celle, track: 3, from: 23:30, to: 00:10}]\n";
    private static ScratchDatabase scratch;
    private static TestUser trasse;

    @TempDir
    Path folder;

    @BeforeAll
    static void preprocess() throws SQLException {
        scratch = TestDatabases.create();
        trasse = new TestUser(scratch.address());
        trasse.preprocess(STORY.resolve("area.yaml"), null);
    }

    @AfterAll
    static void close() throws SQLException {
        trasse.close();
        scratch.close();
    }

    /** Also checks that the run is loaded as it was stored. */
    private JsonNode dispatch(String situation, OrderRequest orders) throws IOException {
        Path file = Files.writeString(folder.resolve("situation.yaml"), situation);
        StoredRun run = new Dispatch(trasse.workspace())
                .run(new ScenarioRequest(stored("story"), OptionalInt.empty(), null, file), orders, TestUser.SETTINGS);
        StoredRun loaded = trasse.runs().load(run.id());
        assertThat(loaded.advice()).isEqualTo(run.advice());
        assertThat(RunJson.of(loaded)).isEqualTo(RunJson.of(run));
        return RunJson.of(run);
    }

    private JsonNode dispatch(String situation) throws IOException {
        return dispatch(situation, OrderRequest.PLAIN);
    }

    private static List<String> orders(JsonNode run) {
        return run.get("orders").findValuesAsText("text");
    }

    private static String decision(String key, JsonNode run) {
        return key + ": [{run: " + run.get("run") + ", order: 1}]\n";
    }

    @Test
    void pricesCountInTheCostAndNotInTheDelay() throws IOException {
        JsonNode run = dispatch(CLOSED + "prices: default");
        String ofRun = " where run_id = " + run.get("run");

        assertThat(orders(run)).containsExactly("Give RB 1 track 2 instead of 3 at Celle.");
        assertThat(List.of("cost", "lowerBound", "delay"))
                .map(key -> run.get(key).asInt())
                .containsExactly(45, 45, 0);
        assertThat(run.at("/orders/0/worth")).isEqualTo(run.at("/baselines/booked"));
        assertThat(trasse.rows("select cost, delay_s, orders from run_result" + ofRun))
                .containsExactly(List.of("45", "0", "1"));
        assertThat(trasse.rows("select kind, train, point, deadline::text, worth_s from dispatch_order" + ofRun))
                .containsExactly(List.of(
                        "otherPlatform",
                        "RB 1",
                        "Celle",
                        run.at("/orders/0/by").asText(),
                        run.at("/orders/0/worth").asText()));
    }

    @Test
    void theOptionReplacesThePricesOfTheSituation() throws IOException {
        String situation = CLOSED + "prices: {acrossPlatform: 7}";
        assertThat(dispatch(situation).get("cost").asInt()).isEqualTo(7);
        assertThat(dispatch(situation, new OrderRequest(Prices.DEFAULT, false))
                        .get("cost")
                        .asInt())
                .isEqualTo(45);
    }

    @Test
    void anExportedProblemHasThePricesInIt() throws IOException {
        JsonNode run = dispatch(CLOSED + "prices: default");
        String problem =
                trasse.runs().problemFile(trasse.runs().load(run.get("run").asInt()));
        new Imports(trasse.workspace()).problem(Files.writeString(folder.resolve("problem.json"), problem), "priced");

        assertThat(trasse.dispatch(stored("priced"), null, null)
                        .solution()
                        .plan()
                        .cost())
                .isEqualTo(45);
    }

    @Test
    void ordersOfEarlierRunsAreRefusedAndAccepted() throws IOException {
        JsonNode first = dispatch(CLOSED + "prices: default");
        JsonNode refused = dispatch(CLOSED + "prices: default\n" + decision("refused", first));
        JsonNode accepted = dispatch(decision("accepted", first));

        assertThat(orders(refused)).containsExactly("Give RB 1 track 1 instead of 3 at Celle.");
        assertThat(refused.get("cost").asInt() - refused.get("delay").asInt()).isEqualTo(120);
        assertThat(orders(accepted)).isEqualTo(orders(first));
        assertThat(accepted.at("/orders/0/accepted").asBoolean()).isTrue();
    }

    @Test
    void aDecisionOnSequenceIsStoredAndObeyed() throws IOException {
        // One track is left between Aue and Berg, and RB 1 wants it when RB 2 is on it.
        String late =
                "trains: [{train: RB 1, delay: 53 min}]\nclosures: [{between: [Aue, Berg], towards: Berg, from: 23:30, to: 01:30}]\nprices: default\n";
        JsonNode first = dispatch(late);
        JsonNode order = first.get("orders")
                .valueStream()
                .filter(each -> each.get("kind").asText().equals("sequence"))
                .findFirst()
                .orElseThrow();
        JsonNode refused =
                dispatch(late + "refused: [{run: " + first.get("run") + ", order: " + order.get("order") + "}]");

        assertThat(order.get("behind")).map(JsonNode::asText).containsExactly("RB 2");
        assertThat(orders(refused)).doesNotContain(order.get("text").asText());
        assertThat(refused.get("cost").asInt()).isGreaterThan(first.get("cost").asInt());
    }

    @Test
    void noiseIsStoredForThePlanAndEachRule() throws IOException {
        JsonNode run = dispatch(CLOSED, new OrderRequest(Prices.NONE, true));

        assertThat(run.at("/noise/plan/mean").asLong())
                .isLessThan(run.at("/noise/booked/mean").asLong());
        assertThat(trasse.rows("select rule, noise_mean_s, noise_p90_s from baseline where run_id = " + run.get("run")))
                .hasSize(4)
                .allSatisfy(row -> assertThat(row.subList(1, 3))
                        .containsExactly(
                                run.at("/noise/" + row.get(0) + "/mean").asText(),
                                run.at("/noise/" + row.get(0) + "/p90").asText()));
    }

    @Test
    void aRuleThatDeadlocksIsNullAndNamed() {
        ObjectNode json = new ObjectMapper().createObjectNode();
        AdviceJson.putBaselines(json, Map.of(Baseline.FIRST_COME, 5L, Baseline.PRIORITY, 7L));
        assertThat(json)
                .hasToString(
                        "{\"baselines\":{\"booked\":null,\"firstCome\":5,\"priority\":7},\"deadlocks\":[\"booked\"]}");
    }

    @Test
    void badPricesAndDecisionsSayWhatIsWrong() throws IOException {
        JsonNode run = dispatch(CLOSED);

        assertRefused(
                () -> dispatch("prices: {otherPlatfrom: 5, speed: -1}"),
                "Did you mean 'otherPlatform'?",
                "prices.speed");
        assertRefused(() -> dispatch("prices: cheap"), "'default', or prices in seconds");
        assertRefused(() -> dispatch("refused: [{run: 9999, order: 1}]"), "refused[0].run", "there is no run 9999");
        assertRefused(() -> dispatch("refused: [{run: " + run.get("run") + ", order: 2}]"), "refused[0].order");
        assertRefused(
                () -> dispatch(decision("refused", run) + decision("accepted", run)), "both accepted and refused");
    }
}
