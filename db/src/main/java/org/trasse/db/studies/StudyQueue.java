package org.trasse.db.studies;

import static org.trasse.db.schema.Tables.SCHEDULED_TASKS;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerClient;
import com.github.kagkarlsson.scheduler.task.FailureHandler;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jooq.DSLContext;
import org.trasse.db.jdbc.Copy;

/** Hands the jobs of studies to whichever processes work on them, through db-scheduler. */
public final class StudyQueue {

    private static final Duration POLLING = Duration.ofMillis(300);

    /** A worker that misses four is taken for dead, and its job goes to another. */
    private static final Duration HEARTBEAT = Duration.ofMillis(Long.getLong("trasse.heartbeatMs", 3000));

    private static final int MISSED_HEARTBEATS = 4;
    private static final Duration RETRY = Duration.ofSeconds(1);

    private final DataSource pool;
    private final DSLContext sql;

    /** What a job is. Its number counts within its kind. */
    public enum Kind {
        /** A draw at one point of a grid. */
        DRAW("study-run"),
        /** A section of a contingency study. */
        SECTION("contingency-section"),
        /** One side of a draw of a comparison. */
        SIDE("comparison-run");

        private final String task;

        Kind(String task) {
            this.task = task;
        }
    }

    /** A process at work. Closing it waits for the job in hand. */
    public interface Working extends AutoCloseable {
        @Override
        void close();
    }

    public StudyQueue(DataSource pool, DSLContext sql) {
        this.pool = pool;
        this.sql = sql;
    }

    /** Queues jobs in this order, unless they are queued. Those of a study with a higher number go first. */
    public void offer(Kind kind, int study, List<Integer> jobs) {
        SchedulerClient client = SchedulerClient.Builder.create(pool, tasks((any, job) -> {}))
                .enablePriority()
                .build();
        Instant first = Instant.now().minus(Duration.ofHours(1));
        Copy.numbered(
                jobs,
                (job, position) -> client.scheduleIfNotExists(TaskDescriptor.of(kind.task)
                        .instance(job.toString())
                        .priority(study % Short.MAX_VALUE)
                        .scheduledTo(first.plusMillis(position))));
    }

    /** Takes jobs off the queue, except those that are being run. */
    public void withdraw(Kind kind, List<Integer> jobs) {
        String[] names = jobs.stream().map(String::valueOf).toArray(String[]::new);
        sql.deleteFrom(SCHEDULED_TASKS)
                .where(
                        SCHEDULED_TASKS.PICKED.isFalse(),
                        SCHEDULED_TASKS.TASK_NAME.eq(kind.task),
                        SCHEDULED_TASKS.TASK_INSTANCE.in(names))
                .execute();
    }

    public boolean isEmpty() {
        return !sql.fetchExists(SCHEDULED_TASKS);
    }

    /** Runs one job at a time, on another thread. A job whose work throws is queued again. */
    public Working work(ObjIntConsumer<Kind> job) {
        Scheduler scheduler = Scheduler.create(pool, tasks(job))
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

    private static List<Task<?>> tasks(ObjIntConsumer<Kind> job) {
        return Stream.of(Kind.values())
                .<Task<?>>map(kind -> Tasks.oneTime(TaskDescriptor.of(kind.task))
                        .onFailure(new FailureHandler.OnFailureRetryLater<>(RETRY))
                        .execute((instance, context) -> job.accept(kind, Integer.parseInt(instance.getId()))))
                .toList();
    }
}
