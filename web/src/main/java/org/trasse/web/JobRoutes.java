package org.trasse.web;

import static org.trasse.web.Http.JSON;
import static org.trasse.web.Http.number;
import static org.trasse.web.Http.send;
import static org.trasse.web.Http.waitS;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.util.List;
import java.util.function.Function;
import org.trasse.usecase.Feedback;

/** Queues the work of a request, and lets clients follow and cancel it. */
record JobRoutes(Jobs jobs) {
    static final String DISPATCHES = "/api/dispatches/";
    static final String JOBS = "/api/jobs/";

    private static final int ACCEPTED = 202;

    void addTo(RoutesConfig routes) {
        for (String path : List.of(DISPATCHES + "{id}", JOBS + "{id}")) {
            routes.get(path, request -> answer(request, jobs.get(number(request, "id")), waitS(request)));
            routes.delete(path, request -> {
                Job job = jobs.get(number(request, "id"));
                double waitS = waitS(request);
                job.cancel();
                answer(request, job, waitS);
            });
        }
    }

    void submit(Context request, String location, Function<Feedback, JsonNode> work) throws InterruptedException {
        double waitS = waitS(request);
        Job job = jobs.submit(work);
        request.status(ACCEPTED).header("Location", location + job.id());
        answer(request, job, waitS);
    }

    private static void answer(Context request, Job job, double waitS) throws InterruptedException {
        job.await(waitS);
        send(request, JSON, job.json().toString());
    }
}
