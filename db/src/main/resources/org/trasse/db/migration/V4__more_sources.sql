-- What a planner's own tables add to a network, overrides, and timetables that repeat by a calendar.

alter table dataset add base_dataset_id integer references dataset;
comment on column dataset.base_dataset_id is
    'The version that this one overrides. It then holds only the points, lines, stops or services that differ.';

alter table line_point add side integer check (side in (1, 2));
create index on line_point (dataset_id, point_code);
comment on column line_point.side is 'The side of the point on which the positions of the line rise; null if derived.';

alter table line_section
    add speed_exact boolean not null default false,
    add gradient_permille double precision;
comment on column line_section.speed_kmh is 'Unless it is exact, the upper limit of the speed band in the source.';
comment on column line_section.gradient_permille is 'The rise from from_m to to_m; null if unknown, which counts as level.';

create table signal (
    dataset_id integer not null,
    line_no    integer not null,
    seq        integer not null,
    position_m integer not null,
    direction  text    not null check (direction in ('rising', 'falling', 'both')),
    derived    boolean not null,
    primary key (dataset_id, line_no, seq),
    foreign key (dataset_id, line_no) references line on delete cascade
);
comment on table signal is 'A block boundary on the open line, for trains towards rising or falling positions.';

create table station_track (
    dataset_id integer not null,
    point_code text    not null,
    seq        integer not null,
    track      text    not null,
    platform_m integer not null,
    length_m   integer,
    derived    boolean not null,
    primary key (dataset_id, point_code, seq),
    foreign key (dataset_id, point_code) references operating_point on delete cascade
);
comment on table station_track is 'A track of a station whose track plan is given, in the order across the station.';

create table station_route (
    dataset_id integer not null,
    point_code text    not null,
    seq        integer not null,
    line_no    integer not null,
    towards    text    not null,
    direction  text    not null check (direction in ('in', 'out', 'both')),
    track      text    not null,
    speed_kmh  integer,
    crossings  text[]  not null,
    primary key (dataset_id, point_code, seq),
    foreign key (dataset_id, point_code) references operating_point on delete cascade
);
comment on table station_route is 'A route between a station track and a line. An absent speed or crossing is derived.';
comment on column station_route.towards is 'The code of the next point on that line.';

alter table service add train_type text;
comment on column service.train_type is 'The type that runs it; if null, its category decides.';
alter table service_call add passes boolean not null default false;
comment on column service_call.passes is 'The train only runs through.';

create table feed_stop (
    dataset_id integer not null references dataset on delete cascade,
    stop_no    integer not null,
    name       text    not null,
    ids        text[]  not null,
    latitude   double precision,
    longitude  double precision,
    track      text,
    primary key (dataset_id, stop_no)
);
comment on table feed_stop is 'A station of a GTFS feed, or one of its platforms.';
comment on column feed_stop.ids is 'Its ids and codes in the feed, those of the parent station first.';

create table feed_calendar (
    dataset_id   integer   not null references dataset on delete cascade,
    calendar_no  integer   not null,
    weekdays     integer[] not null,
    first_day    date      not null,
    last_day     date      not null,
    added_days   date[]    not null,
    removed_days date[]    not null,
    primary key (dataset_id, calendar_no)
);
comment on table feed_calendar is 'The days on which trips run: weekdays (1 is Monday) within a period, and exceptions.';

-- A national feed has millions of calls, so those of a trip are arrays in its row.
create table feed_trip (
    dataset_id   integer   not null references dataset on delete cascade,
    trip_no      integer   not null,
    trip_id      text      not null,
    category     text      not null,
    train_number text      not null,
    line         text      not null,
    traffic      text      not null check (traffic in ('long_distance', 'regional', 'suburban', 'freight')),
    vehicle      text      not null,
    calendar_no  integer   not null,
    first_s      integer   not null,
    last_s       integer   not null,
    shifts_s     integer[] not null,
    stop_nos     integer[] not null,
    passes       boolean[] not null,
    arrivals_s   integer[] not null,
    departures_s integer[] not null,
    primary key (dataset_id, trip_no)
);
comment on table feed_trip is
    'A train of a GTFS feed. Its times count from twelve hours before noon of each day it runs on; -1 is no time.';
comment on column feed_trip.vehicle is 'Its block_id.';
comment on column feed_trip.shifts_s is 'How much later each run of the day is; just 0 unless it runs at a frequency.';
