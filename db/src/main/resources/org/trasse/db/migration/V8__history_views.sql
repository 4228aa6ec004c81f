-- The history in railway words. These views are offered: later releases add columns at the end, and change none.

create function local_time(day date, zone text, seconds integer) returns timestamp
    language sql stable parallel safe
    return ((day::timestamp at time zone zone) + seconds * interval '1 second') at time zone zone;
comment on function local_time is 'A time of a profile set on the clocks of its timetable.';

-- OFFSET 0 keeps the planner to index lookups. Joined freely, it would read all legs of the set for one run.
create function leg_of(set_id integer, of_train integer, number integer)
    returns table (section_no integer, leaves_stop boolean, reaches_stop boolean, profile_no integer, base_profile_no integer,
                   from_track text, to_track text, running_s integer, duration_s integer)
    language sql stable parallel safe
begin atomic
    select l.section_no, l.leaves_stop, l.reaches_stop, p.profile_no, p.base_profile_no, p.from_track, p.to_track, p.running_s, p.duration_s
    from (select * from leg where (profile_set_id, train_no, leg_no) = (set_id, of_train, number) offset 0) l
    join profile p on (p.profile_set_id, p.profile_no) = (set_id, l.profile_no)
    offset 0;
end;
comment on function leg_of is 'One leg with its profile, for the views.';

create view run_result as
select r.run_id, r.stored_at, s.area, coalesce(s.supplements_profile_set_id, s.profile_set_id) as version, r.kind,
       r.previous_run_id, c.study_id, x.run_id is not null as has_situation, local_time(s.service_day, s.time_zone, x.now_s) as now,
       r.method, r.trains, r.k, r.seed, r.delayed_share, r.mean_delay_s, r.time_limit_s, r.gap_limit,
       r.status, r.fcfs_cost, r.cost, r.lower_bound, coalesce((r.cost - r.lower_bound)::float8 / nullif(r.cost, 0), 0) as gap,
       r.estimate, r.seconds, r.iterations, r.paths, r.cliques, r.mean_clique_size, r.integer_relaxation,
       r.pricing_s, r.cliques_s, r.lp_s
from run r
join profile_set s using (profile_set_id)
left join study_run c using (run_id)
left join run_situation x using (run_id);
comment on view run_result is
    'One row for each run: what was asked, and how it did. Costs are seconds of delay, weighted where a situation says so.';
comment on column run_result.version is 'The profile set; for a situation with profiles of its own, the set that those add to.';
comment on column run_result.kind is 'dispatch; cycle, for one of a rolling horizon; or realised, for the movements of all its cycles.';
comment on column run_result.now is 'The current time of its situation.';
comment on column run_result.k is 'The limit on routes for each train; null for none.';
comment on column run_result.status is 'optimal if the lower bound equals the cost, else feasible.';
comment on column run_result.fcfs_cost is 'The cost under first come, first served.';
comment on column run_result.lower_bound is 'No plan costs less. This is proven.';
comment on column run_result.gap is 'The share of the cost that a better plan could save at most.';
comment on column run_result.estimate is 'The figure at which the method paper stopped. It is no bound.';
comment on column run_result.paths is 'How many paths were generated.';
comment on column run_result.cliques is 'How many cliques were generated.';
comment on column run_result.mean_clique_size is 'Their mean number of paths.';
comment on column run_result.integer_relaxation is 'For paper, its last relaxed solution was whole. For pmc-cg, the plan was proven without branching.';
comment on column run_result.pricing_s is 'Seconds spent in pricing, summed over threads; so are cliques_s and lp_s.';

create view method_result as
select area, method, trains, count(*) as runs, avg((status = 'optimal')::int)::float8 as proven_share,
       avg(fcfs_cost)::float8 as mean_fcfs_cost, avg(cost)::float8 as mean_cost, avg(gap) as mean_gap,
       avg(seconds) as mean_seconds, max(seconds) as most_seconds
from run_result
where kind = 'dispatch'
group by area, method, trains;
comment on view method_result is
    'How each method did on each area and number of trains, over all single dispatches.';

create view convergence as
select run_id, iteration_no as iteration, elapsed_s, cost, lower_bound, paths, cliques, pricing_s, cliques_s, lp_s
from run_iteration;
comment on view convergence is
    'The best plan and the proven bound after each round of column generation.';
comment on column convergence.paths is 'The paths in the linear program of that round, which for pmc-cg is that of one group of trains.';

create view train_delay as
select r.run_id, s.area, r.kind, r.method, t.name as train, t.category, t.line, t.traffic, rt.entry_delay_s,
       case when not s.from_problem then coalesce(d.exit_delay_s, 0) end as exit_delay_s,
       case when not s.from_problem then coalesce(d.primary_delay_s, 0) end as primary_delay_s,
       case when not s.from_problem then coalesce(d.exit_delay_s - d.primary_delay_s, 0) end as knock_on_delay_s,
       case when not s.from_problem and r.fcfs_cost is not null then coalesce(d.fcfs_exit_delay_s, 0) end as fcfs_exit_delay_s,
       rt.cost, rt.fcfs_cost
from run r
join profile_set s using (profile_set_id)
join run_train rt using (run_id)
join train t using (profile_set_id, train_no)
left join run_delay d using (run_id, train_no);
comment on view train_delay is
    'Each train of each run, with its delay on entering and on leaving the area.';
comment on column train_delay.exit_delay_s is 'Against the reference timetable, and never negative. Null for an imported problem.';
comment on column train_delay.primary_delay_s is 'What it would still have on leaving if it had the network to itself and ran as fast as it can.';
comment on column train_delay.knock_on_delay_s is 'The rest, which other trains, works, connections and turnarounds cause.';
comment on column train_delay.cost is 'Its share of the cost of the plan, without connections inside the area.';

create view train_call as
select r.run_id, t.name as train, b.seq as stop_no, b.point_code, p.name as point, b.calls as stops,
       c.planned_track, local_time(s.service_day, s.time_zone, c.planned_arrival) as planned_arrival,
       local_time(s.service_day, s.time_zone, c.planned_departure) as planned_departure,
       c.track, local_time(s.service_day, s.time_zone, c.arrival) as arrival,
       local_time(s.service_day, s.time_zone, c.departure) as departure,
       c.arrival - c.planned_arrival as arrival_delay_s, c.departure - c.planned_departure as departure_delay_s
from run r
join profile_set s using (profile_set_id)
join run_train rt using (run_id)
join train t using (profile_set_id, train_no)
cross join lateral (
    select event.seq,
           max(event.track) filter (where step.planned) as planned_track,
           max(event.time_s) filter (where step.planned and event.arrives) as planned_arrival,
           max(event.time_s) filter (where step.planned and not event.arrives) as planned_departure,
           max(event.track) filter (where not step.planned) as track,
           max(event.time_s) filter (where not step.planned and event.arrives) as arrival,
           max(event.time_s) filter (where not step.planned and not event.arrives) as departure
    from (select true as planned, leg_no, departure_s
          from reference_step
          where (profile_set_id, train_no) = (r.profile_set_id, rt.train_no)
          union all
          select false, leg_no, departure_s
          from run_step
          where (run_id, train_no) = (r.run_id, rt.train_no) and not fcfs) step
    cross join lateral leg_of(r.profile_set_id, rt.train_no, step.leg_no) l
    cross join lateral (
        values (l.leaves_stop, l.section_no, false, step.departure_s, l.from_track),
               (l.reaches_stop, l.section_no + 1, true, step.departure_s + l.running_s, l.to_track)
    ) event (happens, seq, arrives, time_s, track)
    where event.happens
    group by event.seq
    having bool_or(not step.planned)
) c
join booked_stop b on (b.profile_set_id, b.train_no, b.seq) = (r.profile_set_id, rt.train_no, c.seq)
join area_point p on (p.profile_set_id, p.point_code) = (r.profile_set_id, b.point_code);
comment on view train_call is
    'Each stop of each train, and where it enters and leaves the area: as planned in the reference timetable, and as dispatched.';
comment on column train_call.stops is 'False where the train only crosses the boundary of the area.';
comment on column train_call.track is 'Empty on the open line.';
comment on column train_call.arrival is 'On the timetable''s clocks, as all times of trains are.';

create view measure as
select r.run_id, t.name as train, m.seq + 1 as measure_no, m.kind, local_time(s.service_day, s.time_zone, m.time_s) as time,
       m.point_code, p.name as point, m.description, m.lost_s, m.cause, m.cause_name
from run r
join profile_set s using (profile_set_id)
join run_measure m using (run_id)
join train t using (profile_set_id, train_no)
join area_point p using (profile_set_id, point_code);
comment on view measure is
    'Each thing that a plan has a train do otherwise than the reference timetable, and why.';
comment on column measure.kind is 'held, extraHalt, noHalt, otherPlatform, otherRoute, wrongTrack, faster or slower.';
comment on column measure.point is 'Where it is taken, or where it begins.';
comment on column measure.lost_s is 'The wait; or, once for each stretch between two stops, how much longer the train runs than planned.';
comment on column measure.cause is 'train, works, connection or turnaround; null if nothing is in its way, as when it makes up time.';
comment on column measure.cause_name is 'The other train, or the works.';

create view hold_up as
select r.run_id, s.area, r.kind, r.method, t.name as train, m.cause, m.cause_name as held_by, local_time(s.service_day, s.time_zone, m.time_s) as time,
       m.point_code, p.name as point, b.name as block, m.lost_s
from run r
join profile_set s using (profile_set_id)
join run_measure m using (run_id)
join train t using (profile_set_id, train_no)
join area_point p using (profile_set_id, point_code)
left join block b on (b.profile_set_id, b.block_no) = (r.profile_set_id, m.cause_block_no)
where m.cause is not null and m.lost_s > 0;
comment on view hold_up is
    'Which train or works held up which train, and where. A train may make the time up later.';
comment on column hold_up.point is 'Where it waited, or began to lose time.';
comment on column hold_up.block is 'The block that it could not have had.';

create view block_occupation as
select r.run_id, t.name as train, b.name as block, b.kind as block_kind, b.point_code,
       local_time(s.service_day, s.time_zone, (step.departure_s + u.from_s) / s.ticks_per_second) as occupied_from,
       local_time(s.service_day, s.time_zone,
                  (step.departure_s + u.to_s + u.held::int * coalesce(step.next_s - step.departure_s - l.duration_s, 0)) / s.ticks_per_second) as occupied_until
from run r
join profile_set s using (profile_set_id)
join run_train rt using (run_id)
join train t using (profile_set_id, train_no)
cross join lateral (
    select leg_no, departure_s, lead(departure_s) over (order by seq) as next_s
    from run_step
    where (run_id, train_no) = (r.run_id, rt.train_no) and not fcfs
) step
cross join lateral leg_of(r.profile_set_id, rt.train_no, step.leg_no) l
cross join lateral (
    select * from own_block_use
    where profile_set_id = case when l.base_profile_no is null then r.profile_set_id else s.base_profile_set_id end
      and profile_no = coalesce(l.base_profile_no, l.profile_no)
    offset 0
) u
cross join lateral (
    select * from block where l.base_profile_no is null and (profile_set_id, block_no) = (r.profile_set_id, u.block_no)
    union all
    select * from block where l.base_profile_no is not null and (profile_set_id, base_block_no) = (r.profile_set_id, u.block_no)
) b
where b.kind <> 'restriction';
comment on view block_occupation is
    'The blocking times of a plan. Those of one train on one block may overlap. Ask it about one run at a time.';

create view block_bottleneck as
select r.run_id, s.area, r.kind, r.method, b.name as block, b.kind as block_kind, b.point_code, p.name as point,
       x.occupied_s, x.peak_hour_s / 3600::float8 as peak_hour_share, x.shadow_price
from run r
join profile_set s using (profile_set_id)
join run_block x using (run_id)
join block b using (profile_set_id, block_no)
left join area_point p using (profile_set_id, point_code);
comment on view block_bottleneck is
    'The 40 busiest blocks of each run, and every block with a shadow price.';
comment on column block_bottleneck.point is 'Its station or junction; on the open line, where its stretch begins.';
comment on column block_bottleneck.occupied_s is 'The sum of its blocking times.';
comment on column block_bottleneck.peak_hour_share is 'The share of its busiest 60 minutes in which it is occupied.';
comment on column block_bottleneck.shadow_price is 'By how many seconds the relaxed cost would fall, at the margin, if it took one more train whenever it is contested.';

create view station_bottleneck as
select run_id, area, kind, method, point_code, point, max(peak_hour_share) as peak_hour_share, sum(shadow_price) as shadow_price
from block_bottleneck
where block_kind in ('station_track', 'crossing')
group by run_id, area, kind, method, point_code, point;
comment on view station_bottleneck is
    'The same for each station or junction, over those of its tracks and crossings that block_bottleneck has.';
comment on column station_bottleneck.peak_hour_share is 'That of its busiest block.';

create view punctuality as
select area, method, category, line, count(*) as journeys, avg((exit_delay_s < 360)::int)::float8 as under_6_minutes,
       avg((exit_delay_s < 180)::int)::float8 as under_3_minutes, avg(entry_delay_s)::float8 as mean_entry_delay_s,
       avg(exit_delay_s)::float8 as mean_exit_delay_s, avg(knock_on_delay_s)::float8 as mean_knock_on_delay_s
from train_delay
where kind <> 'cycle' and exit_delay_s is not null
group by area, method, category, line;
comment on view punctuality is
    'Punctuality on leaving the area, by line and category. The cycles of a rolling horizon count once, as its realised run.';
comment on column punctuality.under_6_minutes is 'The share of journeys that are less than six minutes late.';

create function trains_of(of_run integer)
    returns table (train text, entry_delay_s integer, exit_delay_s integer, cost bigint, measures text)
    language sql stable parallel safe
begin atomic
    select train, d.entry_delay_s, d.exit_delay_s, d.cost, m.measures
    from train_delay d
    left join (select train, string_agg(description, '; ' order by measure_no) as measures
               from measure
               where run_id = of_run
               group by train) m using (train)
    where d.run_id = of_run;
end;
comment on function trains_of is 'The trains of one run with their measures, for the view run_change.';

create view run_change as
select one.run_id as before_run_id, other.run_id as after_run_id, c.*
from run one
cross join run other
cross join lateral (
    select train, a.entry_delay_s as entry_delay_before_s, b.entry_delay_s as entry_delay_after_s,
           a.exit_delay_s as exit_delay_before_s, b.exit_delay_s as exit_delay_after_s,
           a.cost as cost_before, b.cost as cost_after, a.measures as measures_before, b.measures as measures_after
    from trains_of(one.run_id) a
    full join trains_of(other.run_id) b using (train)
    where (a.entry_delay_s, a.exit_delay_s, a.cost, a.measures) is distinct from (b.entry_delay_s, b.exit_delay_s, b.cost, b.measures)
) c;
comment on view run_change is
    'Each train of two runs that is in only one, or has other delays or measures. Always say which two runs.';
comment on column run_change.cost_before is 'Null if the train is not in that run.';

create view version_change as
with latest as (
    select distinct on (area, version, method, trains, k, seed, delayed_share, mean_delay_s, gap_limit, time_limit_s) *
    from run_result
    where kind = 'dispatch' and seed is not null and not has_situation
    order by area, version, method, trains, k, seed, delayed_share, mean_delay_s, gap_limit, time_limit_s, run_id desc
)
select area, a.version as before_version, b.version as after_version, method, trains, a.k, seed,
       a.run_id as before_run_id, b.run_id as after_run_id, a.cost as cost_before, b.cost as cost_after,
       b.cost - a.cost as change, a.status = 'optimal' and b.status = 'optimal' as both_proven
from latest a
join latest b using (area, method, trains, seed, delayed_share, mean_delay_s, gap_limit, time_limit_s)
where a.version < b.version and coalesce(a.k, 0) = coalesce(b.k, 0);
comment on view version_change is
    'The same draw, dispatched in the same way on two versions of an area. Of several such runs, the latest counts.';
comment on column version_change.both_proven is 'If not, the change may be due to the search.';

create view study_result as
select c.study_id, y.name as study, s.area, y.profile_set_id as version, c.method, c.gap_limit, c.time_limit_s, c.trains, c.k,
       count(*) as draws, count(r.run_id) as runs, count(*) filter (where r.status = 'optimal') as proven,
       max(c.routing_options) as routing_options, avg(r.fcfs_cost)::float8 as mean_fcfs_cost, avg(r.cost)::float8 as mean_cost,
       avg(r.gap) as mean_gap, avg(r.seconds) as mean_seconds, max(r.seconds) as most_seconds
from study_run c
join study y using (study_id)
join profile_set s using (profile_set_id)
left join run_result r using (run_id)
group by c.study_id, y.name, s.area, y.profile_set_id, c.method, c.gap_limit, c.time_limit_s, c.trains, c.k;
comment on view study_result is
    'Each point of the grid of each study, over its draws.';
comment on column study_result.runs is 'How many of the draws are done.';
