-- Studies, DISPLIB instances, and what is worked out of each run for the history.

alter table profile_set add ticks_per_second integer not null default 1;
comment on column profile_set.ticks_per_second is
    'Above 1 for a DISPLIB instance whose events must be ordered within a second. Its times and those of its runs are then in ticks.';

create table displib_source (
    profile_set_id integer primary key references profile_set on delete cascade,
    json           text not null
);
comment on table displib_source is 'A DISPLIB instance as it was imported, against which the solutions of its runs are checked.';

alter table run
    add k integer,
    add iterations integer not null default 0,
    add lp_s double precision not null default 0,
    add pricing_s double precision not null default 0,
    add cliques_s double precision not null default 0,
    add paths integer,
    add cliques integer,
    add mean_clique_size double precision,
    add integer_relaxation boolean,
    add analysed boolean not null default false;
create index on run (run_id) where not analysed;
comment on column run.k is 'Each train kept the profiles of its k shortest routes and its booked one; null for all.';
comment on column run.analysed is 'False until its delays, measures and block loads are worked out, which opening the database does.';

update run
set (iterations, lp_s, pricing_s, cliques_s) = (sums.iterations, sums.lp_s, sums.pricing_s, sums.cliques_s)
from (select run_id, count(*) as iterations, sum(lp_s) as lp_s, sum(pricing_s) as pricing_s, sum(cliques_s) as cliques_s
      from run_iteration
      group by run_id) sums
where sums.run_id = run.run_id;

create table run_delay (
    run_id            integer not null references run on delete cascade,
    train_no          integer not null,
    exit_delay_s      integer not null,
    primary_delay_s   integer not null check (primary_delay_s between 0 and exit_delay_s),
    fcfs_exit_delay_s integer,
    primary key (run_id, train_no)
);
comment on table run_delay is 'The delays of the trains that leave the area late under the plan or under first come, first served.';

create table run_measure (
    run_id         integer not null references run on delete cascade,
    train_no       integer not null,
    seq            integer not null,
    kind           text    not null,
    time_s         integer not null,
    point_code     text    not null,
    lost_s         integer not null,
    description    text    not null,
    cause          text check (cause in ('train', 'works', 'connection', 'turnaround')),
    cause_name     text,
    cause_block_no integer,
    primary key (run_id, train_no, seq)
);
comment on table run_measure is 'What a plan has a train do otherwise than the reference timetable, and why.';

create table run_block (
    run_id       integer          not null references run on delete cascade,
    block_no     integer          not null,
    occupied_s   integer,
    peak_hour_s  integer,
    shadow_price double precision not null,
    primary key (run_id, block_no)
);
comment on table run_block is 'The busiest blocks of a run, and those with a shadow price.';

create table study (
    study_id        integer generated always as identity primary key,
    profile_set_id  integer          not null references profile_set on delete cascade,
    name            text             not null,
    delayed_share   double precision not null,
    mean_delay_s    double precision not null,
    pricing         text             not null,
    solver          text             not null,
    iteration_limit integer,
    begun_at        timestamptz      not null default clock_timestamp(),
    unique nulls not distinct (profile_set_id, name, delayed_share, mean_delay_s, pricing, solver, iteration_limit)
);
comment on table study is 'What the runs of a study have in common. Its grid can grow.';
comment on column study.pricing is 'That of the method paper.';

create table study_run (
    study_run_id    integer generated always as identity primary key,
    study_id        integer          not null references study on delete cascade,
    trains          integer          not null,
    k               integer,
    method          text             not null,
    gap_limit       double precision not null,
    time_limit_s    double precision not null,
    seed            bigint           not null,
    run_id          integer unique references run on delete cascade,
    routing_options numeric,
    failure         text,
    unique nulls not distinct (study_id, trains, k, method, gap_limit, time_limit_s, seed)
);
comment on table study_run is 'One draw at one point of a grid. It gets its run in the transaction that stores that, and only once.';
comment on column study_run.routing_options is 'The routes that its trains had, summed.';
comment on column study_run.failure is 'Why it has no run. It is tried again when the study is resumed.';

-- The columns are those that db-scheduler requires.
create table scheduled_tasks (
    task_name            text        not null,
    task_instance        text        not null,
    task_data            bytea,
    execution_time       timestamptz not null,
    priority             smallint,
    picked               boolean     not null,
    picked_by            text,
    last_heartbeat       timestamptz,
    last_success         timestamptz,
    last_failure         timestamptz,
    consecutive_failures integer,
    version              bigint      not null,
    primary key (task_name, task_instance)
);
create index on scheduled_tasks (priority desc, execution_time);
comment on table scheduled_tasks is 'The queue of db-scheduler. A task instance is a study_run_id.';
