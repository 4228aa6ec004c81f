-- The history of dispatching.

create table run (
    run_id          integer generated always as identity primary key,
    profile_set_id  integer          not null references profile_set,
    stored_at       timestamptz      not null default clock_timestamp(),
    method          text             not null,
    pricing         text             not null,
    solver          text             not null,
    time_limit_s    double precision not null,
    gap_limit       double precision not null,
    threads         integer          not null,
    iteration_limit integer,
    seed            bigint,
    delayed_share   double precision,
    mean_delay_s    double precision,
    trains          integer          not null,
    status          text             not null check (status in ('optimal', 'feasible')),
    cost            bigint           not null,
    fcfs_cost       bigint,
    lower_bound     bigint           not null check (lower_bound <= cost),
    estimate        double precision,
    seconds         double precision not null,
    check ((status = 'optimal') = (lower_bound = cost))
);
create index on run (profile_set_id);
comment on table run is 'One dispatching run: its parameters and its result. Costs are seconds of delay.';
comment on column run.seed is 'The seed of the drawn delays; null if none were drawn.';
comment on column run.fcfs_cost is 'The cost under first come, first served.';
comment on column run.lower_bound is 'No plan over these profiles costs less. This is proven.';
comment on column run.estimate is 'The figure at which the method of the paper stopped. It is no bound.';
comment on column run.seconds is 'Wall time from the problem being in memory to the plan.';

create table run_train (
    run_id        integer not null references run on delete cascade,
    train_no      integer not null,
    entry_delay_s integer not null,
    cost          bigint  not null,
    fcfs_cost     bigint,
    primary key (run_id, train_no)
);
comment on table run_train is 'A train of a run, with its delay on entering the area and its cost on leaving it.';

create table run_step (
    run_id      integer not null,
    train_no    integer not null,
    fcfs        boolean not null,
    seq         integer not null,
    leg_no      integer not null,
    departure_s integer not null,
    primary key (run_id, train_no, fcfs, seq),
    foreign key (run_id, train_no) references run_train on delete cascade
);
comment on table run_step is 'The path chosen for a train, leg by leg.';
comment on column run_step.fcfs is 'True for the path under first come, first served, and false for that of the plan.';

create table run_iteration (
    run_id       integer          not null references run on delete cascade,
    iteration_no integer          not null,
    elapsed_s    double precision not null,
    relaxation   double precision not null,
    lower_bound  bigint           not null,
    cost         bigint,
    paths        integer          not null,
    cliques      integer          not null,
    lp_s         double precision not null,
    pricing_s    double precision not null,
    cliques_s    double precision not null,
    primary key (run_id, iteration_no)
);
comment on table run_iteration is 'One round of column generation.';
comment on column run_iteration.relaxation is 'The value of the restricted master problem, which is not a bound.';
comment on column run_iteration.cost is 'The cost of the best plan known by then.';
