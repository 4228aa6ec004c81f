package org.trasse.web;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.trasse.model.orders.Prices;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.testing.FeedServer;
import org.trasse.usecase.area.AreaRef;
import org.trasse.usecase.live.LiveRequest;
import org.trasse.usecase.live.LiveService;

/** A live service on {@link Served}, at 07:05. Its feed says that two trains are going to be late, and one of those has a name like markup. */
final class ServedLive implements AutoCloseable {
    final FeedServer feed = new FeedServer();
    final WebApp app;
    private final LiveService service;
    private final Thread thread;

    ServedLive(String token) throws IOException {
        feed.serve("/realtime", """
                header { gtfs_realtime_version: '2.0' }
                entity { id: '1' trip_update { trip { trip_id: 'RB 4301' } delay: 900 } }
                entity { id: '2' trip_update { trip { trip_id: '%s' } delay: 780 } }
                entity { id: '3' trip_update { trip { trip_id: '<img src=x>' } delay: 60 } }
                """.formatted(Served.MARKUP));
        Served.forgetLiveCycles();
        var origin = new LiveRequest.Feeds(
                List.of(), List.of(feed.address() + "/realtime"), Map.of(), "2026-03-02 07:05", 3);
        service = new LiveService(
                Served.workspace(),
                new LiveRequest(
                        new AreaRef.Stored("demo", null),
                        origin,
                        null,
                        3600,
                        10,
                        Duration.ofDays(1),
                        Prices.NONE,
                        Settings.of(Method.PMC_CG, 5, 2)));
        app = new WebApp(Served.workspace(), new WebApp.Options("127.0.0.1", 0, token, 60, 1, 2), Optional.of(service));
        thread = new Thread(service::run);
        thread.start();
    }

    @Override
    public void close() throws InterruptedException {
        service.stop();
        thread.join();
        app.close();
        service.close();
        feed.close();
    }
}
