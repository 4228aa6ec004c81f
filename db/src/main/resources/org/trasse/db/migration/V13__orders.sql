-- Orders, their prices, and the rules that a plan is compared with.

create table run_price (
    run_id  integer not null references run on delete cascade,
    price   text not null,
    seconds integer not null,
    primary key (run_id, price)
);
comment on table run_price is 'What each kind of order cost in a run, in seconds of delay. A run without prices has no rows.';

create table run_order (
    run_id          integer not null references run on delete cascade,
    role            text not null check (role in ('issued', 'accepted', 'refused', 'given')),
    order_no        integer not null,
    kind            text not null,
    train_no        integer not null,
    point_code      text not null,
    stop_seq        integer,
    track           text,
    pace            text,
    block_nos       integer[],
    leg_nos         integer[],
    feeder_train_no integer,
    feeder_stop_seq integer,
    by_s            integer,
    text            text,
    reason          text,
    worth_s         bigint,
    rank            integer,
    delay_up_to_s   bigint,
    accepted        boolean,
    primary key (run_id, role, order_no)
);
comment on table run_order is 'The orders of a run''s plan (issued), and those that it started from: decided by the dispatcher, or given by the cycle before.';
comment on column run_order.stop_seq is 'The booked_stop at which it is carried out, or after which.';

create table run_order_behind (
    run_id         integer not null,
    role           text not null,
    order_no       integer not null,
    seq            integer not null,
    other_train_no integer not null,
    stop_seq       integer not null,
    other_stop_seq integer not null,
    block_nos      integer[] not null,
    booked_s       integer[] not null,
    other_booked_s integer[] not null,
    primary key (run_id, role, order_no, seq),
    foreign key (run_id, role, order_no) references run_order on delete cascade
);
comment on table run_order_behind is 'A train that an order of sequence lets go first, with the blocks and the times at which the two are booked there.';

create table run_advice (
    run_id            integer primary key references run on delete cascade,
    delay_s           bigint not null,
    simulated_delay_s bigint,
    fcfs_delay_s      bigint,
    search_cost       bigint not null,
    noise_mean_s      bigint,
    noise_p90_s       bigint,
    noise_deadlocks   integer
);
comment on table run_advice is 'The delay of a run for which orders were worked out, and what the simulator made of them.';
comment on column run_advice.search_cost is 'The cost of the plan that the search found, before orders of little worth were left out.';

create table run_baseline (
    run_id          integer not null references run on delete cascade,
    rule            text not null,
    delay_s         bigint,
    noise_mean_s    bigint,
    noise_p90_s     bigint,
    noise_deadlocks integer,
    primary key (run_id, rule)
);
comment on table run_baseline is 'The delay of a run''s trains under one of the railway''s rules. It is null if the rule deadlocks.';

create view dispatch_order as
select r.run_id, o.order_no, o.kind, t.name as train, o.point_code, p.name as point,
       local_time(s.service_day, s.time_zone, o.by_s) as deadline, o.text, o.reason, o.worth_s, o.rank, o.delay_up_to_s, o.accepted
from run r
join profile_set s using (profile_set_id)
join run_order o using (run_id)
join train t using (profile_set_id, train_no)
join area_point p using (profile_set_id, point_code)
where o.role = 'issued';
comment on view dispatch_order is
    'What a person must do so that the trains run as a plan has them. Runs of studies and of problem files have no orders.';
comment on column dispatch_order.order_no is 'From 1, by deadline.';
comment on column dispatch_order.kind is 'sequence, otherPlatform, otherRoute, extraHalt, noHalt, speed or held.';
comment on column dispatch_order.deadline is 'When it must have been given.';
comment on column dispatch_order.worth_s is 'The delay that comes back if it alone is not given; null if trains would be stuck for good.';
comment on column dispatch_order.rank is 'From 1, by worth.';
comment on column dispatch_order.delay_up_to_s is 'The total delay if only the orders up to its rank are given.';
comment on column dispatch_order.accepted is 'The dispatcher had accepted it before the run.';

create view baseline as
select run_id, rule, delay_s, noise_mean_s, noise_p90_s, noise_deadlocks from run_baseline
union all
select run_id, 'plan', delay_s, noise_mean_s, noise_p90_s, noise_deadlocks from run_advice;
comment on view baseline is
    'The total delay of a run under its plan and under each of the railway''s rules, also with noise if that was asked for.';
comment on column baseline.rule is 'plan, booked, firstCome or priority.';
comment on column baseline.delay_s is 'Null if the rule deadlocks.';
comment on column baseline.noise_deadlocks is 'How many of the simulations with noise did not come to an end. They are not in the mean.';

create or replace view run_result as
select r.run_id, r.stored_at, s.area, coalesce(s.supplements_profile_set_id, s.profile_set_id) as version, r.kind,
       r.previous_run_id, c.study_id, x.run_id is not null as has_situation, local_time(s.service_day, s.time_zone, x.now_s) as now,
       r.method, r.trains, r.k, r.seed, r.delayed_share, r.mean_delay_s, r.time_limit_s, r.gap_limit,
       r.status, r.fcfs_cost, r.cost, r.lower_bound, coalesce((r.cost - r.lower_bound)::float8 / nullif(r.cost, 0), 0) as gap,
       r.estimate, r.seconds, r.iterations, r.paths, r.cliques, r.mean_clique_size, r.integer_relaxation,
       r.pricing_s, r.cliques_s, r.lp_s,
       coalesce(a.delay_s, r.cost) as delay_s,
       case when a.run_id is not null then (select count(*) from run_order o where o.run_id = r.run_id and o.role = 'issued') end as orders,
       least(a.fcfs_delay_s, (select min(b.delay_s) from run_baseline b where b.run_id = r.run_id)) as best_rule_delay_s
from run r
join profile_set s using (profile_set_id)
left join study_run c using (run_id)
left join run_situation x using (run_id)
left join run_advice a using (run_id);
comment on column run_result.delay_s is 'The cost without the prices of orders.';
comment on column run_result.orders is 'How many orders the plan needs; null if none were worked out.';
comment on column run_result.best_rule_delay_s is 'The least delay under any baseline, or under first come, first served.';
