-- A planner's questions: variants of an area, occupancy, slots for further trains, and comparisons.

alter table profile_set add varies_profile_set_id integer references profile_set on delete set null;
comment on column profile_set.varies_profile_set_id is 'For a variant, the set whose reference timetable it started from, until that is pruned.';

create table area_change (
    profile_set_id  integer not null references profile_set on delete cascade,
    seq             integer not null,
    kind            text    not null,
    description     text    not null,
    from_point_code text,
    to_point_code   text,
    line_no         integer,
    from_m          integer,
    to_m            integer,
    track           text,
    beside_track    text,
    speed_kmh       integer,
    length_m        integer,
    shift_s         integer,
    train           text,
    trip_ids        text[],
    traffic         text,
    train_type      text,
    primary key (profile_set_id, seq)
);
comment on table area_change is 'What a variant does to its datasets, in this order. It includes the changes of a variant that it is based on.';
comment on column area_change.from_m is 'A position on the line or, with two points, the metres after the first.';
comment on column area_change.length_m is 'The length of a platform, or how far a signal moves.';

create table area_change_call (
    profile_set_id integer not null,
    change_seq     integer not null,
    seq            integer not null,
    point_code     text    not null,
    arrival        timestamptz,
    departure      timestamptz,
    track          text,
    passes         boolean not null,
    primary key (profile_set_id, change_seq, seq),
    foreign key (profile_set_id, change_seq) references area_change on delete cascade
);
comment on table area_change_call is 'The stops of a train that a variant adds.';

create view variant_change as
select s.area, s.profile_set_id as version, b.area as base_area, b.profile_set_id as base_version,
       c.seq + 1 as change_no, c.kind, c.description
from profile_set s
join area_change c using (profile_set_id)
left join profile_set b on b.profile_set_id = s.varies_profile_set_id
where s.supplements_profile_set_id is null;
comment on view variant_change is 'Each change of each version of a variant.';
comment on column variant_change.base_version is 'Null once that version has been pruned.';
comment on column variant_change.kind is 'As the variant file has it, such as addCrossover.';

create table capacity_part (
    profile_set_id    integer          not null references profile_set on delete cascade,
    from_s            integer          not null,
    to_s              integer          not null check (to_s > from_s),
    kind              text             not null check (kind in ('line', 'throat', 'tracks')),
    from_point_code   text             not null,
    to_point_code     text             not null,
    name              text             not null,
    both_ways         boolean          not null,
    trains            integer          not null,
    occupied_s        integer          not null,
    limit_share       double precision not null,
    critical_block_no integer          not null,
    primary key (profile_set_id, from_s, to_s, kind, from_point_code, to_point_code, name)
);
comment on table capacity_part is 'The compressed timetable of each line section, throat and station that was asked about.';

create view occupancy as
select s.area, s.profile_set_id as version, local_time(s.service_day, s.time_zone, c.from_s) as window_from,
       local_time(s.service_day, s.time_zone, c.to_s) as window_until, c.kind, c.from_point_code, p.name as from_point,
       c.to_point_code, q.name as to_point, c.name as part, c.both_ways, c.trains, c.occupied_s,
       c.occupied_s::float8 / (c.to_s - c.from_s) as occupancy, c.limit_share as recommended_limit, b.name as critical_block
from capacity_part c
join profile_set s using (profile_set_id)
join area_point p on (p.profile_set_id, p.point_code) = (c.profile_set_id, c.from_point_code)
join area_point q on (q.profile_set_id, q.point_code) = (c.profile_set_id, c.to_point_code)
join block b on (b.profile_set_id, b.block_no) = (c.profile_set_id, c.critical_block_no);
comment on view occupancy is 'What the commands capacity and compare have found, by the compression method of UIC leaflet 406.';
comment on column occupancy.kind is 'line; throat, which is also a junction; or tracks, of which the busiest counts.';
comment on column occupancy.both_ways is 'Both directions share the blocks of this line, so its two rows are the same.';
comment on column occupancy.occupancy is 'The share of the window that the compressed timetable takes up.';
comment on column occupancy.critical_block is 'The block on which trains touch most often.';

create table slot_search (
    slot_search_id  integer generated always as identity primary key,
    profile_set_id  integer     not null references profile_set on delete cascade,
    stored_at       timestamptz not null default clock_timestamp(),
    point_codes     text[]      not null,
    from_s          integer     not null,
    to_s            integer     not null,
    train_type      text        not null,
    train_length_m  integer,
    buffer_s        integer     not null
);
comment on table slot_search is 'A further train that a path was sought for.';

create table slot_path (
    slot_search_id integer not null references slot_search on delete cascade,
    slot_no        integer not null,
    departure_s    integer not null,
    arrival_s      integer not null,
    length_m       integer not null,
    cost_s         bigint  not null,
    lower_bound_s  bigint  not null,
    primary key (slot_search_id, slot_no)
);
comment on table slot_path is 'The paths that were offered, the best first.';

create table slot_path_point (
    slot_search_id integer not null,
    slot_no        integer not null,
    seq            integer not null,
    point_code     text    not null,
    point_name     text    not null,
    arrival_s      integer not null,
    departure_s    integer not null,
    stands         boolean not null,
    primary key (slot_search_id, slot_no, seq),
    foreign key (slot_search_id, slot_no) references slot_path on delete cascade
);
comment on table slot_path_point is 'When the train of a slot is at each point of its way.';

create table slot_path_effect (
    slot_search_id  integer not null,
    slot_no         integer not null,
    train           text    not null,
    in_the_way_at   text,
    delay_s         integer not null,
    rerouted        boolean not null,
    primary key (slot_search_id, slot_no, train),
    foreign key (slot_search_id, slot_no) references slot_path on delete cascade
);
comment on table slot_path_effect is 'The trains that a slot moves.';

create view slot as
select x.slot_search_id, x.stored_at, s.area, s.profile_set_id as version, x.point_codes, x.train_type, x.train_length_m, x.buffer_s,
       local_time(s.service_day, s.time_zone, x.from_s) as window_from, local_time(s.service_day, s.time_zone, x.to_s) as window_until,
       p.slot_no, local_time(s.service_day, s.time_zone, p.departure_s) as departure,
       local_time(s.service_day, s.time_zone, p.arrival_s) as arrival, p.arrival_s - p.departure_s as journey_s, p.length_m,
       (select count(*) from slot_path_effect e where (e.slot_search_id, e.slot_no) = (p.slot_search_id, p.slot_no)) as moved_trains,
       p.cost_s, p.lower_bound_s
from slot_search x
join profile_set s using (profile_set_id)
join slot_path p using (slot_search_id);
comment on view slot is 'Each path that the command slot has offered for a further train.';
comment on column slot.point_codes is 'The points that were asked for, from its start to its end.';
comment on column slot.train_length_m is 'Null for the length of its type.';
comment on column slot.cost_s is 'The delay of the other trains, summed over their stops.';

create view slot_call as
select x.slot_search_id, p.slot_no, p.seq + 1 as point_no, p.point_code, p.point_name as point, p.stands as stops,
       local_time(s.service_day, s.time_zone, p.arrival_s) as arrival, local_time(s.service_day, s.time_zone, p.departure_s) as departure
from slot_search x
join profile_set s using (profile_set_id)
join slot_path_point p using (slot_search_id);
comment on view slot_call is 'The timetable of each slot, with the points that it only passes.';

create view slot_effect as
select slot_search_id, slot_no, train, in_the_way_at, delay_s, rerouted
from slot_path_effect;
comment on view slot_effect is 'Each train that a slot moves.';
comment on column slot_effect.in_the_way_at is 'The code of the point near which its booked path conflicts with the slot; null if a third train moves it.';
comment on column slot_effect.delay_s is 'Its greatest at any stop.';

create table comparison (
    comparison_id          integer generated always as identity primary key,
    base_profile_set_id    integer          not null references profile_set on delete cascade,
    variant_profile_set_id integer          not null references profile_set on delete cascade,
    trains                 integer,
    delayed_share          double precision not null,
    mean_delay_s           double precision not null,
    time_limit_s           double precision not null,
    situation              text             not null,
    situation_hash         text             not null,
    begun_at               timestamptz      not null default clock_timestamp(),
    unique nulls not distinct (base_profile_set_id, variant_profile_set_id, trains, delayed_share, mean_delay_s, time_limit_s, situation_hash)
);
comment on table comparison is 'A study that dispatches two versions under the same draws: what its runs have in common.';
comment on column comparison.situation is 'The text of the situation file that holds on both sides, or empty.';

create table comparison_run (
    comparison_run_id integer generated always as identity primary key,
    comparison_id     integer not null references comparison on delete cascade,
    seed              bigint  not null,
    of_variant        boolean not null,
    run_id            integer unique references run on delete cascade,
    failure           text,
    unique (comparison_id, seed, of_variant)
);
comment on table comparison_run is 'One side of one draw. It gets its run in the transaction that stores that, and only once.';
comment on column comparison_run.failure is 'Why it has no run. It is tried again when the comparison is resumed.';
comment on table scheduled_tasks is
    'The queue of db-scheduler. A task instance is a study_run_id, a contingency_section_id or a comparison_run_id, as its task name says.';

create table comparison_figure (
    comparison_id integer          not null references comparison on delete cascade,
    figure        text             not null,
    point_code    text             not null,
    draws         integer          not null,
    base          double precision not null,
    variant       double precision not null,
    low           double precision not null,
    high          double precision not null,
    verdict       text             not null check (verdict in ('same', 'noise', 'lower', 'higher')),
    primary key (comparison_id, figure, point_code)
);
comment on table comparison_figure is 'The figures of a comparison as the command compare last gave them.';

create view comparison_result as
select c.comparison_id, b.area as base_area, b.profile_set_id as base_version, v.area as variant_area, v.profile_set_id as variant_version,
       c.trains, c.situation <> '' as has_situation, f.draws, f.figure, nullif(f.point_code, '') as point_code,
       (select min(p.name) from area_point p
        where p.profile_set_id in (b.profile_set_id, v.profile_set_id) and p.point_code = f.point_code) as point,
       f.base, f.variant, f.variant - f.base as difference, f.low, f.high, f.verdict
from comparison c
join profile_set b on b.profile_set_id = c.base_profile_set_id
join profile_set v on v.profile_set_id = c.variant_profile_set_id
join comparison_figure f using (comparison_id);
comment on view comparison_result is 'Each figure of each comparison, as the command compare last gave it: the means over its draws, and their difference.';
comment on column comparison_result.figure is 'delay, knockOnDelay, cost, under6Minutes or under3Minutes; or lostTime, with a point.';
comment on column comparison_result.low is 'With high, the 95 % confidence interval of the difference. Those of all points hold together.';
comment on column comparison_result.verdict is 'lower or higher under the variant; noise if the interval includes 0; same if no draw differs.';

create view comparison_draw as
select b.comparison_id, b.seed, b.run_id as base_run_id, v.run_id as variant_run_id, one.cost as base_cost, other.cost as variant_cost,
       one.status = 'optimal' and other.status = 'optimal' as both_proven, coalesce(b.failure, v.failure) as failure
from comparison_run b
join comparison_run v on (v.comparison_id, v.seed) = (b.comparison_id, b.seed) and v.of_variant
left join run one on one.run_id = b.run_id
left join run other on other.run_id = v.run_id
where not b.of_variant;
comment on view comparison_draw is 'Each draw of each comparison, with its two runs.';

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
       y.contingency_id, z.comparison_id
from run r
join profile_set s using (profile_set_id)
left join study_run c using (run_id)
left join run_situation x using (run_id)
left join run_advice a using (run_id)
left join contingency_section y using (run_id)
left join comparison_run z using (run_id);
comment on column run_result.comparison_id is 'The comparison that it belongs to.';
