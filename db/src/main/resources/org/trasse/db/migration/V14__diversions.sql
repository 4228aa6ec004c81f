-- Legs that leave out stops, and the second parts of trains that run into a closure.

alter table train add part_of text not null default '';
comment on column train.part_of is
    'For a second part, the name of its train, whose legs it shares; otherwise empty. '
    'It runs only if another vehicle takes that train over behind a blockage.';

alter table own_leg add skipped_stops integer not null default 0;
create or replace view leg as
select * from own_leg
union all
select t.profile_set_id, t.train_no, o.leg_no, p.profile_no, o.section_no, o.detour, o.pace, o.leaves_stop,
       o.reaches_stop, o.next_leg_nos, o.wrong_track, o.skipped_stops
from train t
join profile_set s using (profile_set_id)
join own_leg o on (o.profile_set_id, o.train_no) = (s.base_profile_set_id, t.base_train_no)
join profile p on (p.profile_set_id, p.base_profile_no) = (t.profile_set_id, o.profile_no)
union all
select part.profile_set_id, part.train_no, o.leg_no, o.profile_no, o.section_no, o.detour, o.pace, o.leaves_stop,
       o.reaches_stop, o.next_leg_nos, o.wrong_track, o.skipped_stops
from train part
join train t on (t.profile_set_id, t.name) = (part.profile_set_id, part.part_of)
join own_leg o on (o.profile_set_id, o.train_no) = (t.profile_set_id, t.train_no)
where part.part_of <> '' and part.base_train_no is null;
comment on column own_leg.skipped_stops is 'As in the view leg.';
comment on column leg.skipped_stops is
    'How many booked stops the train leaves out. The leg leads from stop section_no towards stop section_no + 1 + skipped_stops.';

comment on column profile_set.conflict_intervals is
    'How many are stored for it. A set that is made for a situation has only those that it shares with its base; '
    'the others follow from its block uses.';

-- OFFSET 0 keeps the planner to index lookups, as in leg_of.
create or replace view train_call as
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
    cross join lateral (
        select own.section_no, own.skipped_stops, own.leaves_stop, own.reaches_stop, f.from_track, f.to_track, f.running_s
        from (select * from leg
              where (profile_set_id, train_no, leg_no) = (r.profile_set_id, rt.train_no, step.leg_no) offset 0) own
        join profile f on (f.profile_set_id, f.profile_no) = (r.profile_set_id, own.profile_no)
        offset 0
    ) l
    cross join lateral (
        values (l.leaves_stop, l.section_no, false, step.departure_s, l.from_track),
               (l.reaches_stop, l.section_no + 1 + l.skipped_stops, true, step.departure_s + l.running_s, l.to_track)
    ) event (happens, seq, arrives, time_s, track)
    where event.happens
    group by event.seq
    having bool_or(not step.planned)
) c
join booked_stop b on (b.profile_set_id, b.train_no, b.seq) = (r.profile_set_id, rt.train_no, c.seq)
join area_point p on (p.profile_set_id, p.point_code) = (r.profile_set_id, b.point_code);
comment on view train_call is
    'Each stop that each train makes, and where it enters and leaves the area: as planned in the reference timetable, and as dispatched.';
