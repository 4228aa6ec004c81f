-- Runs that may change the service: leave out stops, turn trains short, or cancel them.

create table run_service (
    run_id  integer primary key references run on delete cascade,
    allowed text[]  not null,
    turn_s  integer not null
);
comment on table run_service is 'What the situation of a run allowed. Its other tables describe the trains as they were booked to run.';
comment on column run_service.allowed is 'Of skip_stops, short_turn and cancel.';
comment on column run_service.turn_s is 'The least time in which a vehicle turns short.';

create table run_service_terms (
    run_id           integer   not null,
    train_no         integer   not null,
    section_prices_s integer[] not null,
    skip_prices_s    integer[] not null,
    turn_price_s     integer,
    blocked_sections integer[] not null,
    blocked_until_s  integer,
    depot_stop_seqs  integer[] not null,
    has_vehicle      boolean   not null,
    runs             boolean   not null,
    price_s          bigint    not null,
    primary key (run_id, train_no),
    foreign key (run_id, train_no) references run_train on delete cascade
);
comment on table run_service_terms is 'What it cost to change the service of each train of such a run, in seconds of delay.';
comment on column run_service_terms.section_prices_s is 'For each section between two stops, the price of not running it.';
comment on column run_service_terms.skip_prices_s is 'For each stop but the last, the price of leaving it out.';
comment on column run_service_terms.turn_price_s is 'The price of a short turn in place of that of the blocked sections, if the situation set one.';
comment on column run_service_terms.depot_stop_seqs is 'The stops at which its vehicle could be put away.';
comment on column run_service_terms.has_vehicle is 'False if the situation cancelled the train that should have brought it.';
comment on column run_service_terms.runs is 'Whether the plan has it run at all.';
comment on column run_service_terms.price_s is 'The price of all that the plan has it leave unserved. That of a second part is counted with its train.';

alter table run_order
    drop constraint run_order_role_check,
    add constraint run_order_role_check check (role in ('issued', 'accepted', 'refused', 'given', 'planned')),
    add column other_train_no     integer,
    add column other_stop_seq     integer,
    add column standing_block_nos integer[],
    add column until_s            integer;
comment on column run_order.role is 'Every change that a plan makes to the service is also listed as planned, even if it has been carried out.';
comment on column run_order.other_train_no is 'The train that a vehicle turns short to become.';
comment on column run_order.other_stop_seq is 'The stop at which that train is taken over; for stops that are left out, the next one that is made.';
comment on column run_order.standing_block_nos is 'For a vehicle that is shunted to another track, the blocks on which it waits.';
comment on column run_order.until_s is 'Until when the vehicle of a cancelled train stands in the station.';

comment on column measure.kind is
    'held, extraHalt, noHalt, otherPlatform, otherRoute, wrongTrack, faster, slower, diverted, skippedStop, shortTurned or cancelled.';
comment on column dispatch_order.kind is
    'sequence, otherPlatform, otherRoute, extraHalt, noHalt, speed, held, diverted, skippedStop, shortTurned or cancelled.';
comment on column dispatch_order.worth_s is
    'The delay that comes back if it alone is not given; null if trains would be stuck for good, and for a change to the service.';

create or replace view train_delay as
select r.run_id, s.area, r.kind, r.method, t.name as train, t.category, t.line, t.traffic, rt.entry_delay_s,
       case when timed then coalesce(d.exit_delay_s, 0) end as exit_delay_s,
       case when timed then coalesce(d.primary_delay_s, 0) end as primary_delay_s,
       case when timed then coalesce(d.exit_delay_s - d.primary_delay_s, 0) end as knock_on_delay_s,
       case when timed and r.fcfs_cost is not null then coalesce(d.fcfs_exit_delay_s, 0) end as fcfs_exit_delay_s,
       rt.cost, rt.fcfs_cost, coalesce(x.price_s, 0) as unserved_price_s
from run r
join profile_set s using (profile_set_id)
join run_train rt using (run_id)
join train t using (profile_set_id, train_no)
left join run_delay d using (run_id, train_no)
left join run_service_terms x using (run_id, train_no)
cross join lateral (values (not s.from_problem and x.runs is not false)) as has (timed)
where x.runs is not false or t.part_of = '';
comment on column train_delay.exit_delay_s is
    'Against the reference timetable, at the stop where it ends, and never negative. Null for an imported problem, and for a train that the plan cancels.';
comment on column train_delay.unserved_price_s is 'The part of its cost that is the price of the stops that it does not make.';
