package org.trasse.usecase.live;

import com.google.transit.realtime.GtfsRealtime;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.trasse.model.orders.Prices;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.testing.Waiting;
import org.trasse.usecase.TestUser;
import org.trasse.usecase.area.AreaRef;

/** A live service on a thread of its own. */
final class Running implements AutoCloseable {
    final LiveService service;
    final List<Board> boards = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Void> ended;

    Running(TestUser trasse, AreaRef area, LiveRequest.Origin origin, Path record) {
        service = new LiveService(
                trasse.workspace(),
                new LiveRequest(
                        area,
                        origin,
                        record,
                        3600,
                        120,
                        Duration.ofDays(1),
                        Prices.NONE,
                        Settings.of(Method.PMC_CG, 5, 2)));
        service.boards().onEach(boards::add);
        ended = CompletableFuture.runAsync(service::run, task -> new Thread(task).start());
    }

    /** The first plan from now on of which something holds. */
    Board await(String what, Predicate<Board> wanted) {
        return Waiting.of(what, () -> {
            ended.getNow(null);
            return service.boards().current().filter(wanted);
        });
    }

    Running toItsEnd() {
        ended.join();
        return this;
    }

    /** What the published feed says of a trip. */
    static Optional<GtfsRealtime.TripUpdate> published(Board board, String trip) {
        try {
            return GtfsRealtime.FeedMessage.parseFrom(board.tripUpdates().duplicate()).getEntityList().stream()
                    .map(GtfsRealtime.FeedEntity::getTripUpdate)
                    .filter(update -> update.getTrip().getTripId().equals(trip))
                    .findFirst();
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public void close() {
        service.stop();
        try {
            ended.exceptionally(failure -> null).join();
        } finally {
            service.close();
        }
    }
}
