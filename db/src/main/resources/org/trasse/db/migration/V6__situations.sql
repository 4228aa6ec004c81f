-- Live situations: the further profiles that they need, and all that a run on one had to respect.

alter table profile_set add supplements_profile_set_id integer references profile_set;
comment on column profile_set.supplements_profile_set_id is
    'It is that set with the further profiles that a situation needs, and never the latest of its area.';

alter table block
    drop constraint block_kind_check,
    add check (kind in ('open_line', 'station_track', 'crossing', 'restriction', 'unknown'));
comment on column block.kind is
    'A restriction is no track: it is the twin of a block, occupied by the profiles that are too fast for a speed restriction.';

alter table own_leg add wrong_track boolean not null default false;
create or replace view leg as
select * from own_leg
union all
select t.profile_set_id, t.train_no, o.leg_no, p.profile_no, o.section_no, o.detour, o.pace, o.leaves_stop,
       o.reaches_stop, o.next_leg_nos, o.wrong_track
from train t
join profile_set s using (profile_set_id)
join own_leg o on (o.profile_set_id, o.train_no) = (s.base_profile_set_id, t.base_train_no)
join profile p on (p.profile_set_id, p.base_profile_no) = (t.profile_set_id, o.profile_no);
comment on column leg.wrong_track is 'It runs on the track of the other direction.';

create table work_site (
    profile_set_id integer   not null references profile_set on delete cascade,
    seq            integer   not null,
    block_nos      integer[] not null,
    primary key (profile_set_id, seq)
);
comment on table work_site is 'The blocks of each line closure or speed restriction that a set has profiles for.';

create table problem_connection (
    profile_set_id  integer   not null references profile_set on delete cascade,
    seq             integer   not null,
    feeder_train_no integer   not null,
    feeder_leg_nos  integer[] not null,
    onward_train_no integer   not null,
    onward_leg_nos  integer[] not null,
    transfer_s      integer   not null,
    cost            integer   not null,
    primary key (profile_set_id, seq)
);
comment on table problem_connection is 'A connection of an imported problem file.';

alter table run
    add kind text not null default 'dispatch' check (kind in ('dispatch', 'cycle', 'realised')),
    add previous_run_id integer references run on delete set null;
create index on run (previous_run_id) where previous_run_id is not null;
comment on column run.kind is 'A dispatch of its own, one cycle of a rolling horizon, or the movements of all cycles joined.';
comment on column run.previous_run_id is 'The run before it in the same rolling horizon.';

create table run_situation (
    run_id           integer primary key references run on delete cascade,
    now_s            integer,
    objective        text    not null check (objective in ('exit', 'stops')),
    cancelled_trains text[]  not null
);
comment on table run_situation is 'The operating situation of a run. A run without a row here has only delays on entry.';
comment on column run_situation.now_s is 'The current time; null if no train is inside the area yet.';
comment on column run_situation.objective is 'Whether delay counts on leaving the area, or also at every booked stop.';

create table run_train_state (
    run_id          integer not null,
    train_no        integer not null,
    weight          integer not null,
    first_stop_seq  integer not null,
    last_stop_seq   integer not null,
    committed_steps integer not null,
    origin_track    text    not null,
    not_before_s    integer,
    primary key (run_id, train_no),
    foreign key (run_id, train_no) references run_train on delete cascade
);
comment on table run_train_state is 'How far a train of a situation has got, its priority, and between which stops it runs.';
comment on column run_train_state.committed_steps is 'So many steps of its path have happened, or could no longer be changed.';
comment on column run_train_state.origin_track is 'The track at which it stands before its first departure, or empty.';
comment on column run_train_state.not_before_s is 'It begins no further leg before this.';

create table run_stop_change (
    run_id      integer not null,
    train_no    integer not null,
    stop_seq    integer not null,
    departure_s integer,
    track       text,
    primary key (run_id, train_no, stop_seq),
    foreign key (run_id, train_no) references run_train on delete cascade
);
comment on table run_stop_change is 'A time before which a train does not leave a stop, or the track it has been given there.';

create table run_closure (
    run_id    integer   not null references run on delete cascade,
    seq       integer   not null,
    name      text      not null,
    from_s    integer   not null,
    to_s      integer   not null,
    block_nos integer[] not null,
    primary key (run_id, seq)
);
comment on table run_closure is 'A closure or a speed restriction: no train occupies its blocks from from_s until just before to_s.';

create table run_connection (
    run_id          integer not null references run on delete cascade,
    seq             integer not null,
    feeder_train_no integer not null,
    feeder_stop_seq integer not null,
    onward_train_no integer not null,
    onward_stop_seq integer not null,
    transfer_s      integer not null,
    cost            integer not null,
    kept            boolean not null,
    primary key (run_id, seq)
);
comment on table run_connection is 'A connection inside the area, which costs unless the plan keeps it.';

create table run_exit_connection (
    run_id   integer not null references run on delete cascade,
    seq      integer not null,
    train_no integer not null,
    buffer_s integer not null,
    cost     integer not null,
    kept     boolean not null,
    primary key (run_id, seq)
);
comment on table run_exit_connection is 'A connection beyond the area, which costs if the train leaves more than buffer_s late.';

create table run_turnaround (
    run_id            integer not null references run on delete cascade,
    seq               integer not null,
    arriving_train_no integer not null,
    leaving_train_no  integer not null,
    least_s           integer not null,
    primary key (run_id, seq)
);
comment on table run_turnaround is 'The vehicle of one train stays at its platform, and leaves as another at least least_s later.';
