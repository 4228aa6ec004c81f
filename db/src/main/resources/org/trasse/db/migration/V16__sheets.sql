-- The control centre's sheet of a run, and the studies that work one out for each section of an area.

create table run_alteration (
    run_id           integer not null references run on delete cascade,
    seq              integer not null,
    train_no         integer not null,
    kind             text    not null,
    time_s           integer not null,
    point_code       text    not null,
    to_point_code    text    not null,
    via_point_code   text,
    becomes_train_no integer,
    siding           text,
    stabled_until_s  integer,
    lost_calls       integer not null,
    primary key (run_id, seq)
);
comment on table run_alteration is 'The rows of the view service_change.';

create table run_sheet (
    run_id     integer primary key references run on delete cascade,
    summary    text    not null,
    lost_calls integer not null,
    normal_s   integer not null
);
comment on table run_sheet is 'A run that has a sheet: it has a closure, and alters some train or was allowed to.';

create table run_sheet_line (
    run_id           integer not null references run_sheet on delete cascade,
    seq              integer not null,
    line             text    not null,
    from_point_code  text    not null,
    to_point_code    text    not null,
    trains           integer not null,
    short_turned     integer not null,
    diverted         integer not null,
    cancelled        integer not null,
    skipping_stops   integer not null,
    lost_calls       integer not null,
    greatest_delay_s integer not null,
    normal_s         integer not null,
    description      text    not null,
    primary key (run_id, seq)
);
comment on table run_sheet_line is 'The rows of the view sheet_line.';

create table run_sheet_stop (
    run_id       integer not null references run_sheet on delete cascade,
    point_code   text    not null,
    lost_calls   integer not null,
    booked_calls integer not null check (booked_calls >= lost_calls),
    primary key (run_id, point_code)
);
comment on table run_sheet_stop is 'The rows of the view sheet_stop.';

create view service_change as
select r.run_id, t.name as train, t.category, t.line, a.kind, local_time(s.service_day, s.time_zone, a.time_s) as time,
       a.point_code, p.name as point, a.to_point_code, q.name as to_point, v.name as via, b.name as becomes, a.siding,
       local_time(s.service_day, s.time_zone, a.stabled_until_s) as stabled_until, a.lost_calls
from run r
join profile_set s using (profile_set_id)
join run_alteration a using (run_id)
join train t using (profile_set_id, train_no)
join area_point p using (profile_set_id, point_code)
join area_point q on (q.profile_set_id, q.point_code) = (r.profile_set_id, a.to_point_code)
left join area_point v on (v.profile_set_id, v.point_code) = (r.profile_set_id, a.via_point_code)
left join train b on (b.profile_set_id, b.train_no) = (r.profile_set_id, a.becomes_train_no);
comment on view service_change is
    'Each diversion, short turn, cancellation and run past booked stops that a plan has. A second part goes by the name of its train.';
comment on column service_change.kind is 'diverted, shortTurned, cancelled or skippedStop. A diversion that leaves out stops has two rows.';
comment on column service_change.time is 'When the train leaves the point, or ends there. If it does not run, when it should have left.';
comment on column service_change.point is 'The last stop that the train makes before the change, or the first of a train that does not run.';
comment on column service_change.to_point is 'Where it calls next. If it ends, where another vehicle takes it over, or else its booked end.';
comment on column service_change.via is 'The main place on a diversion.';
comment on column service_change.becomes is 'The train that its vehicle turns short to become.';
comment on column service_change.siding is 'The track to which its vehicle is shunted.';
comment on column service_change.stabled_until is 'How long its vehicle stands in the station without further work.';
comment on column service_change.lost_calls is 'The booked calls that go unserved through it.';

create view sheet_line as
select r.run_id, l.line, p.name as from_point, q.name as to_point, l.trains, l.short_turned, l.diverted, l.cancelled, l.skipping_stops,
       l.lost_calls, l.greatest_delay_s, local_time(s.service_day, s.time_zone, l.normal_s) as normal_from, l.description
from run r
join profile_set s using (profile_set_id)
join run_sheet_line l using (run_id)
join area_point p on (p.profile_set_id, p.point_code) = (r.profile_set_id, l.from_point_code)
join area_point q on (q.profile_set_id, q.point_code) = (r.profile_set_id, l.to_point_code);
comment on view sheet_line is 'Each line on the sheet of a run: one that has trains altered, or delayed by three minutes more than they came in with.';
comment on column sheet_line.line is 'The published line, or the category of trains that have none.';
comment on column sheet_line.from_point is 'With to_point, the ends that most of those trains have within the area.';
comment on column sheet_line.trains is 'How many of its trains are altered or delayed. One may count in several of the next four columns.';
comment on column sheet_line.cancelled is 'The trains that do not run all their way, which includes those that are turned short.';
comment on column sheet_line.greatest_delay_s is 'Of those trains, at any stop.';
comment on column sheet_line.normal_from is 'From when none of its trains is altered or delayed any more.';

create view sheet_stop as
select r.run_id, x.point_code, p.name as point, x.lost_calls, x.booked_calls
from run r
join run_sheet_stop x using (run_id)
join area_point p using (profile_set_id, point_code);
comment on view sheet_stop is 'Each stop that loses calls on the sheet of a run. A train that ends or begins there still calls.';
comment on column sheet_stop.booked_calls is 'Those that are booked while something is closed, and those that are lost before or after.';

create or replace function trains_of(of_run integer)
    returns table (train text, entry_delay_s integer, exit_delay_s integer, cost bigint, measures text)
    language sql stable parallel safe
begin atomic
    select coalesce(part.part_of, d.train),
           (array_agg(d.entry_delay_s order by part.part_of nulls first))[1],
           (array_agg(d.exit_delay_s order by part.part_of nulls last))[1],
           sum(d.cost)::bigint,
           string_agg(m.measures, '; ' order by part.part_of nulls first)
    from train_delay d
    left join (select t.name as train, t.part_of
               from run r
               join train t using (profile_set_id)
               where r.run_id = of_run and t.part_of <> '') part using (train)
    left join (select train, string_agg(description, '; ' order by measure_no) as measures
               from measure
               where run_id = of_run
               group by train) m using (train)
    where d.run_id = of_run
    group by 1;
end;
comment on function trains_of is 'The trains of one run with their measures, for the view run_change. A second part counts with its train.';

create table contingency (
    contingency_id integer generated always as identity primary key,
    profile_set_id integer          not null references profile_set on delete cascade,
    from_s         integer          not null,
    to_s           integer          not null check (to_s > from_s),
    allowed        text[]           not null,
    time_limit_s   double precision not null,
    begun_at       timestamptz      not null default clock_timestamp(),
    unique (profile_set_id, from_s, to_s, allowed, time_limit_s)
);
comment on table contingency is 'A study that closes the sections of an area one by one: what its runs have in common.';
comment on column contingency.allowed is 'Of skip_stops, short_turn and cancel.';

create table contingency_section (
    contingency_section_id integer generated always as identity primary key,
    contingency_id         integer   not null references contingency on delete cascade,
    from_point_code        text      not null,
    to_point_code          text      not null,
    lines                  integer[] not null,
    run_id                 integer unique references run on delete cascade,
    warnings               text[]    not null default '{}',
    failure                text,
    unique (contingency_id, from_point_code, to_point_code, lines)
);
comment on table contingency_section is 'One section of such a study. It gets its run in the transaction that stores that, and only once.';
comment on column contingency_section.lines is 'The numbers of the lines that are closed; empty where the two points say enough.';
comment on column contingency_section.failure is 'Why it has no run. It is tried again when the study is resumed.';
comment on table scheduled_tasks is
    'The queue of db-scheduler. A task instance is a study_run_id or a contingency_section_id, as its task name says.';

create view contingency_result as
select c.contingency_id, s.area, c.profile_set_id as version, local_time(s.service_day, s.time_zone, c.from_s) as closed_from,
       local_time(s.service_day, s.time_zone, c.to_s) as closed_until, c.allowed, c.time_limit_s,
       x.from_point_code, p.name as from_point, x.to_point_code, q.name as to_point, x.lines, x.run_id,
       case when r.run_id is not null then rank() over (partition by c.contingency_id order by r.cost desc nulls last) end as rank,
       r.cost, r.lower_bound, case when r.run_id is not null then coalesce((r.cost - r.lower_bound)::float8 / nullif(r.cost, 0), 0) end as gap,
       case when r.run_id is not null then coalesce(h.lost_calls, 0) end as lost_calls,
       d.delay_s, greatest(d.greatest_s, (select max(l.greatest_delay_s) from run_sheet_line l where l.run_id = r.run_id)) as greatest_delay_s,
       local_time(s.service_day, s.time_zone, h.normal_s) as normal_from,
       coalesce(h.summary, case when r.cost > 0 then 'trains only wait' when r.cost = 0 then 'no train is hit' end) as summary,
       x.warnings, x.failure
from contingency c
join profile_set s using (profile_set_id)
join contingency_section x using (contingency_id)
join area_point p on (p.profile_set_id, p.point_code) = (c.profile_set_id, x.from_point_code)
join area_point q on (q.profile_set_id, q.point_code) = (c.profile_set_id, x.to_point_code)
left join run r using (run_id)
left join run_sheet h using (run_id)
left join lateral (
    select coalesce(sum(exit_delay_s), 0) as delay_s, coalesce(max(exit_delay_s), 0) as greatest_s from run_delay where run_id = r.run_id
) d on r.run_id is not null;
comment on view contingency_result is 'Each section of each contingency study, with the harm of losing it. The figures are null until it has its run.';
comment on column contingency_result.allowed is 'Of skip_stops, short_turn and cancel.';
comment on column contingency_result.lines is 'The numbers of the lines that are closed; empty where the two points say enough.';
comment on column contingency_result.rank is 'From 1, by cost, among those sections of the study that have a run.';
comment on column contingency_result.cost is 'That of the plan: the delay, and the price of the service that is lost.';
comment on column contingency_result.delay_s is 'Summed over the trains, where each ends or leaves the area.';
comment on column contingency_result.greatest_delay_s is 'Of any train, at any stop; in a run without a sheet, on leaving the area.';
comment on column contingency_result.summary is 'Its sheet in one line.';
comment on column contingency_result.failure is 'Why it has no run.';

create or replace view run_result as
select r.run_id, r.stored_at, s.area, coalesce(s.supplements_profile_set_id, s.profile_set_id) as version, r.kind,
       r.previous_run_id, c.study_id, x.run_id is not null as has_situation, local_time(s.service_day, s.time_zone, x.now_s) as now,
       r.method, r.trains, r.k, r.seed, r.delayed_share, r.mean_delay_s, r.time_limit_s, r.gap_limit,
       r.status, r.fcfs_cost, r.cost, r.lower_bound, coalesce((r.cost - r.lower_bound)::float8 / nullif(r.cost, 0), 0) as gap,
       r.estimate, r.seconds, r.iterations, r.paths, r.cliques, r.mean_clique_size, r.integer_relaxation,
       r.pricing_s, r.cliques_s, r.lp_s,
       coalesce(a.delay_s, r.cost) as delay_s,
       case when a.run_id is not null then (select count(*) from run_order o where o.run_id = r.run_id and o.role = 'issued') end as orders,
       least(a.fcfs_delay_s, (select min(b.delay_s) from run_baseline b where b.run_id = r.run_id)) as best_rule_delay_s,
       y.contingency_id
from run r
join profile_set s using (profile_set_id)
left join study_run c using (run_id)
left join run_situation x using (run_id)
left join run_advice a using (run_id)
left join contingency_section y using (run_id);
comment on column run_result.contingency_id is 'The contingency study that it belongs to.';
