-- What planners import. Each import is an immutable version, known by a hash of its files.

create table dataset (
    dataset_id  integer generated always as identity primary key,
    kind        text        not null check (kind in ('infrastructure', 'timetable', 'rolling_stock')),
    hash        text        not null,
    files       text[]      not null,
    time_zone   text,
    imported_at timestamptz not null default clock_timestamp(),
    unique (kind, hash)
);
comment on table dataset is 'One imported version of an infrastructure, a timetable or rolling stock.';
comment on column dataset.hash is 'SHA-256 over the contents of the files and the version of their reader.';
comment on column dataset.time_zone is 'For a timetable, the zone whose clocks it follows.';
comment on column dataset.imported_at is 'When these files were last imported.';

create table dataset_count (
    dataset_id integer not null references dataset on delete cascade,
    seq        integer not null,
    what       text    not null,
    amount     integer not null,
    primary key (dataset_id, seq)
);
comment on table dataset_count is 'How many things of each kind an import read.';

create table dataset_warning (
    dataset_id integer not null references dataset on delete cascade,
    seq        integer not null,
    message    text    not null,
    primary key (dataset_id, seq)
);
comment on table dataset_warning is 'What an import mended, assumed or passed over.';

create table operating_point (
    dataset_id integer not null references dataset on delete cascade,
    point_code text    not null,
    name       text    not null,
    kind       text    not null
        check (kind in ('station', 'station_part', 'halt', 'junction', 'crossover', 'other')),
    latitude   double precision,
    longitude  double precision,
    primary key (dataset_id, point_code)
);
comment on table operating_point is 'A station, halt, junction or other named place (Betriebsstelle).';
comment on column operating_point.point_code is 'Its DS100 code, in which every space counts.';

create table platform (
    dataset_id integer not null,
    point_code text    not null,
    track      text    not null,
    length_m   integer not null,
    primary key (dataset_id, point_code, track),
    foreign key (dataset_id, point_code) references operating_point on delete cascade
);
comment on table platform is 'The platform edge along one track of an operating point.';

create table line (
    dataset_id integer not null references dataset on delete cascade,
    line_no    integer not null,
    name       text    not null,
    primary key (dataset_id, line_no)
);
comment on table line is 'A numbered line (Strecke).';

create table line_point (
    dataset_id integer not null,
    line_no    integer not null,
    seq        integer not null,
    point_code text    not null,
    position_m integer not null,
    latitude   double precision,
    longitude  double precision,
    mended     boolean not null,
    primary key (dataset_id, line_no, seq),
    foreign key (dataset_id, line_no) references line on delete cascade,
    foreign key (dataset_id, point_code) references operating_point on delete cascade
);
comment on table line_point is 'Where an operating point lies on a line.';
comment on column line_point.position_m is 'True metres along the line, free of the jumps in its kilometrage.';
comment on column line_point.mended is 'The source lacks this end of the line and the import added it.';

create table line_section (
    dataset_id      integer not null,
    line_no         integer not null,
    from_m          integer not null,
    to_m            integer not null check (to_m > from_m),
    speed_kmh       integer not null,
    speed_assumed   boolean not null,
    tracks          integer not null,
    electrification text    not null check (electrification in ('none', 'overhead', 'third_rail')),
    traffic         text    not null check (traffic in ('mixed', 'freight', 'suburban')),
    primary key (dataset_id, line_no, from_m),
    foreign key (dataset_id, line_no) references line on delete cascade
);
comment on table line_section is 'A stretch of a line over which nothing changes.';
comment on column line_section.speed_kmh is 'The upper limit of the speed band in the source.';
comment on column line_section.speed_assumed is 'The source gives no speed here.';

create table passenger_stop (
    dataset_id  integer not null references dataset on delete cascade,
    eva_no      integer not null,
    name        text    not null,
    ifopt       text    not null,
    point_codes text[]  not null,
    latitude    double precision,
    longitude   double precision,
    primary key (dataset_id, eva_no)
);
comment on table passenger_stop is 'The name and number by which timetables know one or more operating points.';

create table service (
    dataset_id   integer not null references dataset on delete cascade,
    service_no   integer not null,
    service_id   text    not null,
    category     text    not null,
    train_number text    not null,
    line         text    not null,
    traffic      text    not null check (traffic in ('long_distance', 'regional', 'suburban', 'freight')),
    portions     text[]  not null,
    continues_as text,
    primary key (dataset_id, service_no)
);
comment on table service is 'One numbered train as it is published.';
comment on column service.portions is 'The service_id of each service coupled to this one.';
comment on column service.continues_as is 'The service_id that the same vehicle runs next.';

create table service_call (
    dataset_id integer not null,
    service_no integer not null,
    seq        integer not null,
    stop_name  text    not null,
    arrival    timestamptz,
    departure  timestamptz,
    track      text,
    primary key (dataset_id, service_no, seq),
    foreign key (dataset_id, service_no) references service on delete cascade
);
comment on table service_call is 'A booked stop of a service, with its times and track where they are published.';

create table train_type (
    dataset_id           integer          not null references dataset on delete cascade,
    train_type           text             not null,
    name                 text             not null,
    electric             boolean          not null,
    length_m             double precision not null,
    mass_kg              double precision not null,
    rotating_mass_factor double precision not null,
    max_speed_mps        double precision not null,
    braking_mps2         double precision not null,
    resistance_a         double precision not null,
    resistance_b         double precision not null,
    resistance_c         double precision not null,
    estimated            boolean          not null,
    primary key (dataset_id, train_type)
);
comment on table train_type is 'A formed and loaded train. Its resistance is a + b v + c v^2 newtons, for v in m/s.';
comment on column train_type.estimated is 'The figures are estimates by Trasse and not from a vehicle file.';

create table tractive_effort (
    dataset_id integer          not null,
    train_type text             not null,
    speed_mps  double precision not null,
    force_n    double precision not null,
    primary key (dataset_id, train_type, speed_mps),
    foreign key (dataset_id, train_type) references train_type on delete cascade
);
comment on table tractive_effort is 'One point of the tractive effort curve of a train type.';
