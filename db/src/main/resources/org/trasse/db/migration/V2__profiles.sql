-- What preprocessing makes. Times of day are seconds since the midnight that begins profile_set.service_day.

create table profile_set (
    profile_set_id     integer generated always as identity primary key,
    area               text        not null,
    hash               text        not null unique,
    service_day        date        not null,
    time_zone          text        not null,
    conflict_intervals integer     not null default 0,
    prepared_at        timestamptz not null default clock_timestamp(),
    fitted_at          timestamptz
);
comment on table profile_set is 'One immutable version of the profiles of an area.';
comment on column profile_set.hash is 'SHA-256 over the area, its datasets and the version of the railway model.';
comment on column profile_set.prepared_at is 'When it was last asked for. Dispatching takes the latest of an area.';
comment on column profile_set.fitted_at is 'When its reference timetable was stored; until then it is not used.';

create table profile_set_source (
    profile_set_id integer not null references profile_set on delete cascade,
    dataset_id     integer not null references dataset,
    primary key (profile_set_id, dataset_id)
);
comment on table profile_set_source is 'The imports that a profile set was made from.';

create table profile_set_parameter (
    profile_set_id integer          not null references profile_set on delete cascade,
    parameter      text             not null,
    value          double precision not null,
    primary key (profile_set_id, parameter)
);
comment on table profile_set_parameter is 'The parameters of the railway model, named as in an area file.';

create table profile_set_warning (
    profile_set_id integer not null references profile_set on delete cascade,
    seq            integer not null,
    message        text    not null,
    left_out       boolean not null,
    primary key (profile_set_id, seq)
);
comment on table profile_set_warning is 'What preprocessing assumed or skipped, and each train it left out.';

create table area_point (
    profile_set_id integer not null references profile_set on delete cascade,
    point_code     text    not null,
    name           text    not null,
    latitude       double precision,
    longitude      double precision,
    primary key (profile_set_id, point_code)
);
comment on table area_point is 'An operating point that a profile touches.';

create table block (
    profile_set_id integer not null references profile_set on delete cascade,
    block_no       integer not null,
    name           text    not null,
    kind           text    not null check (kind in ('open_line', 'station_track', 'crossing')),
    point_code     text    not null,
    length_m       integer not null,
    derived        boolean not null,
    primary key (profile_set_id, block_no),
    unique (profile_set_id, name)
);
comment on table block is 'A piece of track that holds one train at a time.';
comment on column block.point_code is 'Its station or junction; on the open line, where its stretch begins.';
comment on column block.derived is 'Inferred by Trasse, because the source has no signals or track plans.';

create table profile (
    profile_set_id  integer          not null references profile_set on delete cascade,
    profile_no      integer          not null,
    train_type      text             not null,
    from_track      text             not null,
    to_track        text             not null,
    length_m        integer          not null,
    running_s       integer          not null,
    duration_s      integer          not null,
    halt            boolean          not null,
    entry_speed_kmh double precision not null,
    top_speed_kmh   double precision not null,
    exit_speed_kmh  double precision not null,
    primary key (profile_set_id, profile_no)
);
comment on table profile is 'A speed profile: a movement between two dispatching points, without a time of day.';
comment on column profile.duration_s is 'The running time and the minimum dwell at its end.';
comment on column profile.halt is 'It ends at a standstill, where the train may wait longer.';

create table profile_point (
    profile_set_id integer          not null,
    profile_no     integer          not null,
    seq            integer          not null,
    point_code     text             not null,
    line_no        integer          not null,
    distance_m     integer          not null,
    time_s         integer          not null,
    speed_kmh      double precision not null,
    primary key (profile_set_id, profile_no, seq),
    foreign key (profile_set_id, profile_no) references profile on delete cascade,
    foreign key (profile_set_id, point_code) references area_point on delete cascade
);
comment on table profile_point is 'The head of the train at an operating point, counted from the start of a profile.';

create table block_use (
    profile_set_id integer not null,
    profile_no     integer not null,
    seq            integer not null,
    block_no       integer not null,
    from_s         integer not null,
    to_s           integer not null check (to_s > from_s),
    held           boolean not null,
    primary key (profile_set_id, profile_no, seq),
    foreign key (profile_set_id, profile_no) references profile on delete cascade,
    foreign key (profile_set_id, block_no) references block on delete cascade
);
create index on block_use (profile_set_id, block_no);
comment on table block_use is 'A profile occupies a block from departure + from_s until just before departure + to_s.';
comment on column block_use.held is 'The occupation also lasts through the wait that follows the profile.';

-- Millions of rows, written once: checking a foreign key for each would take longer than all the rest.
create table conflict_interval (
    profile_set_id    integer not null,
    first_profile_no  integer not null,
    second_profile_no integer not null,
    lower_s           integer not null,
    upper_s           integer not null,
    lower_block_no    integer not null,
    upper_block_no    integer not null,
    first_held        boolean not null,
    second_held       boolean not null
);
create index on conflict_interval (profile_set_id, first_profile_no);
comment on table conflict_interval is
    'Two profiles conflict if the second departs between lower_s and upper_s after the first, both inclusive. '
    'With neither held flag it is a headway interval, otherwise a halting one. Each pair is stored lower number first.';
comment on column conflict_interval.first_held is 'The wait after the first profile raises upper_s.';
comment on column conflict_interval.second_held is 'The wait after the second profile lowers lower_s.';
comment on column conflict_interval.lower_block_no is 'The block that sets lower_s.';
comment on column conflict_interval.upper_block_no is 'The block that sets upper_s.';

create table train (
    profile_set_id  integer not null references profile_set on delete cascade,
    train_no        integer not null,
    name            text    not null,
    category        text    not null,
    line            text    not null,
    traffic         text    not null check (traffic in ('long_distance', 'regional', 'suburban', 'freight')),
    train_type      text    not null,
    services        text[]  not null,
    routing_options numeric not null,
    primary key (profile_set_id, train_no),
    unique (profile_set_id, name)
);
comment on table train is 'One movement through an area, numbered in the order of the time window.';
comment on column train.services is 'The published trains it carries: several for coupled portions and turnarounds.';
comment on column train.routing_options is 'The number of distinct block sequences from its entry to its exit.';

create table booked_stop (
    profile_set_id      integer not null,
    train_no            integer not null,
    seq                 integer not null,
    point_code          text    not null,
    calls               boolean not null,
    track               text    not null,
    track_published     boolean not null,
    arrival_s           integer not null,
    arrival_published   boolean not null,
    departure_s         integer not null,
    departure_published boolean not null,
    primary key (profile_set_id, train_no, seq),
    foreign key (profile_set_id, train_no) references train on delete cascade,
    foreign key (profile_set_id, point_code) references area_point on delete cascade
);
comment on table booked_stop is 'A stop of a train before fitting. What is not published is computed.';
comment on column booked_stop.calls is 'False where the train only crosses the boundary of the area.';

create table leg (
    profile_set_id integer not null,
    train_no       integer not null,
    leg_no         integer not null,
    profile_no     integer not null,
    section_no     integer not null,
    detour         boolean not null,
    pace           text    not null check (pace in ('slower', 'booked', 'fastest')),
    leaves_stop    boolean not null,
    reaches_stop   boolean not null,
    primary key (profile_set_id, train_no, leg_no),
    foreign key (profile_set_id, train_no) references train on delete cascade,
    foreign key (profile_set_id, profile_no) references profile on delete cascade
);
comment on table leg is 'The option of one train to run a profile.';
comment on column leg.section_no is 'It lies between the booked stop with this seq and the next.';
comment on column leg.detour is 'It runs over a line that the booked route does not.';

create table leg_successor (
    profile_set_id integer not null,
    train_no       integer not null,
    leg_no         integer not null,
    next_leg_no    integer not null,
    primary key (profile_set_id, train_no, leg_no, next_leg_no),
    foreign key (profile_set_id, train_no, leg_no) references leg on delete cascade,
    foreign key (profile_set_id, train_no, next_leg_no) references leg on delete cascade
);
comment on table leg_successor is 'A leg that may follow another.';

create table reference_step (
    profile_set_id integer not null,
    train_no       integer not null,
    seq            integer not null,
    leg_no         integer not null,
    departure_s    integer not null,
    primary key (profile_set_id, train_no, seq),
    foreign key (profile_set_id, train_no, leg_no) references leg on delete cascade
);
comment on table reference_step is 'The conflict-free reference timetable, against which delays are measured.';
