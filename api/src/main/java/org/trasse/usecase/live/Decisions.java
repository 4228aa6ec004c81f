package org.trasse.usecase.live;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.trasse.model.orders.Order;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.situation.Update;

/** The dispatcher's decisions on their way from any thread into the next cycle. Each is confirmed only once that cycle is stored. */
final class Decisions {
    private static final int LONGEST_WAIT_S = 30;

    private final Queue<Asked> asked = new ConcurrentLinkedQueue<>();
    private final Map<Asked, OrderBook.Decision> inCycle = new LinkedHashMap<>();

    private volatile boolean ended;

    private record Asked(String id, boolean accepted, CompletableFuture<Integer> run) {}

    /** Returns the number of the stored run that obeys it. */
    int await(String id, boolean accepted, Runnable wakeUp) throws InterruptedException {
        var own = new Asked(id, accepted, new CompletableFuture<>());
        asked.add(own);
        if (ended) {
            end();
        }
        wakeUp.run();
        try {
            return own.run().get(LONGEST_WAIT_S, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof DecisionException refused ? refused : notStored();
        } catch (TimeoutException e) {
            throw asked.remove(own)
                    ? new DecisionException(
                            "The service is not making plans just now, so the decision is not taken. Try again.", true)
                    : notStored();
        }
    }

    /** Those that have come since the last cycle. */
    List<Update> take(Dispatching dispatching, int nowS) {
        inCycle.clear();
        for (Asked each = asked.poll(); each != null; each = asked.poll()) {
            Optional<Order> order = dispatching.order(each.id());
            if (order.isPresent()) {
                inCycle.put(each, new OrderBook.Decision(order.get(), each.accepted()));
            } else {
                each.run()
                        .completeExceptionally(new DecisionException(
                                "The plan no longer has this order. Look at those that it has now.", false));
            }
        }
        return inCycle.values().stream()
                .<Update>map(decision -> new Update.Decision(nowS, decision))
                .toList();
    }

    /** Refuses those that the cycle could not obey. The result confirms the others, given the run as which the cycle is stored. */
    Consumer<OptionalInt> confirmation(Dispatching dispatching) {
        List<Asked> obeyed = new ArrayList<>();
        inCycle.forEach((each, decision) -> {
            if (dispatching.obeys(decision)) {
                obeyed.add(each);
            } else {
                each.run()
                        .completeExceptionally(new DecisionException(
                                "No plan obeys this decision any more, so it is not taken.", false));
            }
        });
        inCycle.clear();
        return run -> obeyed.forEach(each ->
                run.ifPresentOrElse(each.run()::complete, () -> each.run().completeExceptionally(notStored())));
    }

    /** Their cycle has found no plan. */
    void fail() {
        inCycle.keySet().forEach(each -> each.run().completeExceptionally(notStored()));
    }

    /** There will be no further cycle. */
    void end() {
        ended = true;
        Stream.generate(asked::poll)
                .takeWhile(Objects::nonNull)
                .forEach(each -> each.run()
                        .completeExceptionally(
                                new DecisionException("The service has finished, and makes no further plan.", false)));
    }

    private static DecisionException notStored() {
        return new DecisionException(
                "The decision is taken, but could not be stored yet, so a restart would lose it. Look at the service's health.",
                true);
    }
}
