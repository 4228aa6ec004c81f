package org.trasse.db.studies;

import static org.trasse.db.schema.Tables.SCHEDULED_TASKS;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerClient;
import com.github.kagkarlsson.scheduler.task.FailureHandler;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import com.github.kagkarlsson.scheduler.task.helper.OneTimeTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.IntConsumer;
import javax.sql.DataSource;
import org.jooq.DSLContext;
import org.trasse.db.jdbc.Copy;

/** Hands the draws of studies to whichever processes work on them, through db-scheduler. */
public final class StudyQueue {
    private static final TaskDescriptor<Void> DRAW = TaskDescriptor.of("study-run");
    private static final Duration POLLING = Duration.ofMillis(300);

    /** A worker that misses four is taken for dead, and its draw goes to another. */
    private static final Duration HEARTBEAT = Duration.ofMillis(Long.getLong("trasse.heartbeatMs", 3000));

    private static final int MISSED_HEARTBEATS = 4;
    private static final Duration RETRY = Duration.ofSeconds(1);

    private final DataSource pool;
    private final DSLContext sql;

    /** A process at work. Closing it waits for the draw in hand. */
    public interface Working extends AutoCloseable {
        @Override
        void close();
    }

    public StudyQueue(DataSource pool, DSLContext sql) {
        this.pool = pool;
        this.sql = sql;
    }

    /** Queues draws in this order, unless they are queued. Those of a later study go first. */
    public void offer(int study, List<Integer> draws) {
        SchedulerClient client = client();
        Instant first = Instant.now().minus(Duration.ofHours(1));
        Copy.numbered(
                draws,
                (draw, position) -> client.scheduleIfNotExists(DRAW.instance(draw.toString())
                        .priority(study % Short.MAX_VALUE)
                        .scheduledTo(first.plusMillis(position))));
    }

    /** Takes draws off the queue, except those that are being run. */
    public void withdraw(List<Integer> draws) {
        String[] names = draws.stream().map(String::valueOf).toArray(String[]::new);
        sql.deleteFrom(SCHEDULED_TASKS)
                .where(SCHEDULED_TASKS.PICKED.isFalse(), SCHEDULED_TASKS.TASK_INSTANCE.in(names))
                .execute();
    }

    public boolean isEmpty() {
        return !sql.fetchExists(SCHEDULED_TASKS);
    }

    /** Runs one draw at a time, on another thread. A draw whose work throws is queued again. */
    public Working work(IntConsumer draw) {
        Scheduler scheduler = Scheduler.create(pool, task(draw))
                .threads(1)
                .enablePriority()
                .pollUsingLockAndFetch(0.5, 1)
                .pollingInterval(POLLING)
                .heartbeatInterval(HEARTBEAT)
                .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                .build();
        scheduler.start();
        return scheduler::stop;
    }

    private SchedulerClient client() {
        return SchedulerClient.Builder.create(pool, task(draw -> {}))
                .enablePriority()
                .build();
    }

    private static OneTimeTask<Void> task(IntConsumer draw) {
        return Tasks.oneTime(DRAW)
                .onFailure(new FailureHandler.OnFailureRetryLater<>(RETRY))
                .execute((instance, context) -> draw.accept(Integer.parseInt(instance.getId())));
    }
}
