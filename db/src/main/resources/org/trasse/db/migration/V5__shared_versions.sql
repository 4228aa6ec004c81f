-- A profile set may rest on an earlier one of its area, and stores only what differs from it. The tables that hold the
-- bulk get the prefix own_, and views with their old names give each set whole.

alter table profile_set
    add base_profile_set_id integer references profile_set,
    add content_hash text,
    add from_problem boolean not null default false;
comment on column profile_set.base_profile_set_id is 'The set whose rows it shares. That one shares none.';
comment on column profile_set.content_hash is 'SHA-256 over its profiles and trains. Equal sets have one reference timetable.';
comment on column profile_set.from_problem is
    'It is an imported problem file. Columns that such a file does not have are then empty, 0 or unknown.';

alter table profile_set_source add seq integer not null default 0;
comment on column profile_set_source.seq is 'Of two train types with one id, the one with the higher seq counts.';

alter table block
    add base_block_no integer,
    drop constraint block_kind_check,
    add check (kind in ('open_line', 'station_track', 'crossing', 'unknown'));
create unique index on block (profile_set_id, base_block_no) where base_block_no is not null;
comment on column block.base_block_no is 'The block of that name in the base set.';

alter table profile add name text, add hash uuid, add base_profile_no integer;
create unique index on profile (profile_set_id, base_profile_no) where base_profile_no is not null;
comment on column profile.name is 'Its id in a problem file.';
comment on column profile.hash is 'A hash over all that is stored of it, by which a later set recognises it.';
comment on column profile.base_profile_no is 'The same profile in the base set, whose points, uses and intervals it shares.';

alter table train
    add legs_hash uuid,
    add base_train_no integer,
    drop constraint train_traffic_check,
    add check (traffic in ('long_distance', 'regional', 'suburban', 'freight', 'unknown'));
comment on column train.legs_hash is 'A hash over its legs, by which a later set recognises them.';
comment on column train.base_train_no is 'A train of the base set whose legs it shares.';

alter table reference_step
    drop constraint reference_step_profile_set_id_train_no_leg_no_fkey,
    add foreign key (profile_set_id, train_no) references train on delete cascade;

alter table leg add next_leg_nos integer[] not null default '{}';
update leg
set next_leg_nos = successors.numbers
from (select profile_set_id, train_no, leg_no, array_agg(next_leg_no order by next_leg_no) as numbers
      from leg_successor
      group by profile_set_id, train_no, leg_no) successors
where (leg.profile_set_id, leg.train_no, leg.leg_no) = (successors.profile_set_id, successors.train_no, successors.leg_no);
drop table leg_successor;
create index on leg (profile_set_id, profile_no);

alter table leg rename to own_leg;
alter table profile_point rename to own_profile_point;
alter table block_use rename to own_block_use;
alter table conflict_interval rename to own_conflict_interval;

create view profile_point as
select * from own_profile_point
union all
select p.profile_set_id, p.profile_no, o.seq, o.point_code, o.line_no, o.distance_m, o.time_s, o.speed_kmh
from profile p
join profile_set s using (profile_set_id)
join own_profile_point o on (o.profile_set_id, o.profile_no) = (s.base_profile_set_id, p.base_profile_no);

create view block_use as
select * from own_block_use
union all
select p.profile_set_id, p.profile_no, o.seq, b.block_no, o.from_s, o.to_s, o.held
from profile p
join profile_set s using (profile_set_id)
join own_block_use o on (o.profile_set_id, o.profile_no) = (s.base_profile_set_id, p.base_profile_no)
join block b on (b.profile_set_id, b.base_block_no) = (p.profile_set_id, o.block_no);

create view conflict_interval as
select * from own_conflict_interval
union all
select s.profile_set_id, one.profile_no, other.profile_no, o.lower_s, o.upper_s, low.block_no, high.block_no,
       o.first_held, o.second_held
from profile_set s
join profile one on one.profile_set_id = s.profile_set_id
join own_conflict_interval o on (o.profile_set_id, o.first_profile_no) = (s.base_profile_set_id, one.base_profile_no)
join profile other on (other.profile_set_id, other.base_profile_no) = (s.profile_set_id, o.second_profile_no)
join block low on (low.profile_set_id, low.base_block_no) = (s.profile_set_id, o.lower_block_no)
join block high on (high.profile_set_id, high.base_block_no) = (s.profile_set_id, o.upper_block_no);

create view leg as
select * from own_leg
union all
select t.profile_set_id, t.train_no, o.leg_no, p.profile_no, o.section_no, o.detour, o.pace, o.leaves_stop,
       o.reaches_stop, o.next_leg_nos
from train t
join profile_set s using (profile_set_id)
join own_leg o on (o.profile_set_id, o.train_no) = (s.base_profile_set_id, t.base_train_no)
join profile p on (p.profile_set_id, p.base_profile_no) = (t.profile_set_id, o.profile_no);

create view leg_successor as
select profile_set_id, train_no, leg_no, unnest(next_leg_nos) as next_leg_no from leg;
comment on view leg_successor is 'A leg that may follow another.';

-- Each view takes over the comments of its table.
do $$
declare
    whole text;
    described record;
begin
    foreach whole in array array['profile_point', 'block_use', 'conflict_interval', 'leg'] loop
        execute format('comment on view %I is %L', whole, obj_description(('own_' || whole)::regclass));
        for described in select attname, col_description(attrelid, attnum) as meaning
                         from pg_attribute
                         where attrelid = ('own_' || whole)::regclass and attnum > 0 loop
            execute format('comment on column %I.%I is %L', whole, described.attname, described.meaning);
        end loop;
        execute format('comment on table %I is %L', 'own_' || whole,
                       'The rows of the view ' || whole || ' that a set does not share with its base.');
    end loop;
end $$;

create table area_setting (
    profile_set_id integer not null references profile_set on delete cascade,
    setting        text    not null check (setting in ('centre', 'boundary', 'window', 'trainTypes', 'stopAliases')),
    subject        text    not null,
    texts          text[]  not null,
    primary key (profile_set_id, setting, subject)
);
comment on table area_setting is 'What the area file said, by its keys. The subject is a category, a stop, or empty.';

create table section_moves (
    profile_set_id integer not null references profile_set on delete cascade,
    hash           text    not null,
    moves          bytea   not null,
    primary key (profile_set_id, hash)
);
alter table section_moves alter moves set storage external;
comment on table section_moves is
    'A cache: the runs of one type along one route between two stops, before rounding. '
    'The next version of the area does not drive them again. Its rows may be deleted at any time.';

create table problem_leg (
    profile_set_id integer not null,
    train_no       integer not null,
    leg_no         integer not null,
    name           text    not null,
    starts         boolean not null,
    earliest_s     integer not null,
    latest_s       integer,
    due_s          integer,
    weight         integer not null,
    penalty        integer not null,
    primary key (profile_set_id, train_no, leg_no),
    foreign key (profile_set_id, train_no, leg_no) references own_leg on delete cascade
);
comment on table problem_leg is 'The id, time bounds and costs that an imported problem file gives a leg.';
